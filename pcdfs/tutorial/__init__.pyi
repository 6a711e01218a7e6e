# The public names. The loader in __init__.py reads this file, as type checkers do.

from ._exercises.checkers import check as check
from ._figures.boxes import boxes as boxes
from ._figures.charges import charges as charges, histories as histories
from ._figures.counting import lines_run as lines_run
from ._figures.dense_rows import dense_rows as dense_rows
from ._figures.drawing import draw as draw
from ._figures.frames import film as film, still as still
from ._figures.plots import growth as growth, plot as plot
from ._graphs.examples import EXAMPLE as EXAMPLE, PUZZLE as PUZZLE
from ._graphs.families import (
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
from ._proving.prove import prove as prove
from ._tracing.assertions import assert_correct as assert_correct, assert_holds as assert_holds
from ._tracing.metering import operations as operations
from ._tracing.refusals import refused as refused
from ._tracing.variants import edited as edited, part as part, variant as variant
from ._tracing.watchdog import watchdog as watchdog
from ._widgets.pivot import pick_pivot as pick_pivot, quotient_around as quotient_around
from ._widgets.playground import playground as playground
from ._widgets.stepper import explore as explore
