"""Draws answers outside the page's canvas: as SVG, as HTML, as text, and with matplotlib."""
