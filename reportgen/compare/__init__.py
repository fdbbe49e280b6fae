"""What differs between two versions of a project, and what a customer's copy withholds."""
