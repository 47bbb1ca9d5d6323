//! Help on synthesis and on verdicts.

use super::Topic;

pub(super) const SYNTHESIS: &[Topic] = &[
    Topic {
        names: "wrt",
        usage: "… K wrt L",
        doc: "\"With respect to\": K is the specification, and L the plant. \
            Both are fuzzy languages or automata, and only the part of K inside L counts. \
            As an operand of an operator, the whole form needs parentheses.",
        example: "(supc K wrt L) & a*",
    },
    Topic {
        names: "supc",
        usage: "supc K wrt L",
        doc: "The greatest controllable language inside K. \
            It is `O`, with the reason, if ε cannot keep grade 1.",
        example: "supc K wrt L",
    },
    Topic {
        names: "infc",
        usage: "infc K wrt L",
        doc: "The least controllable language that holds K. It equals `K . Euc* & L`.",
        example: "infc K wrt L",
    },
    Topic {
        names: "supcon",
        usage: "supcon K wrt G",
        doc: "The greatest controllable and nonblocking behaviour of G inside K. \
            It works on the marked languages, and gives an automaton.",
        example: "supcon (ε + 0.8/ab) wrt G",
    },
    Topic {
        names: "supn",
        usage: "supn K wrt L",
        doc: "The greatest normal language inside K.",
        example: "unobservable u\nsupn (ε + a + u + 0.4/ua) wrt (ε + a + u + ua)",
    },
    Topic {
        names: "supcn",
        usage: "supcn K wrt L",
        doc: "The greatest language inside K that is both controllable and normal.",
        example: "unobservable u\nsupcn (ε + a + 0.2/ab + u + ua) wrt (ε + a + ab + u + ua)",
    },
    Topic {
        names: "infco",
        usage: "infco K wrt L",
        doc: "The least language that holds K and is both controllable and observable.",
        example: "unobservable u\ninfco (ε + 0.7/a + u) wrt (ε + a + u + ua)",
    },
    Topic {
        names: "scp",
        usage: "scp La, Ll wrt L",
        doc: "Whether some supervisor allows all of La and keeps within Ll. \
            This is the supervisory control problem, and La must lie inside L.",
        example: "scp (ε + 0.5/a), K wrt L\nscp (ε + 0.8/a), K wrt L",
    },
    Topic {
        names: "supervisor",
        usage: "supervisor K wrt L",
        doc: "The supervisor whose closed loop is K. \
            K must be controllable, observable and not empty.",
        example: "supervisor (supc K wrt L) wrt L",
    },
    Topic {
        names: "supervisor",
        usage: "supervisor La, Ll wrt L",
        doc: "The supervisor with the greatest closed loop between La and Ll.",
        example: "supervisor (ε + 0.5/a), K wrt L",
    },
];

pub(super) const VERDICTS: &[Topic] = &[
    Topic {
        names: "== != ≠",
        usage: "X == Y",
        doc: "Whether two values are equal; `!=` is the opposite. Automata are compared by their \
            generated languages, so use `marked(…)` for the marked ones.",
        example: "K == L\nK != L",
    },
    Topic {
        names: "<= ⊆ < >= ⊇ >",
        usage: "X <= Y",
        doc: "Whether no word has a higher grade in X than in Y. `<` also asks that they differ, \
            and `>=` and `>` go the other way. Numbers are compared by size.",
        example: "K <= L\nK >= L",
    },
    Topic {
        names: "is",
        usage: "X is …",
        doc: "Asks whether X has a property; `is not` asks the opposite. \
            A false verdict comes with a shortest word that shows why.",
        example: "K is not empty",
    },
    Topic {
        names: "controllable",
        usage: "K is controllable wrt L",
        doc: "Whether K allows all that cannot be stopped. That is, K(sa) is the lower of K(s) and \
            L(sa) for every word s and uncontrollable event a.",
        example: "K is controllable wrt L",
    },
    Topic {
        names: "observable",
        usage: "K is observable wrt L",
        doc: "Whether K needs no different decisions after words that look alike.",
        example: "unobservable u\n(ε + 0.7/a + u) is observable wrt (ε + a + u + ua)",
    },
    Topic {
        names: "normal",
        usage: "K is normal wrt L",
        doc: "Whether K can be told from L and what is seen of K. That is, K(s) is the lower of \
            L(s) and the best grade in K of a word that looks like s.",
        example: "unobservable u\n(ε + a) is normal wrt (ε + a + u)",
    },
    Topic {
        names: "nonblocking",
        usage: "G is nonblocking",
        doc: "Whether every path can go on to a marked state without losing grade.",
        example: "G is nonblocking",
    },
    Topic {
        names: "deterministic",
        usage: "G is deterministic",
        doc: "Whether G has at most one initial state, and no state with two arcs for one event.",
        example: "G is deterministic",
    },
    Topic {
        names: "empty",
        usage: "X is empty",
        doc: "Whether no word has a grade above 0.",
        example: "K \\ L is empty",
    },
    Topic {
        names: "finite",
        usage: "X is finite",
        doc: "Whether only finitely many words have a grade above 0.",
        example: "G is finite",
    },
    Topic {
        names: "crisp",
        usage: "X is crisp",
        doc: "Whether every word has grade 0 or 1.",
        example: "K is crisp",
    },
    Topic {
        names: "language",
        usage: "X is language",
        doc: "Whether X is a fuzzy language. \
            That is, it is empty, or ε has grade 1 and no word has a higher grade than its prefix.",
        example: "ε + 0.5/a + 0.8/ab is language",
    },
    Topic {
        names: "true false",
        usage: "true",
        doc: "The verdicts `true` and `false`, written out.",
        example: "true and not false",
    },
    Topic {
        names: "not",
        usage: "not C",
        doc: "The opposite of a verdict.",
        example: "not K == L",
    },
    Topic {
        names: "and",
        usage: "C and D",
        doc: "Whether both verdicts hold. If not, the reason is that of the first to fail.",
        example: "K <= L and K is crisp",
    },
    Topic {
        names: "or",
        usage: "C or D",
        doc: "Whether at least one of the verdicts holds.",
        example: "K is crisp or K is finite",
    },
];
