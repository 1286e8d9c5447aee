"""Recordings, channel names, events, LSL and the simulator."""
