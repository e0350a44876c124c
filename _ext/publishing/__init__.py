"""What the built book carries, and its forms for Binder and for print."""
