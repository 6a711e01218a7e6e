# The public names. The loader in __init__.py reads this file, as type checkers do.

from ._assertions import assert_correct as assert_correct, assert_holds as assert_holds
from ._charges import charges as charges, histories as histories
from ._checkers import check as check
from ._dense_rows import dense_rows as dense_rows
from ._drawing import draw as draw
from ._examples import EXAMPLE as EXAMPLE, PUZZLE as PUZZLE
from ._families import (
    FAMILIES as FAMILIES,
    clique as clique,
    cograph as cograph,
    edgeless as edgeless,
    matching as matching,
    path as path,
    random_graph as random_graph,
    star as star,
    stubborn as stubborn,
    swallowed as swallowed,
    threshold as threshold,
)
from ._frames import film as film, still as still
from ._metering import operations as operations
from ._pivot import pick_pivot as pick_pivot, quotient_around as quotient_around
from ._playground import playground as playground
from ._plots import growth as growth, plot as plot
from ._refusals import refused as refused
from ._stepper import explore as explore
from ._variants import edited as edited, part as part, variant as variant
from ._watchdog import watchdog as watchdog
