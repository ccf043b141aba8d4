"""Self-contained HTML pages: the report of a run or sweep, and the drawing of a proof."""
