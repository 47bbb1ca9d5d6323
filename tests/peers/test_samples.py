"""Public model files of other tools, kept outside the project in ../shared or $SHARED."""

import csv
import os
import re
import unittest
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import parse

from modules import Module
from runner import ROOT, quoted, run

SHARED = Path(os.environ.get("SHARED", ROOT.parent / "shared"))
MODELS = SHARED / "models"
BENCH = SHARED / "bench"
MORE = SHARED / "next/models"

# The samples that open with a warning, and what it must name. All others open in silence.
WARNED = {
    "fsm/mdesops/H2.fsm": "`0`",
    "fsm/mdesops/fig_2-25_nd.fsm": "epsilon",
    "fsm/mdesops/prob_model.fsm": "probabilities",
    "gen/mtc_functions_4b_system.gen": "Colors",
    "gen/omg_dra_manver.gen": "RabinAcceptance",
    "gen/pev_4_sbd_m22.gen": "FairnessConstraints",
    "gen/plant_cb5.gen": "Clocks",
    "wmod/ProjetoSED.wmod": "forbidden",
    "wmod/RCU_Supremica.wmod": "product",
    "wmod/desmodel.wmod": "forbidden",
}


def source_of(check: Path) -> str:
    source = check.read_text(encoding="utf-8")
    if check == MODELS / "checks/libfaudes.fdes":
        # Its counts are for a Spec that leaves free the events it lacks. In fdes a specification
        # forbids those, as mdesops-normal.fdes requires, and `G || Spec` frees them. libFAUDES
        # itself refuses this pair until InvProject has done the same.
        print(f"{check.name}: run with `G || Spec`, since a bare Spec forbids the events it lacks")
        return source.replace("supc Spec", "supc G || Spec").replace(
            "supcon Spec", "supcon G || Spec"
        )
    return source


def counting(sample: str) -> str:
    return f"import {quoted(sample)} as Sample\nstates(Sample)\ntransitions(Sample)"


@unittest.skipUnless(MODELS.is_dir(), f"{MODELS} is not there")
class Samples(unittest.TestCase):
    def test_checks_hold(self) -> None:
        for folder in (SHARED / "acceptance", SHARED / "next/acceptance", MODELS / "checks"):
            checks = sorted(folder.glob("*.fdes"))
            self.assertTrue(checks, folder)
            for check in checks:
                with self.subTest(check.name):
                    done = run(folder, source_of(check))
                    self.assertEqual(done.status, 0, done.diagnostics)
                    self.assertEqual(set(done.values), {True})

    def test_the_modular_design_holds(self) -> None:
        check = SHARED / "next/acceptance/controller.fdes"
        done = run(check.parent, source_of(check))
        self.assertEqual((done.status, set(done.values)), (0, {True}), done.diagnostics)

    def test_gen_files_have_the_counts_that_libfaudes_reads(self) -> None:
        with (MODELS / "gen/counts.tsv").open(encoding="utf-8") as table:
            _, *rows = csv.reader(table, delimiter="\t")
        expected = {name: counts for name, *counts in rows}
        files = (MODELS / "gen").glob("*.gen")
        self.assertEqual({f.name: run(f.parent, counting(f.name)).values for f in files}, expected)

    def test_every_sample_opens(self) -> None:
        files = [file for file in MODELS.glob("*/**/*") if file.is_file()]
        samples = {
            f.relative_to(MODELS).as_posix() for f in files if f.suffix not in (".fdes", ".tsv")
        }
        self.assertLessEqual(WARNED.keys(), samples)
        for sample in sorted(samples):
            with self.subTest(sample):
                done = run(MODELS, counting(sample))
                self.assertEqual(done.status, 0, done.diagnostics)
                if named := WARNED.get(sample):
                    self.assertIn(named, done.diagnostics)
                    self.assertRegex(done.diagnostics, rf"{sample}:\d+:\d+")
                else:
                    self.assertEqual(done.diagnostics, "")

    def test_instances_of_a_module_have_variables_of_their_own(self) -> None:
        plants = 'import plants from "desmodel.wmod" as G\nstates(G)'
        one = Module(MODELS / "wmod/robot_module.wmod").counts()[0]
        self.assertEqual(numbers(run(MODELS / "wmod", plants).values), [one * one])


def numbers(values: list[Any]) -> list[int]:
    return [int(value) for value in values]


def drawn_counts(file: Path) -> list[int]:
    """Of the reachable part of a file of IDES, Nadzoru or JFLAP that has no silent moves."""
    body = parse(file).getroot().find("automaton" if file.suffix == ".jff" else "data")
    assert body is not None
    arcs = {
        (it.findtext("from"), it.findtext("read"), it.findtext("to"))
        if file.suffix == ".jff"
        else (it.get("source"), it.get("event"), it.get("target"))
        for it in body.findall("transition")
    }
    reached = {it.get("id") for it in body.findall("state") if it.findall(".//initial")}
    while new := {target for source, _, target in arcs if source in reached} - reached:
        reached |= new
    return [len(reached), sum(source in reached for source, _, _ in arcs)]


@unittest.skipUnless(MORE.is_dir(), f"{MORE} is not there")
class MoreSamples(unittest.TestCase):
    def assert_counts(self, expected: dict[Path, list[int]]) -> None:
        self.assertTrue(expected)
        for file, counts in expected.items():
            with self.subTest(file.name):
                done = run(file.parent, counting(file.name))
                self.assertEqual((done.status, numbers(done.values)), (0, counts), done.diagnostics)

    def test_des_files_have_the_counts_that_tct_last_logged(self) -> None:
        log = (MORE / "tct/MAKEIT.TXT").read_text(encoding="ascii")
        entries = [re.sub(r"\s", "", entry) for entry in log.split("\n\n")]
        found = [re.fullmatch(r"(\w+)=.*\((\d+),(\d+)\)", entry) for entry in entries]
        logged = {it[1]: [int(it[2]), int(it[3])] for it in found if it}
        self.assert_counts({file: logged[file.stem] for file in MORE.glob("tct/*.DES")})

    def test_synthesis_gives_what_tct_and_ides_stored(self) -> None:
        for folder, plants, spec, stored in [
            ("tct", ["AGV.DES"], "ZWSISSPEC.DES", "ZWSISSUP.DES"),
            (
                "ides",
                ["Plant - Cat.xmd", "Plant - Mouse.xmd"],
                "Specification.xmd",
                "supC(Specification).xmd",
            ),
        ]:
            names = {"K": spec, "Stored": stored} | {f"G{i}": it for i, it in enumerate(plants)}
            source = "".join(f"import {quoted(it)} as {name}\n" for name, it in names.items())
            plant = " || ".join(list(names)[2:])
            done = run(MORE / folder, f"{source}marked(supcon K wrt {plant}) == marked(Stored)")
            self.assertEqual(done.values, [True], done.diagnostics)

    def test_reduction_does_as_well_as_tct(self) -> None:
        names = {"G": "AGV", "K": "ZWSISSUP", "Theirs": "ZWSISSIMSUP"}
        source = "".join(f'import "{file}.DES" as {name}\n' for name, file in names.items())
        source += "let R = reduce(K, G)\nG || R == K and marked(G || R) == marked(K)\n"
        done = run(MORE / "tct", source + "states(R) <= states(Theirs)")
        self.assertEqual((done.values, done.diagnostics), ([True, True], ""))

    def test_drawn_automata_have_the_counts_of_their_xml(self) -> None:
        files = [file for tool in ("ides", "nadzoru", "jflap") for file in (MORE / tool).iterdir()]
        self.assert_counts({file: drawn_counts(file) for file in files})

    def test_modules_with_variables_have_the_counts_of_a_naive_search(self) -> None:
        files = [*MORE.glob("wmod/*.wmod")]
        files += [MODELS / "wmod/buffer.wmod", MODELS / "wmod/robot_module.wmod"]
        self.assert_counts({file: Module(file).counts() for file in files})


def escet_counts(folder: Path) -> dict[Path, float]:
    with (folder / "counts.tsv").open(encoding="utf-8") as table:
        rows = csv.DictReader(table, delimiter="\t")
        return {folder / row["file"]: float(row["states"]) for row in rows}


def importing(file: Path) -> str:
    return (
        f"import plants from {quoted(file.name)} as G\nimport specs from {quoted(file.name)} as K\n"
    )


@unittest.skipUnless(MORE.is_dir(), f"{MORE} is not there")
class Cif(unittest.TestCase):
    def assert_count(self, file: Path, count: float, engine: str) -> None:
        done = run(file.parent, importing(file) + "states(supstate(G || K, G))", engine)
        self.assertEqual(done.status, 0, done.diagnostics)
        # ESCET counts in floating point, and gives 13 digits.
        self.assertEqual([f"{it:.12e}" for it in numbers(done.values)], [f"{count:.12e}"])

    def test_the_suite_has_escets_counts(self) -> None:
        counts = escet_counts(MORE / "cif-suite")
        self.assertEqual(counts.keys(), set(MORE.glob("cif-suite/*.cif")))
        for file, count in counts.items():
            for engine in ("explicit", "symbolic"):
                with self.subTest(file.name, engine=engine):
                    self.assert_count(file, count, engine)

    def test_the_benchmarks_have_escets_counts(self) -> None:
        counts = escet_counts(MORE / "cif-benchmarks")
        self.assertTrue(counts)
        for file, count in counts.items():
            for engine in ["auto", "symbolic"] + ["explicit"] * (count < 1_000_000):
                with self.subTest(file.name, engine=engine):
                    self.assert_count(file, count, engine)


@unittest.skipUnless(BENCH.is_dir(), f"{BENCH} is not there")
class Bench(unittest.TestCase):
    def test_the_large_models_have_the_counts_that_they_assert(self) -> None:
        files = list(BENCH.glob("*.fdes"))
        self.assertTrue(files)
        for file in files:
            with self.subTest(file.name):
                done = run(BENCH, file.read_text(encoding="utf-8"))
                self.assertEqual((done.status, set(done.values)), (0, {True}), done.diagnostics)
