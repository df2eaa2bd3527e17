"""The RELAX NG schema of XTM 2, as a check on what we write."""

from functools import cache

from lxml import etree

from tests.support import shared


@cache
def _schema():
    return etree.RelaxNG(file=str(shared("corpus/topicmaps/xtm2.rng")))


def assert_valid_xtm(text):
    _schema().assertValid(etree.fromstring(text.encode()))
