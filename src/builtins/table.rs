//! Every built-in name, with its meaning, its help and an example.

use super::{Builtin, Extreme, Function, Meaning, Parameter, Returns, Type};
use crate::model::Status;

const SET: Returns = Returns::Always(Type::Set);
const AUTOMATON: Returns = Returns::Always(Type::Automaton);
const NUMBER: Returns = Returns::Always(Type::Number);

pub(crate) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "O",
        usage: "O",
        doc: "The empty set, also `∅`.",
        example: "K \\ L == O",
        meaning: Meaning::EmptySet,
    },
    Builtin {
        name: "E",
        usage: "E",
        doc: "The events declared so far.",
        example: "E",
        meaning: Meaning::Events(None),
    },
    Builtin {
        name: "Ec",
        usage: "Ec",
        doc: "The controllable events declared so far.",
        example: "Ec",
        meaning: Meaning::Events(Some(Status::Controllable)),
    },
    Builtin {
        name: "Euc",
        usage: "Euc",
        doc: "The uncontrollable events declared so far.",
        example: "K . Euc & L",
        meaning: Meaning::Events(Some(Status::Uncontrollable)),
    },
    Builtin {
        name: "Eo",
        usage: "Eo",
        doc: "The observable events declared so far.",
        example: "project(L, Eo)",
        meaning: Meaning::Events(Some(Status::Observable)),
    },
    Builtin {
        name: "Euo",
        usage: "Euo",
        doc: "The unobservable events declared so far.",
        example: "Euo",
        meaning: Meaning::Events(Some(Status::Unobservable)),
    },
    Builtin {
        name: "supp",
        usage: "supp(X)",
        doc: "The crisp set of words with a grade above 0. Of an automaton, an automaton.",
        example: "supp(K)",
        meaning: Meaning::Function(Function::Supp, &[Parameter::Words], Returns::LikeFirst),
    },
    Builtin {
        name: "cut",
        usage: "cut(X, g)",
        doc: "The crisp set of words of grade at least g, for g above 0. Of an automaton, an \
            automaton.",
        example: "cut(L, 0.7)",
        meaning: Meaning::Function(
            Function::Cut,
            &[Parameter::Words, Parameter::Grade],
            Returns::LikeFirst,
        ),
    },
    Builtin {
        name: "levels",
        usage: "levels(X)",
        doc: "The grades above 0 that the words of X have, lowest first.",
        example: "levels(L)",
        meaning: Meaning::Function(
            Function::Levels,
            &[Parameter::Words],
            Returns::Always(Type::Levels),
        ),
    },
    Builtin {
        name: "closure",
        usage: "closure(X)",
        doc: "Gives each word the best grade of any word of X that starts with it.",
        example: "closure(ε + 0.5/aba)",
        meaning: Meaning::Function(Function::Closure, &[Parameter::Words], SET),
    },
    Builtin {
        name: "words",
        usage: "words(X, n)",
        doc: "The words of X of length at most n.",
        example: "words(G, 3)",
        meaning: Meaning::Function(Function::Words, &[Parameter::Words, Parameter::Count], SET),
    },
    Builtin {
        name: "generated",
        usage: "generated(G)",
        doc: "The generated language: a word has the grade of the weakest arc on its best path.",
        example: "generated(G)",
        meaning: Meaning::Function(Function::Generated, &[Parameter::Words], SET),
    },
    Builtin {
        name: "marked",
        usage: "marked(G)",
        doc: "The marked language, which also counts the marking of the last state. Of a set, the \
            set.",
        example: "marked(G)",
        meaning: Meaning::Function(Function::Marked, &[Parameter::Words], SET),
    },
    Builtin {
        name: "alphabet",
        usage: "alphabet(G)",
        doc: "The events of an automaton, or those in the words of a set.",
        example: "alphabet(G)",
        meaning: Meaning::Function(Function::Alphabet, &[Parameter::Words], SET),
    },
    Builtin {
        name: "states",
        usage: "states(G)",
        doc: "The number of accessible states.",
        example: "states(G)",
        meaning: Meaning::Function(Function::States, &[Parameter::Automaton], NUMBER),
    },
    Builtin {
        name: "transitions",
        usage: "transitions(G)",
        doc: "The number of arcs between accessible states.",
        example: "transitions(G)",
        meaning: Meaning::Function(Function::Transitions, &[Parameter::Automaton], NUMBER),
    },
    Builtin {
        name: "automaton",
        usage: "automaton(X)",
        doc: "An automaton that marks X and generates its closure.",
        example: "automaton(K)",
        meaning: Meaning::Function(Function::Automaton, &[Parameter::Words], AUTOMATON),
    },
    Builtin {
        name: "accessible",
        usage: "accessible(G)",
        doc: "Keeps the states that can be reached.",
        example: "accessible(G)",
        meaning: Meaning::Function(Function::Accessible, &[Parameter::Automaton], AUTOMATON),
    },
    Builtin {
        name: "trim",
        usage: "trim(G)",
        doc: "Keeps the states on a path from an initial to a marked state.",
        example: "trim(G)",
        meaning: Meaning::Function(Function::Trim, &[Parameter::Automaton], AUTOMATON),
    },
    Builtin {
        name: "determinize",
        usage: "determinize(G)",
        doc: "A deterministic automaton with the same generated and marked languages.",
        example: "determinize(automaton(a* . ab))",
        meaning: Meaning::Function(Function::Determinize, &[Parameter::Automaton], AUTOMATON),
    },
    Builtin {
        name: "minimize",
        usage: "minimize(G)",
        doc: "A small deterministic automaton with the same generated and marked languages; the \
            smallest if G is crisp.",
        example: "minimize(automaton(supp(L)))",
        meaning: Meaning::Function(Function::Minimize, &[Parameter::Automaton], AUTOMATON),
    },
    Builtin {
        name: "project",
        usage: "project(X, {a, b})",
        doc: "Keeps these events and erases the others from every word. Of an automaton, its \
            observer.",
        example: "project(L, {a})",
        meaning: Meaning::Function(
            Function::Project,
            &[Parameter::Words, Parameter::Events],
            Returns::LikeFirst,
        ),
    },
    Builtin {
        name: "selfloop",
        usage: "selfloop(G, {a, b})",
        doc: "Adds a loop of grade 1 for these events at every state.",
        example: "selfloop(automaton(ε + a), {b})",
        meaning: Meaning::Function(
            Function::Selfloop,
            &[Parameter::Automaton, Parameter::Events],
            AUTOMATON,
        ),
    },
    Builtin {
        name: "rename",
        usage: "rename(G, a, b)",
        doc: "Puts the event b wherever G has a.",
        example: "rename(G, a, b)",
        meaning: Meaning::Function(
            Function::Rename,
            &[Parameter::Automaton, Parameter::Event, Parameter::Event],
            AUTOMATON,
        ),
    },
    Builtin {
        name: "freedom",
        usage: "freedom(K, L, w, a)",
        doc: "The grades that a supervisor achieving K in L may give the event a after the word w.",
        example: "freedom(infc K wrt L, L, a, a)",
        meaning: Meaning::Function(
            Function::Freedom,
            &[
                Parameter::Words,
                Parameter::Words,
                Parameter::Word,
                Parameter::Event,
            ],
            Returns::Always(Type::Interval),
        ),
    },
    Builtin {
        name: "product",
        usage: "product(G, H)",
        doc: "The product, also `G × H`: both move on every event, and the alphabet is the shared \
            events.",
        example: "product(G, automaton(K))",
        meaning: Meaning::Product,
    },
    Builtin {
        name: "parallel",
        usage: "parallel(M[i] for i in 1..n)",
        doc: "The parallel composition of a family or a list. An empty one constrains nothing.",
        example: "parallel(G, G)",
        meaning: Meaning::Parallel,
    },
    Builtin {
        name: "union",
        usage: "union(X[i] for i in 1..n)",
        doc: "The union of a family or a list. An empty one is `O`.",
        example: "union((1/k)/a^k for k in 1..3)",
        meaning: Meaning::Union,
    },
    Builtin {
        name: "intersection",
        usage: "intersection(X[i] for i in 1..n)",
        doc: "The intersection of a family or a list, which must not be empty.",
        example: "intersection(K, L, a*)",
        meaning: Meaning::Intersection,
    },
    Builtin {
        name: "min",
        usage: "min(x, y)",
        doc: "The least of two or more numbers, or of a family: the ∧ of a formula.",
        example: "min(K(a), L(ab))",
        meaning: Meaning::Extreme(Extreme::Min),
    },
    Builtin {
        name: "max",
        usage: "max(x, y)",
        doc: "The greatest of two or more numbers, or of a family: the ∨ of a formula.",
        example: "max(L(a^k) for k in 1..3)",
        meaning: Meaning::Extreme(Extreme::Max),
    },
];
