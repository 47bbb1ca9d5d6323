//! Help on the words and signs that stand around synthesis and properties.

use super::topic::Topic;

pub(super) const WRT: &[Topic] = &[Topic {
    names: "wrt",
    usage: "… K wrt L",
    doc: "\"With respect to\": K is the specification, and L the plant. \
            Both are fuzzy languages or automata, and only the part of K inside L counts. \
            As an operand of an operator, the whole form needs parentheses.",
    example: "(supc K wrt L) & a*",
}];

pub(super) const COMPARISONS: &[Topic] = &[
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
];

pub(super) const LOGIC: &[Topic] = &[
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
