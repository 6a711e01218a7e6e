"""A pytest plugin for running NetworkX's own tests through the backend.

Those tests build their graphs with functions such as relabel_nodes, which the backend does not
offer, and would be abandoned there. So NetworkX runs what we do not offer. A function that we do
offer never falls back: it answers, or the test is reported as declined.
"""

from networkx.utils.backends import _dispatchable

from pcdfs._backend.functions import FUNCTIONS

through_the_backend = _dispatchable._convert_and_call_for_tests


def call(function, backend_name, args, kwargs, fallback_to_nx):
    if function.name not in FUNCTIONS:
        return function.orig_func(*args, **kwargs)
    return through_the_backend(function, backend_name, args, kwargs, fallback_to_nx=False)


_dispatchable._convert_and_call_for_tests = call
