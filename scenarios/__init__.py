"""The shipped scenarios. Each module lists its recipes in ``SCENARIOS``; the ``.xml`` files are generated."""
