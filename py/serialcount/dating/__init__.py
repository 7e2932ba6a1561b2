"""What dates say of their serials. The count and the curve over time both start from this."""
