"""Cases of the CXTM suite on which we differ from the suite, each with the reason.

They are expected to fail, and one that passes fails the build. Keys are paths under corpus/cxtm.
"""

KNOWN_CONTRADICTIONS: dict[str, str] = {
    "xtm1/invalid/name-instance-of.xtm": "Ontopoly saves typed names in XTM 1.0, so we read them and warn.",
}
