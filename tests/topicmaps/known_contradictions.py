"""Cases of the CXTM suite that contradict the specification that they test, each with the reason.

They are expected to fail, and one that passes fails the build. Keys are paths under corpus/cxtm.
"""

KNOWN_CONTRADICTIONS: dict[str, str] = {}
