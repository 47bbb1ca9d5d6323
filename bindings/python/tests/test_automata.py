"""Automata and sets on their way into a session and out of it."""

import itertools
import pickle
import random
from fractions import Fraction

import pytest

import fdes

# Each would be code, or a mistake, if it were not quoted.
NAMES = ["a", "b[1]", "two words", 'say "x"', "# }", "let", "ε'", "0.5", "<b>$\\x"]


def grade_by_paths(arcs, initial, word):
    reached = dict(initial)
    for event in word:
        steps = [(t, min(reached.get(s, 0), g)) for s, e, t, g in arcs if e == event]
        reached = {t: max(g for other, g in steps if other == t) for t, _ in steps}
    return max(reached.values(), default=0)


@pytest.mark.parametrize("seed", range(40))
def test_a_built_automaton_has_the_grades_of_its_paths_and_comes_back_whole(seed):
    pick = random.Random(seed)
    states, events = pick.sample(NAMES, 3), pick.sample(NAMES, 2)
    ends = list(itertools.product(states, events, states))
    chain = [(states[0], events[0], states[1]), (states[1], events[1], states[2])]
    arcs = [(*end, Fraction(pick.randint(1, 7), 7)) for end in {*chain, *pick.sample(ends, 5)}]
    initial = {states[0]: 1, states[1]: Fraction(1, 3)}
    marked = pick.choice([{}, {states[2]: Fraction(1, 2)}, dict.fromkeys(states, 1)])
    built = fdes.Automaton(arcs, initial, marked, uncontrollable=events[:1])
    session = fdes.Session()
    session["G[1]"] = built
    stored = pickle.dumps(session["G[1]"])
    assert b"fdes._" not in stored
    back = pickle.loads(stored)
    assert (set(back.arcs), back.initial, back.marked) == (set(arcs), initial, marked)
    assert (back.uncontrollable, back.unobservable) == (tuple(events[:1]), ())
    for word in itertools.product(events, repeat=3):
        assert built(*word) == back(*word) == grade_by_paths(arcs, initial, word)


def test_a_set_a_number_and_an_empty_automaton_go_in_and_come_back():
    session = fdes.Session()
    terms = {(): 1, **{(name, "a"): Fraction(1, 3) for name in NAMES}}
    for value in terms, {}, Fraction(-2, 3), 5, False:
        session["X"] = value
        assert session["X"] == value
    session["Nothing"] = session["automaton(O)"]
    assert session["Nothing"].states == ()


def test_an_automaton_takes_no_status_away():
    session = fdes.Session()
    session.run("uncontrollable fail")
    session["G"] = fdes.Automaton([(0, "fail", (1, 2))], 0, marked=(1, 2), events=["idle"])
    back = session["G"]
    assert (back.uncontrollable, back.events) == (("fail",), ("fail", "idle"))
    assert back.marked == {"(1, 2)": 1}


@pytest.mark.parametrize(
    ("arguments", "options", "reason"),
    [
        (([(0, "a")], 0), {}, "is not an arc"),
        (([(0, "a", 1, 1.5)], 0), {}, "outside"),
        (([(0, "a", 1)], {0: 0}), {}, "initial state with a grade above 0"),
        (([(0, "a", "0")], 0), {}, "would both be named 0"),
        (([(0, "a\nb", 1)], 0), {}, "cannot be a name"),
        (([(0, "a", 1)], 2), {}, "the state '2' is initial, but is on no arc"),
        (([(0, "a", 1)], 0, 2), {}, "the state '2' is marked, but is on no arc"),
        (([(0, "fail", 1)], 0), {"uncontrollable": "fial"}, "the event 'fial' is on no arc"),
    ],
)
def test_a_slip_is_refused(arguments, options, reason):
    with pytest.raises(ValueError, match=reason):
        fdes.Automaton(*arguments, **options)


def test_a_large_automaton_is_counted_and_not_drawn():
    ring = fdes.Automaton([(at, "a", (at + 1) % 500) for at in range(500)], 0)
    assert (repr(ring), ring._repr_svg_()) == ("<Automaton states=500 transitions=500>", None)
    with pytest.raises(fdes.LimitError):
        ring.svg()
    with pytest.raises(fdes.Error, match="there is no event `aa`"):
        ring("aa")


def test_degrees_and_a_low_start_go_to_another_session_and_back():
    first, second = fdes.Session(), fdes.Session()
    first.run(
        """uncontrollable u | 0.4
        automaton G { states p, q; initial [0.9, 1/3]; u = [0.4 1; 0.2 0] }"""
    )
    start = {"p": Fraction(9, 10), "q": Fraction(1, 3)}
    second["H"] = first["G"]
    assert second["H"].degrees == {"u": Fraction(2, 5)}
    assert second["H"].initial == second["after(H, ε)"] == start
    assert second["after_product(H, u)"] == first["after_product(G, u)"]
    built = fdes.Automaton(first["G"].arcs, start, uncontrollable={"u": 0.4})
    assert (built.degrees, built("u")) == (first["G"].degrees, Fraction(9, 10))
