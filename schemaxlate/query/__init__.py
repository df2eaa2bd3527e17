"""Query languages, compiled onto the rule engine."""
