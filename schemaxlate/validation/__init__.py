"""The TMCL and OSL checkers."""
