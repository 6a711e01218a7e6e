# The public names. The loader in __init__.py reads this file, as type checkers do.

from ._adapters import (
    Call as Call,
    Event as Event,
    InvariantViolation as InvariantViolation,
    Search as Search,
    dfs as dfs,
)
from ._algorithm import in_step as in_step, invariant_1 as invariant_1, invariant_2 as invariant_2
from ._counted_list import LinkedList as LinkedList
from ._help import search as search, visit as visit
from ._modular import modular_tree as modular_tree
from ._recursion import deeper_recursion as deeper_recursion
from ._two_sides import search_two_sides as search_two_sides
