"""How large an input may be. The limit on variables belongs to Formula."""

MEBIBYTE = 2**20

MAX_CLAUSES = 2**28 - 1
MAX_LITERALS = 2**30
MAX_LINE_BYTES = 64 * MEBIBYTE
MAX_TEXT_BYTES = 16 * 2**30

# A decompression bomb shows itself long before it reaches the limits above. So a text longer
# than FREE_BYTES must be in proportion both to its packed size and to the literals in it.
FREE_BYTES = 64 * MEBIBYTE
MAX_EXPANSION = 500
MAX_GZIP_EXPANSION = 100  # gzip packs formulas far less well than xz
MAX_BYTES_PER_LITERAL = 200
MAX_UNPACKER_MEMORY = 256 * MEBIBYTE

MAX_TITLE_LINES = 100
MAX_TYPED_BYTES = MEBIBYTE
MAX_NESTING = 10_000
MAX_NAME_LENGTH = 200
