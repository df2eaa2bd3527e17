"""The built-ins that the bundled tables call. They walk trees and write syntax; the tables decide."""

from schemaxlate.engine.model import Builtin

BUILTINS: dict[str, Builtin] = {}
