//! Help on how things are written, and on statements.

use super::topic::Topic;

pub(super) const NOTATION: &[Topic] = &[
    Topic {
        names: "word",
        usage: "aab",
        doc: "A word is a sequence of events, and stands for the set that holds just that word. \
            Write dots between the events, as in `start.finish`, or leave them out where the \
            name splits into events in only one way.",
        example: "aab == a.a.b",
    },
    Topic {
        names: "eps ε ϵ",
        usage: "ε",
        doc: "The empty word, also `eps`.",
        example: "L(ε)",
    },
    Topic {
        names: "grade number",
        usage: "0.7",
        doc: "Numbers are exact, and a grade is a number from 0 to 1. \
            `0.7`, `.7` and `7/10` are one value.",
        example: "0.1 + 0.2 == 3/10\n1/3",
    },
    Topic {
        names: "zadeh sum",
        usage: "1/ε + 0.8/a",
        doc: "A fuzzy set of words in Zadeh notation. \
            Each term is a grade, a slash and a word, and a word left out has grade 0.",
        example: "0.5/ab + 1/ε + 0.8/a",
    },
    Topic {
        names: "braces { }",
        usage: "{a, b}",
        doc: "A set of events.",
        example: "{a, b} == E",
    },
    Topic {
        names: "index [ ]",
        usage: "start[i]",
        doc: "A name with an index, for a family of events, states or values. \
            An index is a whole number, made with `+ - * %`, or a name that a loop goes through.",
        example: "for i in 1..3 { events start[i] }\n\
            union(start[i] . start[i % 3 + 1] for i in 1..3)",
    },
    Topic {
        names: "quotes \"",
        usage: "\"belt on\"",
        doc: "An event or a state with exactly this name. Inside it, `\"\"` is a quote.",
        example: "events \"belt on\", \"11\"\n\"belt on\" . \"11\"",
    },
    Topic {
        names: "comment # ;",
        usage: "# comment",
        doc: "A comment runs to the end of its line. A statement ends with its line or at `;`, \
            but goes on inside brackets and after an operator.",
        example: "let g = 0.6; cut(K, g)  # two statements",
    },
    Topic {
        names: "_",
        usage: "_",
        doc: "At the prompt, the value of the last query.",
        example: "supc K wrt L\n_(ab)",
    },
];

pub(super) const STATEMENTS: &[Topic] = &[
    Topic {
        names: "events",
        usage: "events a, b",
        doc: "Declares events. An event is controllable and observable unless a statement says \
            otherwise.",
        example: "events c, d\nE",
    },
    Topic {
        names: "controllable",
        usage: "controllable a",
        doc: "States that a supervisor can hold these events back. It declares those that are new.",
        example: "controllable c\nEc",
    },
    Topic {
        names: "uncontrollable",
        usage: "uncontrollable b, c | 0.7",
        doc: "States that no supervisor can hold these events back. With a degree, one can lower \
            the event to that grade and no further. It declares those that are new.",
        example: "uncontrollable fail, relapse | 0.7\nsupc ε + 0.4/relapse wrt ε + 0.9/relapse\n\
            infc ε wrt ε + 0.9/relapse",
    },
    Topic {
        names: "observable",
        usage: "observable a",
        doc: "States that a supervisor sees these events. It declares those that are new.",
        example: "observable c\nEo",
    },
    Topic {
        names: "unobservable",
        usage: "unobservable u",
        doc: "States that a supervisor does not see these events. It declares those that are new.",
        example: "unobservable u\nproject(aub, Eo)",
    },
    Topic {
        names: "language",
        usage: "language K = X",
        doc: "Names a set and checks that it is a fuzzy language. \
            That is, it is empty, or ε has grade 1 and no word has a higher grade than its prefix.",
        example: "language M = 1/ε + 0.9/a + 0.4/ab\nM(ab)",
    },
    Topic {
        names: "let =",
        usage: "let X = …",
        doc: "Names any value. A file defines a name once; at the prompt it can be defined again.",
        example: "let Best = supc K wrt L\nBest(a)",
    },
    Topic {
        names: "automaton",
        usage: "automaton G { … }",
        doc: "Defines a max-min automaton, which may be nondeterministic. \
            Its lines are `initial`, `marked`, `states`, arcs or matrices, `for` and `if`, and \
            `events` for those that are in its alphabet but on no arc. With parameters it is a template. \
            Used as a set, it is its generated language.",
        example: "automaton H {\n  initial idle\n  marked idle\n  idle -> busy : a | 0.9\n  busy \
            -> idle : b | 0.8\n}\nH(ab)",
    },
    Topic {
        names: "states",
        usage: "states idle, busy",
        doc: "In an automaton, declares its states and their order. The line may be left out; \
            with it, any other state is an error.",
        example: "automaton H { states p, q; initial p; p -> q : a }\n\
            states(H)",
    },
    Topic {
        names: "initial",
        usage: "initial idle",
        doc: "In an automaton, the states where it starts. \
            There may be several, each with a grade, if one has grade 1. \
            In a vector, as in `initial [0.9, 0.1]`, none needs to.",
        example: "automaton H { initial p, q | 0.4; p -> p : a; q -> q : b }\nH(bb)",
    },
    Topic {
        names: "marked",
        usage: "marked idle, down | 0.2",
        doc: "In an automaton, the states where a task is complete, and to what grade. \
            Without this line all states are marked, and with a bare `marked` none is.",
        example: "automaton H { initial p; marked q | 0.2; p -> q : a }\nmarked(H)",
    },
    Topic {
        names: "arc -> → : |",
        usage: "idle -> busy : a | 0.9",
        doc: "In an automaton, an arc for each event listed. \
            A grade belongs to the one event before it, and is 1 if left out. A named set of \
            events stands for each of them, and `when` and `do` may follow the list.",
        example: "automaton H { initial p; p -> q : a | 0.9, b }\ngenerated(H)",
    },
    Topic {
        names: "matrix vector",
        usage: "a = [0.4 0.8; 0.2 0.2]",
        doc: "In an automaton, all the arcs of an event at once. A row is a source and a column a \
            target, in the order of the `states` line. `initial` and `marked` take a vector. \
            Both may be pasted from MATLAB or Python.",
        example: "automaton H {\n  states poor, good\n  initial [0.9, 0.1]\n  \
            a = [0.4 0.8; 0.2 0.2]\n}\nafter(H, a)",
    },
    Topic {
        names: "supervisor",
        usage: "supervisor S { … }",
        doc: "Defines a supervisor by hand. Each line has observed words, a colon, and the grades \
            of the events after them; the first line that matches wins. An uncontrollable event \
            gets at least its degree, and a controllable one that is left out gets 0.",
        example: "supervisor S {\n  ε : 0.8/a\n  a : 0.5/a\n}\nS / L",
    },
    Topic {
        names: "assert hint",
        usage: "assert C, \"label\", points",
        doc: "Is silent if C holds, and otherwise reports why not and goes on. \
            The label and the points, which are for `fdes grade`, may be left out. A last part \
            such as `hint \"start from ε\"` is shown if C does not hold.",
        example: "assert K <= L, \"K is possible in the plant\"",
    },
    Topic {
        names: "explain",
        usage: "explain X",
        doc: "Gives the value and the steps that lead to it. \
            It has most to say of a synthesis, a verdict and the grade of a word.",
        example: "explain supc K wrt L",
    },
    Topic {
        names: "for in ..",
        usage: "for i in 1..n { … }",
        doc: "Repeats statements, or lines of a block. Both ends count, and `1..0` is empty.",
        example: "for n in 1..3 { L(a^n) }",
    },
    Topic {
        names: "for in list",
        usage: "for e in {a, b} { … }",
        doc: "Repeats them for each name or number of a written list. A name can be an event, a \
            state, a value or an index, as in `go[e]`.",
        example: "for e in {a, b} { L(a.e) }\n\
            for g in {0.7, 0.8} { cut(K, g) }",
    },
    Topic {
        names: "if",
        usage: "if i != j { … }",
        doc: "Keeps statements, or lines of a block, only if the condition holds. It must be \
            known before anything runs; for one that depends on the state there is `when`. \
            After a range in parentheses, `if` narrows the family.",
        example: "for n in 1..3 { if n != 2 { L(a^n) } }\n\
            union(a^n for n in 1..4 if n % 2 == 0)",
    },
    Topic {
        names: "import",
        usage: "import \"common.fdes\"",
        doc: "Brings in a file's declarations, once, without its queries, assertions and exports. \
            The path starts from the folder of the file that says so.",
        example: "import \"common.fdes\"",
    },
    Topic {
        names: "as import from plants specs",
        usage: "import \"m.gen\" as G",
        doc: "Reads a .json export, or a .gen, .fsm, .ads, .des, .wmod, .xml, .cif, .xmd or .jff file of another tool. \
            Several automata are composed with `||`; `import plants from`, `import specs from` \
            and `import \"Robot 1\" from` choose among them.",
        example: "import \"machine.fsm\" as Machine",
    },
    Topic {
        names: "export to",
        usage: "export X to \"x.svg\"",
        doc: "Writes a set, an automaton or a supervisor in the format that the extension names. \
            The formats are .fdes, .gen, .fsm, .ads, .json, .csv, .dot, .svg, .tex, .png and .pdf, and for a \
            controller .c, .py and .st.",
        example: "export G to \"g.svg\"",
    },
    Topic {
        names: "submitted by hand",
        usage: "submitted K, S",
        doc: "In a file of checks for `fdes grade`, the names that each student supplies. \
            With `by hand` at its end, they must be written out, and not worked out by fdes.",
        example: "submitted Best by hand\nassert Best == supc K wrt L, \"the supremal sublanguage\", 2",
    },
];
