//! Help on the field's own words, each with the way to write it.

use super::topic::Topic;

pub(super) const TERMS: &[Topic] = &[
    Topic {
        names: "plant",
        usage: "plant",
        doc: "The system as it would behave with no control. It is a language or an automaton, \
            often several joined by `||`, and it is what stands after `wrt`.",
        example: "automaton M { initial idle; idle -> busy : a | 0.9; busy -> idle : b }\n\
            let Plant = M || G\nPlant(ab)",
    },
    Topic {
        names: "specification spec legal",
        usage: "specification",
        doc: "The behaviour that is allowed: a language, a `requirement`, or an automaton with \
            just the events that it cares about. Compose either of the last two with the plant, \
            so that the other events stay free. It is what stands before `wrt`.",
        example: "automaton Once { initial 0; 0 -> 1 : a }\ngenerated(supc G || Once wrt G)",
    },
    Topic {
        names: "forbid forbidden disable avoid",
        usage: "forbid",
        doc: "A specification forbids an event wherever it has that event but no arc for it. An \
            `events` line gives it an event with no arc at all. To forbid words, take them and \
            all that follows them from the plant with `\\`. To forbid states, or an event in \
            some states, write a `requirement` with `never` or `needs`.",
        example: "automaton NoB { initial 0; events b }\ngenerated(G || NoB)\nL \\ aa.E*\n\
            requirement Idle { never G at 1 }\ngenerated(G || Idle)",
    },
    Topic {
        names: "engine symbolic explicit large",
        usage: "engine",
        doc: "The explicit engine lists states, and ends at about ten million. The symbolic one \
            works on sets of them, and often goes far beyond. fdes uses whichever is quicker, and \
            the answers are the same; `--engine` forces one. A symbolic result is counted, \
            composed, cut, explained and simulated without a list of its states.",
        example: "for i in 1..40 {\n  events flip[i]\n  \
            automaton Switch[i] { initial 0; 0 -> 1 : flip[i]; 1 -> 0 : flip[i] }\n}\n\
            states(parallel(Switch[i] for i in 1..40))",
    },
    Topic {
        names: "controllability",
        usage: "controllability",
        doc: "K is controllable if it never asks to hold back an event that cannot be held back. \
            That is, K(s) ∧ L(sa) = K(sa) for each word s and uncontrollable event a, where ∧ is \
            the minimum. Only such a K can be a closed loop; `supc` finds the nearest below.",
        example: "K is controllable wrt L",
    },
    Topic {
        names: "observability observation",
        usage: "observability",
        doc: "K is observable if it treats a controllable event alike after words that look \
            alike. Two words do if they differ only in `unobservable` events. A supervisor that \
            misses those events needs K to be observable as well as controllable.",
        example: "unobservable b\nK is observable wrt L",
    },
    Topic {
        names: "degree degrees",
        usage: "degree",
        doc: "How far an event is beyond control, from 0 for a controllable one to 1. No \
            supervisor gives it less. K is then controllable if K(s) ∧ degree(a) ∧ L(sa) ≤ K(sa).",
        example: "uncontrollable c | 0.7\nε + 0.7/c is controllable wrt ε + c\n\
            ε + 0.6/c is controllable wrt ε + c",
    },
    Topic {
        names: "decentralized sites coobservability",
        usage: "decentralized control",
        doc: "Control by several supervisors, each of which sees and restricts only some events. \
            `coobservable` says whether they can achieve K, `site` makes each, and `&` joins them.",
        example: "coobservable(K, L, {a}, {a}, {b}, {a})\n\
            (site(K, L, {a}, {a}) & site(K, L, {b}, {a})) / L",
    },
    Topic {
        names: "fuzzy-state max-product",
        usage: "fuzzy state",
        doc: "A grade for each state of an automaton: how possible it is that the automaton is \
            there. `after` gives it by max-min, `after_product` by max-product, and `estimate` \
            from what was observed.",
        example: "automaton H { initial p; p -> p : a | 0.4; p -> q : a | 0.8 }\n\
            after(H, a)\npossibility(after(H, a), H at q)",
    },
    Topic {
        names: "diagnosis diagnosability fault",
        usage: "diagnosis",
        doc: "Finding out from the observable events that an unobservable fault has happened. \
            `diagnosable` says whether that always succeeds, `ambiguity` at what grade it fails, \
            and `diagnoser` does it. `opaque` asks the opposite: whether a secret is kept.",
        example: "unobservable f\nautomaton H { initial 0; 0 -> 0 : a; 0 -> 1 : f | 0.6; \
            1 -> 1 : a }\nambiguity(H, {f})",
    },
    Topic {
        names: "marking blocking deadlock",
        usage: "marking",
        doc: "The states at which a task is complete, named on an automaton's `marked` line. \
            `marked(G)` has the words that end there. G is nonblocking if every path can go on to \
            one at no loss of grade, and `supcon` makes it so.",
        example: "marked(G)(ab)\nG is nonblocking",
    },
    Topic {
        names: "supremal greatest",
        usage: "supremal",
        doc: "The greatest language within a specification that has a property. `supc` gives the \
            controllable one, `supcon` the controllable and nonblocking one, `supn` the normal \
            one, and `supcn` the controllable and normal one.",
        example: "supc K wrt L",
    },
    Topic {
        names: "infimal least",
        usage: "infimal",
        doc: "The least language that contains a specification and has a property. `infc` gives \
            the controllable one, and `infco` the controllable and observable one.",
        example: "infc K wrt L",
    },
    Topic {
        names: "closed-loop closed loop",
        usage: "closed loop",
        doc: "What a plant L does under a supervisor S. It is written `S / L`. Each event is held \
            to the grade that S gives it, and no word rises above its prefix.",
        example: "let S = supervisor (supc K wrt L) wrt L\nS / L",
    },
];
