"""The changes between two schemas, and whether each breaks data. `changes.compare` is the way in.

An *end* is a property or its inverse. A *requirement* says that whatever is in a class meets a condition.
A *formula* describes a resource by what data states of it, and a *breach* is the formula of a resource that
breaks a requirement. A *witness* is data that the old schema accepts and the new one does not.
"""
