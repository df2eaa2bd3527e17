from schemaxlate.rdf.iris import escape_illegal


def test_only_what_is_illegal_is_escaped():
    assert escape_illegal("http://[::1]/é%20[1]") == "http://[::1]/é%20%5B1%5D"
