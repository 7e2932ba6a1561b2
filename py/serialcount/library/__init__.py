"""This package holds the library's objects. They import the views in order to show themselves."""
