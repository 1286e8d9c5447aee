"""Cueing trials, recording them, and training on them."""
