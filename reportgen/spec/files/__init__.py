"""The files that a spec names: finding them safely, and decoding their text."""
