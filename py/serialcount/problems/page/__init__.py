"""The More problems views."""
