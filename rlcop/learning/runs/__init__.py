"""One learning run: its loop, its training data and its folder."""
