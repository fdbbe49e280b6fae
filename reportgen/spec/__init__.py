"""Files to validated, frozen models, with every error located."""
