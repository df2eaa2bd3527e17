"""Bounds on what one input may cost, set well above real use. docs/reference/limits.md lists them."""

MAX_FILE_BYTES = 4 * 2**30
"""Of a file that is read whole. Ten million triples take less than half of this in any syntax."""

MAX_INPUT_BYTES = 768 * 2**20
"""Of a document that is unpacked or piped, and so may be endless."""

LARGE_XML_BYTES = 4 * 2**20
"""From here on, XTM is read as a stream. This refuses nothing."""

STATEMENTS_AT_ONCE = 25_000
"""Data with more is converted so as to save memory, with the same result. This refuses nothing."""

MAX_PACKING_RATIO = 200
"""How many times its own size a gzip file may unpack to. Even N-Triples seldom pass 50."""

FREELY_UNPACKED_BYTES = 64 * 2**20
"""Up to here, any ratio will do."""

MAX_NESTING = 500
"""Of JSON-LD and of triple terms, whose parser recurses natively and would take the process down.
OWL/XML and functional syntax keep to it too."""

MAX_XML_DEPTH = 2048
MAX_ENTITY_GROWTH = 5
"""libxml2 sets and enforces these two."""

MAX_CONTEXT_CHARACTERS = 50_000_000
"""Of the JSON-LD contexts that one document takes from others, counted each time that they are named."""

MAX_INCLUDE_DEPTH = 50
"""Of topic maps that include or merge each other, and of JSON-LD contexts that name each other."""

MAX_CTM_NESTING = 64
"""Of embedded topics and template calls."""

MAX_CTM_COMMENT_DEPTH = 16

MAX_CALL_EXPANSION = 1_000_000
"""How many characters of template text one outermost call may expand to."""

EXPANSION_PER_CHARACTER = 100
"""How many more all calls together may, for each character of input."""

MAX_EXPRESSION_DEPTH = 600
"""Of an OWL expression, where a list counts as a level."""

MAX_EXPRESSION_SIZE = 2_000_000
"""Its parts when written out. Blank nodes that are shared can double an expression at each level."""

MAX_REGEXP_SECONDS = 2
"""Of processor time, to match one value."""

MAX_SLOW_REGEXP_SECONDS = 5
"""For all the slow values together, less the shares of the quick ones between them."""

REGEXP_MICROSECONDS_PER_CHARACTER = 20
"""A value's share of time, past which it is slow. A pattern that does not backtrack takes a tenth of it."""

MAX_REGEXP_SIZE = 1_000_000
"""In characters, with classes and repetitions written out, as the matcher holds them in memory."""

MAX_TMQL_DEPTH = 10_000
MAX_TOLOG_DEPTH = 64
MAX_RULE_DEPTH = 30
"""Of brackets and calls inside each other, in each of the three languages."""

MAX_RULE_BRANCHES = 256
"""The ways to choose among the ORs of one rule, each of which is run as a rule of its own."""

GROWTH_PER_INPUT = 10
"""How many times the memory of its input a query, or one stratum of a user's rules, may take."""

RESERVE_BYTES = 384 * 2**20
"""What all the strata of a user's rules, or all the queries of a TMCL schema, may take besides."""

MIN_QUERY_BYTES = 640 * 2**20
"""What a query may take in any case, so that a small input can have a large answer."""

MAX_TERM_BYTES = 16 * 2**20
"""By which one term that a user's rule builds may be larger than the whole input."""

MAX_TOLOG_CLAUSES = 20_000
"""A rule is compiled anew for each call, so a few rules that each call the next twice make very many."""

MAX_FETCH_BYTES = 256 * 2**20
MAX_FETCH_SECONDS = 60
"""For one document, from looking up its host to its last byte."""

MAX_REDIRECTS = 10
MAX_FETCHED_DOCUMENTS = 500
"""In one run, as a server can make up imports without end."""
