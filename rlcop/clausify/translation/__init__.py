"""From polymorphic and higher-order formulas to ones with sorts, by steps that the kernel checks."""
