"""Names the type of a JSON object."""

from typing import Any

# Use this where the keys are not fixed, or not yet checked. The fixed shapes are in `schema`.
Json = dict[str, Any]
