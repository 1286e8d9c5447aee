"""What people look at: reports and windows."""
