"""Solves one model with one peer, in a process of its own: `recipes.py PEER RECIPE MODEL`.

The last line printed is the supervisor's states and transitions, and the seconds from the first
automaton to those counts. Starting Python and loading the peer are not held against it.
"""

import importlib
import sys
import time
from functools import reduce
from typing import Any

from models import Component, Counts, Model, build, refusals

# `separate` composes the plants and the specifications apart, as textbooks do.
# `plantified` turns each specification into a plant, and composes neighbours first.
# On that form of transfer-2, TCT's trim (pitct 1.0.8) drops coreachable states, so it counts fewer.
RECIPES = ("separate", "plantified")
PEERS = {"libFAUDES": "faudes", "TCT": "pitct"}

# TCT composes no more than this at once.
MOST_SYNCED = 20

# Results stay here, so that the time to free them is not counted.
KEPT: list[Any] = []


def best_recipe(family: str) -> str:
    """Apart from their forks, n philosophers have 4^n states."""
    return "plantified" if family == "philosophers" else "separate"


def plantified(part: Component, model: Model) -> Component:
    """An uncontrollable event that a specification forbids leads to a dead state instead."""
    if not part.is_spec:
        return part
    fatal = [(state, event, part.size) for state, event in refusals(part, model)]
    return Component(part.name, part.arcs + fatal)


def with_libfaudes(
    faudes: Any, plants: list[Component], specs: list[Component], model: Model
) -> Counts:
    faudes.StateNamesOff()  # naming product states costs it time and memory
    # It goes through events in the order in which it first met them, and gives up on a state at
    # the first uncontrollable one that a specification forbids. This order was the fastest found.
    if specs:
        backwards = sorted(model.events, reverse=True)
        for event in sorted(backwards, key=model.controllable.__contains__):
            faudes.EventSet().Insert(event)

    def generator(part: Component) -> Any:
        result = faudes.Generator()
        for event in sorted(part.events):
            result.InsEvent(event)
        for state in range(part.size):
            result.InsState(state + 1)
        for source, event, target in part.arcs:
            result.SetTransition(source + 1, result.EventIndex(event), target + 1)
        result.SetInitState(1)
        result.SetMarkedState(1)
        return result

    def parallel(left: Any, right: Any) -> Any:
        result = faudes.Generator()
        faudes.Parallel(left, right, result)
        return result

    plant = reduce(parallel, map(generator, plants))
    if specs:
        spec = reduce(parallel, map(generator, specs))
        faudes.InvProject(spec, plant.Alphabet())
    else:
        spec = faudes.Generator()
        faudes.FullLanguage(plant.Alphabet(), spec)
    controllable, supervisor = faudes.EventSet(), faudes.Generator()
    for event in model.controllable:
        controllable.Insert(event)
    faudes.SupCon(plant, controllable, spec, supervisor)
    KEPT.extend((plant, spec, supervisor))
    return supervisor.Size(), supervisor.TransRelSize()


def with_tct(pitct: Any, plants: list[Component], specs: list[Component], model: Model) -> Counts:
    # In TCT the odd events are the controllable ones.
    number = {event: 2 * k + (event in model.controllable) for k, event in enumerate(model.events)}

    def created(parts: list[Component]) -> list[str]:
        for part in parts:
            arcs = [(source, number[event], target) for source, event, target in part.arcs]
            pitct.create(part.name, part.size, arcs, [0])
        return [part.name for part in parts]

    def sync(result: str, names: list[str]) -> None:
        while len(names) > MOST_SYNCED:
            partial = f"{result}{len(names)}"
            pitct.sync(partial, *names[:MOST_SYNCED])
            names = [partial, *names[MOST_SYNCED:]]
        pitct.sync(result, *names)

    pitct.init("tct")
    sync("PLANT", created(plants))
    # Written out, since `allevents` would read the whole plant again.
    pitct.create("ALL", 1, [(0, event, 0) for event in number.values()], [0])
    if specs:
        sync("SPEC", [*created(specs), "ALL"])
    pitct.supcon("SUPER", "PLANT", "SPEC" if specs else "ALL")
    sizes = pitct.getdes_parameter("SUPER")
    return sizes["state_size"], sizes["tran_size"]


def main(peer: str, recipe: str, name: str) -> None:
    model = build(name)
    plants, specs = model.plants, model.specs
    if recipe == "plantified":
        plants, specs = [plantified(part, model) for part in model.components], []
    library = importlib.import_module(PEERS[peer])
    solve = with_tct if peer == "TCT" else with_libfaudes
    start = time.perf_counter()
    states, transitions = solve(library, plants, specs, model)
    print(f"\n{states} {transitions} {time.perf_counter() - start}", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
