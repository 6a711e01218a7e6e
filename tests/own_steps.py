"""Faulty steps, as a user of `paper.Search` or of the numbered exercises would write them."""


def step_over_and_delete(search, call):
    passed, call.n_v = call.n_v, call.stored.next(call.n_v)
    search.delete(call, passed, "drop")
    search.advance(call, search.U.next(passed), "step over")


def restart_too_far(search, call):
    search.advance(call, next((u for u in search.U if u >= call.n_v), None))


def restart_from_head(search, call):
    call.n_v = call.stored.head()
    search.advance(call, search.U.head())


def restart_without_erasing(search, call):
    w = call.stored.prev(call.n_v)
    while w is not None and w not in search.U:
        w = call.stored.prev(w)
    search.advance(call, search.U.head() if w is None else search.U.next(w))
