"""The hands-free mouse."""
