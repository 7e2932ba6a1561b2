"""Defines the keys that a scenario may have, and the types of scenarios and answers."""
