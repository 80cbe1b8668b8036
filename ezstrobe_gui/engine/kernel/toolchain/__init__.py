"""How the kernel is compiled, kept and loaded. Nothing here simulates."""
