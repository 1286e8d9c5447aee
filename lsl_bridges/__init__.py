"""Programs that publish streams on LSL: one module for each `blinkbox bridge NAME`."""
