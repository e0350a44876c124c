"""Which pages there are, and running, numbering and linking them."""
