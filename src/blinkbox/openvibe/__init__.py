"""Box declarations, the worker, scenario files, the installer and the built-in player."""
