"""One module per Designer box; each defines ``BOX``."""
