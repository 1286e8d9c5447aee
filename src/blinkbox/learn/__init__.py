"""The trainable methods, their evaluation and their model files."""
