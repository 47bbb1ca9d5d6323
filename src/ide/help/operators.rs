//! Help on the operators, from the tightest to the loosest.

use super::topic::Topic;

pub(super) const OPERATORS: &[Topic] = &[
    Topic {
        names: "() ( ) apply",
        usage: "X(w)",
        doc: "The grade of the word w in a set or an automaton.",
        example: "L(ab)",
    },
    Topic {
        names: "() ( ) apply",
        usage: "S(w)",
        doc: "The fuzzy set of events that a supervisor allows after the word w. \
            `S(w)(a)` is the grade of one of them.",
        example: "let S = supervisor (supc K wrt L) wrt L\nS(ε)\nS(ε)(a)",
    },
    Topic {
        names: "* star",
        usage: "X*",
        doc: "Any number of words of X, one after another. \
            After a run of events it binds to the last, so `ab*` is `a.(b*)`.",
        example: "words((0.8/ab)*, 4)",
    },
    Topic {
        names: "^ power",
        usage: "X^n",
        doc: "Exactly n words of X, one after another. \
            After a run of events it binds to the last, so `ab^2` is `abb`.",
        example: "(a + 0.5/b)^2",
    },
    Topic {
        names: ". · concatenation",
        usage: "X . Y",
        doc: "Concatenation: a word of X and then a word of Y, at the lower of their grades. \
            Where a word splits in several ways, the best counts.",
        example: "(0.8/a + 0.3/b) . (0.5/b)",
    },
    Topic {
        names: "/ lower fraction",
        usage: "g/X",
        doc: "Lowers every grade of X to at most g. Between two numbers it is a fraction, \
            so `1/3/a` gives `a` a third.",
        example: "0.7/K",
    },
    Topic {
        names: "/ closed-loop",
        usage: "S / G",
        doc: "The closed loop: what the plant G does under the supervisor S. \
            Each event gets the lowest of the word's grade, the plant's and the supervisor's.",
        example: "let S = supervisor (supc K wrt L) wrt L\nS / L",
    },
    Topic {
        names: "/ quotient",
        usage: "X / Y",
        doc: "The quotient: the words that a word of Y completes to a word of X.",
        example: "L / b",
    },
    Topic {
        names: "* times multiplication",
        usage: "m * n",
        doc: "The product of two numbers. It is told from the star by what stands on both sides.",
        example: "0.5 * L(a)\n\
            2 * (3 + 1)",
    },
    Topic {
        names: "% remainder mod",
        usage: "m % n",
        doc: "The remainder of one whole number after division by another. It is never negative.",
        example: "17 % 5\n\
            -1 % 5",
    },
    Topic {
        names: "|| ∥ composition",
        usage: "G || H",
        doc: "Parallel composition: a shared event needs both automata, and any other only its \
            own.",
        example: "events c\nautomaton H { initial x; x -> y : b; y -> x : c | 0.5 }\nG || H",
    },
    Topic {
        names: "& ∩",
        usage: "X & Y",
        doc: "Intersection: each word at the lower of its two grades. Of two automata, an \
            automaton. Of two supervisors, the one that gives each event the lower grade.",
        example: "L & a*",
    },
    Topic {
        names: "×",
        usage: "G × H",
        doc: "The product: both automata move on every event. \
            Its alphabet is the shared events, and it is also `product(G, H)`.",
        example: "G × automaton(K)",
    },
    Topic {
        names: "\\ ∖ difference",
        usage: "X \\ Y",
        doc: "Difference: the words where X exceeds Y, at the grade that X gives them.",
        example: "L \\ K",
    },
    Topic {
        names: "+ ∪",
        usage: "X + Y",
        doc: "Union: each word at the higher of its two grades. Of numbers, their sum.",
        example: "K + 0.9/a + 0.2/b",
    },
    Topic {
        names: "- minus",
        usage: "m - n",
        doc: "One number minus another.",
        example: "1 - L(ab)",
    },
];
