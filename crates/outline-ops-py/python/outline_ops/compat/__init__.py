"""Drop-in modules, so that a script changes one import.

`from outline_ops.compat import booleanOperations`, or `pathops`.
"""
