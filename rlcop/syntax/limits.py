"""The largest input that rlcop takes. docs/input.md states these to users."""

from rlcop.logic import depth

MB = 1 << 20

FILE_BYTES = 256 * MB  # a problem with its includes, or a proof, after unpacking
ARCHIVE_BYTES = 4096 * MB
ARCHIVE_MEMBERS = 1_000_000
NESTING = depth.NESTING
DIGITS = 100_000  # of a numeral; reading one takes quadratic time
INCLUDE_DEPTH = 64
INCLUDES = 10_000
CLAUSES = 2_000_000
CLAUSE_SYMBOLS = 100_000_000
CONFIG_BYTES = 1 * MB
CONFIG_NESTING = 32
CONFIG_ALIASES = 100
CONFIG_VALUES = 100_000  # with aliases written out
MODEL_BYTES = 1024 * MB
