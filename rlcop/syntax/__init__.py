"""Text in and out: a package for each language, and beside them what all readers share."""
