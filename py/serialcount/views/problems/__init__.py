"""Holds the views under the page's tab "More problems"."""
