"""The licences of everything that is in a bundle. This runs in the Python that is being frozen."""
