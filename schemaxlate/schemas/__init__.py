"""Each schema language to and from the facts of the hub."""
