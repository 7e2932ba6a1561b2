"""Checks dates against their serials. The count and the curve over time both start from this."""
