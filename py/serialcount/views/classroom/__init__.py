"""This package holds the views of the Classroom's lessons."""
