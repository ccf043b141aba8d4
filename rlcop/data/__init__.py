"""Where problems come from: files, folders, archives, and the sets that have a name."""
