"""This package adds checks, classical estimates, planning and bias to a posterior."""
