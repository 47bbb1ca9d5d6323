//! The codes of the warnings that the checker gives.

use crate::diagnostic::{Example, Role, codes};

const LAMP: &str = "events press\nautomaton Lamp {\n  initial off\n  off -> on : press\n}\n";
const GEN_WITHOUT_STATUS: &str = "\
<Generator>
<Alphabet> a b </Alphabet>
<States> s </States>
<TransRel> s a s  s b s </TransRel>
<InitStates> s </InitStates>
<MarkedStates> s </MarkedStates>
</Generator>
";

codes! {
    EVENT_READS_AS_WORD = "W0201" {
        title: "An event's name also reads as a word",
        explanation: "The name is taken as the single event, though it could be other events side \
            by side. Quotes say that the event is meant, and dots that the word is.",
        wrong: Example::of("events a, b, ab\na + b + ab\n"),
        right: Example::of("events a, b, ab\na + b + \"ab\"\n"),
    }
    NAME_READS_AS_WORD = "W0202" {
        title: "A value's name also reads as a word",
        explanation: "From its definition on, the name means the value, and the word that is spelt \
            the same way needs dots.",
        wrong: Example::of("events a, b\nlet ab = a + b\n"),
        right: Example::of("events a, b\nlet Either = a + b\n"),
    }
    REPEATED_WORD = "W0203" {
        title: "A word is in a sum twice",
        explanation: "`+` is union, so the word gets the higher of its grades, not their total. \
            Usually one of the two was meant to be another word.",
        wrong: Example::of("events a, b\n1/ε + 0.9/a + 0.7/ab + 0.5/ab\n"),
        right: Example::of("events a, b\n1/ε + 0.9/a + 0.7/ab + 0.5/aa\n"),
    }
    UNUSED_EVENT = "W0204" {
        title: "An event is never used",
        explanation: "The event is declared but is in no word and no automaton. It may be left \
            over, or another event may have been written in its place.",
        wrong: Example::of("events a, b\n1/ε + 0.9/a + 0.7/aa\n"),
        right: Example::of("events a, b\n1/ε + 0.9/a + 0.7/ab\n"),
    }
    UNREACHABLE_STATE = "W0205" {
        title: "A state cannot be reached",
        explanation: "No path leads to the state from an initial one, so its arcs have no effect. \
            States are not declared, so a misspelt name makes a new state.",
        wrong: Example::of("events a, b\n\
            automaton G {\n  initial idle\n  idle -> busy : a\n  bussy -> idle : b\n}\n"),
        right: Example::of("events a, b\n\
            automaton G {\n  initial idle\n  idle -> busy : a\n  busy -> idle : b\n}\n"),
    }
    MARKED_ON_NO_ARC = "W0206" {
        title: "A marked state is on no arc",
        explanation: "The state is named only on a `marked` line, so no word is marked by it. It \
            is probably misspelt.",
        wrong: Example::of("events a\n\
            automaton G {\n  initial idle\n  marked Done\n  idle -> done : a\n}\n"),
        right: Example::of("events a\n\
            automaton G {\n  initial idle\n  marked done\n  idle -> done : a\n}\n"),
    }
    MISSPELT_STATE = "W0214" {
        title: "A dead end is named like another state",
        explanation: "The state is named once, as the target of an arc, and one letter tells it \
            from another state. States are not declared, so a misspelt name makes a new state with \
            no way out. If a dead end is meant, put its name in quotes.",
        wrong: Example::of("events a, b\n\
            automaton G {\n  initial idle\n  idle -> busy : a\n  busy -> idel : b\n}\n"),
        right: Example::of("events a, b\n\
            automaton G {\n  initial idle\n  idle -> busy : a\n  busy -> idle : b\n}\n"),
    }
    REPEATED_ARC = "W0207" {
        title: "An arc is given twice",
        explanation: "Two arcs have the same source, event and target, and only the higher grade \
            counts. Usually one was meant to differ.",
        wrong: Example::of("events a\n\
            automaton G {\n  initial 0\n  0 -> 1 : a | 0.9\n  0 -> 1 : a | 0.4\n}\n"),
        right: Example::of("events a\n\
            automaton G {\n  initial 0\n  0 -> 1 : a | 0.9\n  0 -> 2 : a | 0.4\n}\n"),
    }
    CAPTURED_STATE = "W0213" {
        title: "A state of an imported file has the name of your number",
        explanation: "In an automaton, the name of a whole number means that number. That holds in \
            an imported file too, whose author may have meant a state of that name.",
        wrong: Example {
            files: &[("lamp.fdes", LAMP)],
            ..Example::of("let on = 1\nimport \"lamp.fdes\"\n")
        },
        right: Example {
            files: &[("lamp.fdes", LAMP)],
            ..Example::of("import \"lamp.fdes\"\nlet on = 1\n")
        },
    }
    PLANT_WITHOUT_STATUS = "W0208" {
        title: "A plant's file does not say what is controllable",
        explanation: "Some files list events without a status. Those events are then all \
            controllable, which makes any specification look achievable. An export would state \
            that as a fact.",
        wrong: Example {
            files: &[("plant.gen", GEN_WITHOUT_STATUS)],
            ..Example::of("import \"plant.gen\" as G\nsupc ε + a wrt G\n")
        },
        right: Example {
            files: &[("plant.gen", GEN_WITHOUT_STATUS)],
            ..Example::of("uncontrollable b\nimport \"plant.gen\" as G\nsupc ε + a wrt G\n")
        },
    }
    GRADE_NOT_WORD = "W0210" {
        title: "A star or a power stands right before a parenthesis",
        explanation: "`X(w)` is the grade of the word w in X, also where X ends in `*` or a power. \
            To follow X by something in parentheses, put a dot between them.",
        wrong: Example::of("events a, b\na*(ba)\n"),
        right: Example::of("events a, b\na*.(ba)\n"),
    }
    SET_IS_NO_STATUS = "W0211" {
        title: "A set is named as if it gave events a status",
        explanation: "`Ec`, `Euc`, `Eo` and `Euo` are built in, and follow the declarations. A \
            value with one of these names hides the built-in set, and no synthesis or verdict \
            reads it.",
        wrong: Example::of("events a, b\nlet Euc = {b}\nsupc ε + a wrt ε + a + ab\n"),
        right: Example::of("events a\nuncontrollable b\nsupc ε + a wrt ε + a + ab\n"),
    }
    EXPORT_SKIPPED = "W0209" {
        title: "An export is skipped",
        explanation: "`fdes grade` passes over every `export`, in the checks as in the \
            submissions. To write a reference answer to a file, export it from a file of its \
            own.",
        wrong: Example {
            role: Role::Checks,
            ..Example::of("events a\nsubmitted K\nassert K == ε + a\nexport ε + a to \"k.json\"\n")
        },
        right: Example {
            role: Role::Checks,
            ..Example::of("events a\nsubmitted K\nassert K == ε + a\n")
        },
    }
    EXPORTED_TWICE = "W0212" {
        title: "A file is exported to twice",
        explanation: "Each `export` replaces its whole file, so only the last value stays. A path \
            is plain text: in a loop, it is the same each time round.",
        wrong: Example::of("events a, b\nexport a to \"x.csv\"\nexport b to \"x.csv\"\n"),
        right: Example::of("events a, b\nexport a to \"x.csv\"\nexport b to \"y.csv\"\n"),
    }
    VECTOR_OR_LIST = "W0216" {
        title: "A vector looks like a list of states",
        explanation: "Square brackets hold a grade for each state, in order. A list of states has \
            no brackets.",
        wrong: Example::of("events a\nautomaton G {\n  states 0, 1\n  initial 0\n  marked [0, 1]\n  \
            0 -> 1 : a\n}\n"),
        right: Example::of("events a\nautomaton G {\n  states 0, 1\n  initial 0\n  marked 0, 1\n  \
            0 -> 1 : a\n}\n"),
    }
    EMPTY_VARIANT = "W0215" {
        title: "A reference answer is empty for some students",
        explanation: "With the numbers that `one_of` drew for a student, a set that a question \
            uses is empty. That student would earn the mark for `O`, so `fdes handout` writes \
            nothing. A question whose answer is always empty is written `K is empty`.",
        wrong: Example {
            role: Role::Checks,
            options: &["--id", "17"],
            ..Example::of("events a\nlet g = one_of(0.5, 0.9)\nsubmitted K\nassert K >= cut(0.7/a, g)\n")
        },
        right: Example {
            role: Role::Checks,
            options: &["--id", "17"],
            ..Example::of("events a\nlet g = one_of(0.5, 0.6)\nsubmitted K\nassert K >= cut(0.7/a, g)\n")
        },
    }
}
