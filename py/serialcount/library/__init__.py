"""The library's own objects. They stand above the views, so that they can show themselves."""
