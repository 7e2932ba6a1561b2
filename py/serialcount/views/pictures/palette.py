"""Lists the page's light colours. A test checks that they match static/style/colours.css."""

COLOURS = {
    "card": "#ffffff",
    "ink": "#18222e",
    "muted": "#556273",
    "line": "#e0e5ec",
    "prior": "#9c5f00",
    "likelihood": "#00775a",
    "posterior": "#0b63b6",
    "faint": "#a9c8e8",
    "data": "#b0307a",
    "second": "#c4500a",
    "third": "#18222e",
    "fourth": "#7a4fc9",
}
