"""Blinks, winks, chewing and head movement in low-cost EEG, as they happen."""

__version__ = "0.1.0"
