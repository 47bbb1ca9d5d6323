//! The checker's diagnostic codes, each with its page for `fdes explain`.

pub(crate) mod warnings;

use crate::diagnostic::{Example, Role, codes};
pub(super) use warnings::*;

const CONTROLLABLE_FSM: &str = "1\n\n0\t1\t1\na\t0\tc\to\n";
const UNCONTROLLABLE_FSM: &str = "1\n\n0\t1\t1\na\t0\tuc\to\n";

codes! {
    UNKNOWN_NAME = "E0201" {
        title: "A name means nothing",
        explanation: "A name must be a value that you have defined, a declared event, a word made \
            of declared events, or a built-in. Capital and small letters differ.",
        wrong: Example::of("events a, b\nlet Plant = ε + a + ab\nplant\n"),
        right: Example::of("events a, b\nlet Plant = ε + a + ab\nPlant\n"),
    }
    UNDECLARED_EVENT = "E0202" {
        title: "An event is not declared",
        explanation: "Events are declared before they are used, with `events` or with a status \
            such as `uncontrollable`. That is how a misspelt event is caught, and how \
            `ab` is known to be `a` and then `b`.",
        wrong: Example::of("language L = 1/ε + 0.9/a + 0.7/ab\n"),
        right: Example::of("events a, b\nlanguage L = 1/ε + 0.9/a + 0.7/ab\n"),
    }
    USED_TOO_EARLY = "E0203" {
        title: "A name is used before it is introduced",
        explanation: "A file is read from the top down, and each statement can use only what \
            stands above it. A definition cannot use the name that it defines.",
        wrong: Example::of("events a\nclosure(K)\nlet K = aa\n"),
        right: Example::of("events a\nlet K = aa\nclosure(K)\n"),
    }
    AMBIGUOUS_WORD = "E0204" {
        title: "A word can be split in more than one way",
        explanation: "Events can be written side by side only where there is one way to tell them \
            apart. Dots between them always work.",
        wrong: Example::of("events a, ab, ba\naba\n"),
        right: Example::of("events a, ab, ba\na.ba + ab.a\n"),
    }
    DEFINED_TWICE = "E0205" {
        title: "A name is defined twice",
        explanation: "A name has one meaning throughout a file. Inside a loop, give it an index, \
            as in `M[i]`. Only at the prompt can a name be defined again.",
        wrong: Example::of("events a\nlet K = aa\nlet K = closure(K)\n"),
        right: Example::of("events a\nlet K = aa\nlet K' = closure(K)\n"),
    }
    NAME_CLASH = "E0206" {
        title: "A value has an event's name",
        explanation: "An event's name stands for the word of that one event, so no value or loop \
            variable can have it too.",
        wrong: Example::of("events g\nlet g = 0.5\n"),
        right: Example::of("events g\nlet grade = 0.5\ngrade/g\n"),
    }
    LAST_VALUE = "E0207" {
        title: "`_` has no value",
        explanation: "At the prompt, `_` stands for the result of the last query. It means nothing \
            in a file or before the first query, and it cannot be defined.",
        wrong: Example::of("events a\naa\nclosure(_)\n"),
        right: Example::of("events a\nlet K = aa\nclosure(K)\n"),
    }
    WRONG_TYPE = "E0210" {
        title: "A value is of the wrong kind",
        explanation: "A value is a number, a set of words, an automaton, a supervisor or a \
            verdict, and each operator works on some of these. An automaton can stand \
            wherever a set of words can.",
        wrong: Example::of("events a\nlanguage L = 1 + 0.9/a\n"),
        right: Example::of("events a\nlanguage L = 1/ε + 0.9/a\n"),
    }
    GRADE_RANGE = "E0211" {
        title: "A grade is out of range",
        explanation: "A grade says how possible something is, from 0 (not at all) to 1 (fully). \
            The threshold of `cut` must also be above 0.",
        wrong: Example::of("events a\n1.5/a\n"),
        right: Example::of("events a\n0.5/a\n"),
    }
    WRONG_WAY_ROUND = "E0212" {
        title: "The sides of `/` are the wrong way round",
        explanation: "In Zadeh notation the grade comes first and the word second. In a closed \
            loop the supervisor comes first and the plant second.",
        wrong: Example::of("events a\na/0.9\n"),
        right: Example::of("events a\n0.9/a\n"),
    }
    NEEDS_PARENTHESES = "E0213" {
        title: "An expression can be read in two ways",
        explanation: "Books differ on how `S / G || H` and `X / Y . Z` are grouped, so parentheses \
            have to say it.",
        wrong: Example::of("events a, b\nlet L = aba\nL / b.a\n"),
        right: Example::of("events a, b\nlet L = aba\nL / (b.a)\n"),
    }
    MISSING_DOT = "E0214" {
        title: "A word stands right before a parenthesis",
        explanation: "`X(w)` is the grade of the word w in X. To follow a word by something in \
            parentheses, put a dot between them.",
        wrong: Example::of("events a, b\na(ba)*\n"),
        right: Example::of("events a, b\na.(ba)*\n"),
    }
    NOT_ONE_WORD = "E0215" {
        title: "Exactly one word is needed",
        explanation: "`X(w)` and `S(w)` ask about one word. For the part of X that lies within a \
            set Y, write `X & Y`.",
        wrong: Example::of("events a, b\nlet L = 0.9/a + 0.5/b\nL(a + b)\n"),
        right: Example::of("events a, b\nlet L = 0.9/a + 0.5/b\nL & (a + b)\n"),
    }
    NOT_AN_EVENT = "E0216" {
        title: "A single event is needed",
        explanation: "An arc carries one event, and braces hold single events. A longer word takes \
            several arcs, and a set of longer words is written as a sum.",
        wrong: Example::of("events a, b\nautomaton G {\n  initial 0\n  0 -> 0 : ab\n}\n"),
        right: Example::of("events a, b\nautomaton G {\n  initial 0\n  0 -> 1 : a\n  1 -> 0 : b\n\
            }\n"),
    }
    ARGUMENTS = "E0217" {
        title: "A function has too few or too many arguments",
        explanation: "Each function takes a fixed list of arguments in parentheses. Only \
            `parallel`, `union`, `intersection`, `min` and `max` take any number, or a family \
            with `for`.",
        wrong: Example::of("events a\ncut(0.9/a)\n"),
        right: Example::of("events a\ncut(0.9/a, 0.5)\n"),
    }
    UNKNOWN_PROPERTY = "E0218" {
        title: "There is no such property",
        explanation: "After `is` or `is not` comes one of: controllable, observable, normal (these \
            three with `wrt`), nonblocking, deterministic, empty, finite, crisp, \
            language.",
        wrong: Example::of("events a\na* is infinite\n"),
        right: Example::of("events a\na* is not finite\n"),
    }
    PLANT = "E0219" {
        title: "`wrt` is missing or out of place",
        explanation: "A language is controllable, observable or normal only with respect to a \
            plant, which follows `wrt`. The other properties take no plant.",
        wrong: Example::of("events a\nlet K = ε + a\nK is controllable\n"),
        right: Example::of("events a\nlet K = ε + a\nK is controllable wrt a*\n"),
    }
    DIVISION_BY_ZERO = "E0220" {
        title: "Division by zero",
        explanation: "The number below a fraction, or after `%`, is 0. In a loop, look at where \
            the range starts.",
        wrong: Example::of("events a\nunion((1/k)/a^k for k in 0..3)\n"),
        right: Example::of("events a\nunion((1/k)/a^k for k in 1..3)\n"),
    }
    NOT_WHOLE = "E0221" {
        title: "A whole number is needed",
        explanation: "Indices, the ends of a range, exponents, lengths and numbered states are \
            whole numbers. Exponents and lengths are also 0 or more.",
        wrong: Example::of("events a\nlet n = 5/2\na^n\n"),
        right: Example::of("events a\nlet n = 6/2\na^n\n"),
    }
    NOT_CONSTANT = "E0222" {
        title: "A number is not known early enough",
        explanation: "Indices, ranges, exponents and numbered states are worked out before \
            anything runs. They can use written numbers, loop variables, and names \
            defined from those, but not the result of a function.",
        wrong: Example::of("events a\nlet n = states(automaton(aa))\na^n\n"),
        right: Example::of("events a\nlet n = 3\na^n\n"),
    }
    EMPTY_INTERSECTION = "E0223" {
        title: "An intersection has no members",
        explanation: "An intersection of nothing would hold every word, which is seldom what was \
            meant. A range such as `1..0` is empty.",
        wrong: Example::of("events a\nintersection(a^k for k in 1..0)\n"),
        right: Example::of("events a\nintersection(a^k for k in 1..1)\n"),
    }
    NO_INITIAL_STATE = "E0230" {
        title: "An automaton has no initial state",
        explanation: "An `initial` line says where an automaton starts. For the empty automaton, \
            write `initial` with nothing after it.",
        wrong: Example::of("events a\nautomaton G {\n  0 -> 1 : a\n}\n"),
        right: Example::of("events a\nautomaton G {\n  initial 0\n  0 -> 1 : a\n}\n"),
    }
    INITIAL_GRADE = "E0231" {
        title: "No initial state has grade 1",
        explanation: "In a list of initial states, one must have grade 1; others may have less. \
            To start with every grade below 1, write a vector after a `states` line. The empty word \
            then has grade 1 all the same.",
        wrong: Example::of("events a\nautomaton G {\n  initial 0 | 0.9, 1 | 0.4\n  0 -> 1 : a\n\
            }\n"),
        right: Example::of("events a\nautomaton G {\n  states 0, 1\n  initial [0.9, 0.4]\n  \
            0 -> 1 : a\n}\n"),
    }
    MATRIX_SIZE = "E0232" {
        title: "A vector or a matrix does not fit the states",
        explanation: "The `states` line gives the states their order. A vector has a grade for \
            each, and an event's one matrix has a row for each source and a column for each target.",
        wrong: Example::of("events a\nautomaton G {\n  states p, q\n  initial [1, 0]\n  \
            a = [0.4 0.8; 0.2]\n}\n"),
        right: Example::of("events a\nautomaton G {\n  states p, q\n  initial [1, 0]\n  \
            a = [0.4 0.8; 0.2 0]\n}\n"),
    }
    CONTRADICTION = "E0240" {
        title: "An event is given opposite statuses",
        explanation: "In a file, an event is either controllable or uncontrollable, and either \
            observable or unobservable. To overrule an imported model, state the status \
            before the import.",
        wrong: Example::of("controllable a, b\nuncontrollable b\nab\n"),
        right: Example::of("controllable a\nuncontrollable b\nab\n"),
    }
    STATUS_TOO_LATE = "E0241" {
        title: "A status is changed after it was used",
        explanation: "An event is controllable and observable until something says otherwise. Once \
            a result has depended on that, a change would leave the file with results \
            about two different systems.",
        wrong: Example::of("events a, b\nsupc ε + a wrt ε + a + ab\nuncontrollable b\n"),
        right: Example::of("events a, b\nuncontrollable b\nsupc ε + a wrt ε + a + ab\n"),
    }
    FILES_DISAGREE = "E0242" {
        title: "Imported files disagree on an event",
        explanation: "Two imported models give one event opposite statuses. A statement before the \
            imports overrules both.",
        wrong: Example {
            files: &[("plant.fsm", UNCONTROLLABLE_FSM), ("spec.fsm", CONTROLLABLE_FSM)],
            ..Example::of("import \"plant.fsm\" as G\nimport \"spec.fsm\" as K\n")
        },
        right: Example {
            files: &[("plant.fsm", UNCONTROLLABLE_FSM), ("spec.fsm", CONTROLLABLE_FSM)],
            ..Example::of("uncontrollable a\nimport \"plant.fsm\" as G\nimport \"spec.fsm\" as K\n")
        },
    }
    DEGREE = "E0243" {
        title: "A degree of controllability cannot stand here",
        explanation: "`uncontrollable a | 0.7` says that a supervisor can lower a to 0.7 and no \
            further. No other declaration takes a degree, and it must be a number that is known \
            before the file runs.",
        wrong: Example::of("controllable a | 0.7\na\n"),
        right: Example::of("uncontrollable a | 0.7\na\n"),
    }
    UNREADABLE = "E0250" {
        title: "An imported file cannot be read",
        explanation: "The file is missing, or is not one that you may read. Its path starts from \
            the folder of the file that imports it, or at the prompt from the current \
            folder.",
        wrong: Example {
            files: &[("common.fdes", "events a, b\n")],
            ..Example::of("import \"comon.fdes\"\n")
        },
        right: Example {
            files: &[("common.fdes", "events a, b\n")],
            ..Example::of("import \"common.fdes\"\n")
        },
    }
    IMPORT_CYCLE = "E0251" {
        title: "Files import each other",
        explanation: "A file cannot import itself, directly or through others, because each would \
            have to be read before the other.",
        wrong: Example {
            files: &[("plant.fdes", "import \"spec.fdes\"\n"), ("spec.fdes", "import \"plant.fdes\"\n")],
            ..Example::of("import \"plant.fdes\"\n")
        },
        right: Example {
            files: &[("plant.fdes", "import \"spec.fdes\"\n"), ("spec.fdes", "events a\n")],
            ..Example::of("import \"plant.fdes\"\n")
        },
    }
    IMPORT_FORM = "E0252" {
        title: "An import does not suit its file",
        explanation: "A .fdes file brings its own names, so it is imported without `as` or `from`. \
            Another tool's file gives one automaton, which `as` names.",
        wrong: Example {
            files: &[("plant.fsm", UNCONTROLLABLE_FSM)],
            ..Example::of("import \"plant.fsm\"\n")
        },
        right: Example {
            files: &[("plant.fsm", UNCONTROLLABLE_FSM)],
            ..Example::of("import \"plant.fsm\" as G\n")
        },
    }
    IMPORT_NOT_ALLOWED = "E0253" {
        title: "A submission imports a file that is not allowed",
        explanation: "Under `fdes grade`, a submission can import only the files that the \
            instructor lists with `--allow`. They are matched by file name, whatever \
            folder the import names, and without regard to case or a copy's ` (1)`.",
        wrong: Example {
            files: &[("common.fdes", "events a, b\n")],
            role: Role::Submission,
            options: &["--allow", "common.fdes"],
            ..Example::of("import \"answers.fdes\"\nlet K = ε + ab\n")
        },
        right: Example {
            files: &[("common.fdes", "events a, b\n")],
            role: Role::Submission,
            options: &["--allow", "common.fdes"],
            ..Example::of("import \"common.fdes\"\nlet K = ε + ab\n")
        },
    }
    SUBMITTED = "E0260" {
        title: "`submitted` is used outside `fdes grade`",
        explanation: "`submitted` names what each student supplies, so a file that has it runs \
            only as the checks of `fdes grade CHECKS SUBMISSION…`.",
        wrong: Example::of("events a\nsubmitted K\nassert K == a\n"),
        right: Example::of("events a\nlet K = a\nassert K == a\n"),
    }
    POINTS = "E0261" {
        title: "The points of an assertion are not a fixed number",
        explanation: "The number after an assertion's label is what the question is worth. It is 0 \
            or more, and the same for every submission.",
        wrong: Example::of("assert 1 < 2, \"order\", 1 - 2\n"),
        right: Example::of("assert 1 < 2, \"order\", 2\n"),
    }
    CHOICE = "E0262" {
        title: "`one_of` cannot draw a number here",
        explanation: "`one_of` gives each student one of some fixed numbers. Handouts and marking \
            know the number by its name, so it is the whole value of a `let`, outside any loop.",
        wrong: Example::of("events a\nε + one_of(0.6, 0.7)/a\n"),
        right: Example::of("events a\nlet g = one_of(0.6, 0.7)\nε + g/a\n"),
    }
    NO_SUCH_STATE = "E0270" {
        title: "There is no such state or value",
        explanation: "After `at` stands one of the automaton's own states, or one of the variable's \
            values. In a block with a `states` line, every state must be on such a line.",
        wrong: Example::of("events push\nautomaton Door { initial shut; shut -> open : push }\n\
            possibility(Door, Door at opened)\n"),
        right: Example::of("events push\nautomaton Door { initial shut; shut -> open : push }\n\
            possibility(Door, Door at open)\n"),
    }
    VARIABLE_VALUES = "E0271" {
        title: "A variable cannot have these values",
        explanation: "A variable runs through a range of whole numbers, a list of names, or \
            `{false, true}`. It starts at the first of them, unless `=` names others.",
        wrong: Example::of("variable parts in 3..0\n"),
        right: Example::of("variable parts in 0..3 = 3\n"),
    }
    NOT_ASSIGNABLE = "E0272" {
        title: "This cannot be assigned",
        explanation: "`do` gives new values to variables, each at most once. A name made by `let` \
            never changes, and an automaton moves only along its own arcs.",
        wrong: Example::of("events put\nlet parts = 0\n\
            automaton Bin { initial s; s -> s : put do parts := parts + 1 }\n"),
        right: Example::of("events put\nvariable parts in 0..3\n\
            automaton Bin { initial s; s -> s : put do parts := parts + 1 }\n"),
    }
    TOO_LARGE = "L0201" {
        title: "The program grows too large",
        explanation: "Loops and imports are written out before anything runs. All loops together \
            may come to 10 million names, numbers and operators, where arithmetic on very long \
            numbers counts for more; imports may nest 64 deep, and so may a value in a list or a \
            call; and a file may hold 64 MiB.",
        wrong: Example::of("for i in 1..100000000000 { events a[i] }\n"),
        right: Example::of("for i in 1..100 { events a[i] }\n"),
    }
    EXPONENT_TOO_LARGE = "L0202" {
        title: "An exponent is too large",
        explanation: "`X^n` makes n copies of X, and n may be at most 1,000,000. `X*` allows any \
            number of repetitions at no cost.",
        wrong: Example::of("events a\na^99999999999\n"),
        right: Example::of("events a\na*\n"),
    }
    NUMBER_TOO_LARGE = "L0203" {
        title: "A computed number is too large",
        explanation: "Whole numbers in indices, ranges, exponents and states must stay below about \
            9.2 × 10^18 in size. Other numbers may have 1,000 digits above and below the \
            fraction line.",
        wrong: Example::of("events a[4000000000 * 4000000000]\n"),
        right: Example::of("events a[4000 * 4000]\n"),
    }
}
