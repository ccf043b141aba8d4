"""The engines. Each package is a plugin of its own."""
