"""Tells web addresses from others, without loading anything that could open one."""


def is_web(address: str) -> bool:
    return address[:8].lower().startswith(("http://", "https://"))
