"""Streaming detectors that need no training."""
