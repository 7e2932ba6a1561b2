"""The Classroom views."""
