"""This package reads a scenario's data and settings, and applies Bayes' theorem to them."""
