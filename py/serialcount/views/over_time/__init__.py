"""Shows dated serials on the page and in the terminal. It is loaded only once there are dates."""
