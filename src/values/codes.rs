//! The mistakes and limits that show only when a program runs.

use crate::diagnostic::{Example, codes};

codes! {
    WRONG_VALUE = "E0301" {
        title: "A value of the wrong sort",
        explanation: "Some operands can be judged only when the file runs: a computed grade must \
            lie in [0, 1], the w in X(w) must be exactly one word, and a set of events may hold no \
            longer word.",
        wrong: Example::of("events a\nuncontrollable b\nlanguage L = 1/ε + 0.9/a + 0.7/ab\n\
            L(supp(L))"),
        right: Example::of("events a\nuncontrollable b\nlanguage L = 1/ε + 0.9/a + 0.7/ab\nL(ab)"),
    }
    EPSILON_BELOW_ONE = "E0302" {
        title: "A language without ε at grade 1",
        explanation: "A fuzzy language says how possible each history is. The empty history ε has \
            always happened, so it has grade 1 in every language but the empty one.",
        wrong: Example::of("events a\nlanguage L = 0.9/a"),
        right: Example::of("events a\nlanguage L = 1/ε + 0.9/a"),
    }
    OUTRANKS_PREFIX = "E0303" {
        title: "A word has more than its prefix",
        explanation: "A history cannot be more possible than its own beginning, so in a fuzzy \
            language grades never rise as a word grows. closure(X) raises each prefix just as far \
            as that needs.",
        wrong: Example::of("events a, b\nlanguage L = 1/ε + 0.5/a + 0.7/ab"),
        right: Example::of("events a, b\nlanguage L = 1/ε + 0.7/a + 0.7/ab"),
    }
    NO_SUPERVISOR = "E0304" {
        title: "No supervisor achieves this",
        explanation: "A supervisor exists just when the language is not empty, is controllable \
            and, if some events are unobservable, is observable. The message shows a word on which \
            that fails. Ask for the nearest language that can be achieved.",
        wrong: Example::of("events a\nuncontrollable b\nlanguage L = 1/ε + 0.9/a + 0.7/ab\n\
            supervisor 1/ε + 0.9/a wrt L"),
        right: Example::of("events a\nuncontrollable b\nlanguage L = 1/ε + 0.9/a + 0.7/ab\n\
            supervisor (infc 1/ε + 0.9/a wrt L) wrt L"),
    }
    IMPOSSIBLE_RULE = "E0305" {
        title: "A supervisor is asked to do the impossible",
        explanation: "A supervisor cannot weaken an uncontrollable event, and cannot see an \
            unobservable one. So its lines give uncontrollable events grade 1 or leave them out, \
            and match only observed words.",
        wrong: Example::of("events a\nuncontrollable b\nsupervisor S { ε : 0.8/a + 0/b }"),
        right: Example::of("events a\nuncontrollable b\nsupervisor S { ε : 0.8/a + 1/b }"),
    }
    ASSERTION_FAILED = "E0306" {
        title: "An assertion does not hold",
        explanation: "The message gives a shortest word, or the values, on which the assertion \
            fails. The run goes on, and ends with exit status 1. Put `explain` before the \
            condition to see the definition with the numbers filled in.",
        wrong: Example::of("events a\nuncontrollable b\nlanguage L = 1/ε + 0.9/a + 0.7/ab\n\
            assert L(ab) == 0.9"),
        right: Example::of("events a\nuncontrollable b\nlanguage L = 1/ε + 0.9/a + 0.7/ab\n\
            assert L(ab) == 0.7"),
    }
    UNWRITABLE = "E0307" {
        title: "A file cannot be written",
        explanation: "An export is written whole or not at all. It needs a folder that exists and \
            may be written to, and it never replaces a file that the same run has read.",
        wrong: Example::of("events a\nuncontrollable b\n\
            automaton G { initial 0; marked 0; 0 -> 1 : a; 1 -> 0 : b }\n\
            export G to \"no-such-folder/g.svg\""),
        right: Example::of("events a\nuncontrollable b\n\
            automaton G { initial 0; marked 0; 0 -> 1 : a; 1 -> 0 : b }\nexport G to \"g.svg\""),
    }
    LACKS_COMPONENT = "E0308" {
        title: "A composition lacks a component that it reads",
        explanation: "A guard or a requirement reads the state of other automata, so it means \
            something only in a composition with them. The same goes for the condition of \
            `possibility`. A variable is there if some automaton of the composition mentions it.",
        wrong: Example::of("events push, enter\nautomaton Door { initial shut; shut -> open : push }\n\
            automaton Cat { initial out; out -> home : enter when Door at open }\n\
            states(Cat)"),
        right: Example::of("events push, enter\nautomaton Door { initial shut; shut -> open : push }\n\
            automaton Cat { initial out; out -> home : enter when Door at open }\n\
            states(Door || Cat)"),
    }
    MIXED_ROLES = "E0309" {
        title: "A plant and its specification are mixed up",
        explanation: "A plant says what can happen, whatever is wanted of it. So it holds no \
            requirement and reads no specification, and no specification assigns its variables.",
        wrong: Example::of("events push\nautomaton Door { initial shut; shut -> open : push }\n\
            requirement Closed { never Door at open }\n\
            let Held = Door || Closed\nsupcon Held wrt Held"),
        right: Example::of("events push\nautomaton Door { initial shut; shut -> open : push }\n\
            requirement Closed { never Door at open }\n\
            let Held = Door || Closed\nsupcon Held wrt Door"),
    }
    SPECIFICATION_CHOOSES = "E0310" {
        title: "A specification of `supstate` is nondeterministic",
        explanation: "The supervisor of `supstate` sees the state of the plant and of each \
            specification. So a specification's next state must follow from the event and the \
            state that it happens in.",
        wrong: Example::of("events a\nautomaton G { initial 0; 0 -> 1 : a }\n\
            automaton K { initial p; p -> p : a; p -> q : a }\nsupstate(G || K, G)"),
        right: Example::of("events a\nautomaton G { initial 0; 0 -> 1 : a }\n\
            automaton K { initial p; p -> p : a; p -> q : a }\nsupstate(G || determinize(K), G)"),
    }
    IMPOSSIBLE_SITE = "E0311" {
        title: "The sites do not fit the events",
        explanation: "A site is two sets of events: the observable ones that it sees, and the \
            controllable ones that it can restrict. For `coobservable`, each controllable event of \
            the plant needs a site that can restrict it.",
        wrong: Example::of("events a, b\nlanguage L = ε + a + b\ncoobservable(ε + a, L, {a}, {a})"),
        right: Example::of("events a, b\nlanguage L = ε + a + b\n\
            coobservable(ε + a, L, {a}, {a}, {b}, {b})"),
    }
    MARKING_DROPPED = "W0301" {
        title: "An automaton's marking is dropped",
        explanation: "Used as a set, an automaton stands for all that it generates, whether marked \
            or not. Say `generated(G)` if that is meant, or `marked(G)` for the completed words.",
        wrong: Example::of("events a\nuncontrollable b\n\
            automaton G { initial 0; marked 0; 0 -> 1 : a; 1 -> 0 : b }\nG . a"),
        right: Example::of("events a\nuncontrollable b\n\
            automaton G { initial 0; marked 0; 0 -> 1 : a; 1 -> 0 : b }\nmarked(G) . a"),
    }
    MARKINGS_DIFFER = "W0302" {
        title: "Equal automata mark different words",
        explanation: "`==` compares what two automata generate. These agree on that, but not on \
            which words are complete.",
        wrong: Example::of("events a\nuncontrollable b\n\
            automaton G { initial 0; marked 0; 0 -> 1 : a; 1 -> 0 : b }\n\
            automaton H { initial 0; 0 -> 1 : a; 1 -> 0 : b }\nG == H"),
        right: Example::of("events a\nuncontrollable b\n\
            automaton G { initial 0; marked 0; 0 -> 1 : a; 1 -> 0 : b }\n\
            automaton H { initial 0; 0 -> 1 : a; 1 -> 0 : b }\ngenerated(G) == generated(H)"),
    }
    EXCEEDS_PLANT = "W0303" {
        title: "The specification exceeds the plant",
        explanation: "Control can only lower the plant's grades, so a `wrt` form works on the \
            intersection of the two. A word that has more in the specification is often a \
            typing mistake.",
        wrong: Example::of("events a\nuncontrollable b\nlanguage L = 1/ε + 0.9/a + 0.7/ab\n\
            supc 1/ε + 1/a + 0.7/ab wrt L"),
        right: Example::of("events a\nuncontrollable b\nlanguage L = 1/ε + 0.9/a + 0.7/ab\n\
            supc 1/ε + 0.9/a + 0.7/ab wrt L"),
    }
    SPEC_LACKS_EVENTS = "W0304" {
        title: "The specification forbids events that it does not mention",
        explanation: "In a `wrt` form the specification is a language, and a word with an event \
            outside its alphabet is not in it. Compose it with the plant to leave those events \
            free.",
        wrong: Example::of("events a\nuncontrollable b\n\
            automaton G { initial 0; marked 0; 0 -> 1 : a; 1 -> 0 : b }\n\
            automaton K { initial 0; 0 -> 1 : a }\nsupcon K wrt G"),
        right: Example::of("events a\nuncontrollable b\n\
            automaton G { initial 0; marked 0; 0 -> 1 : a; 1 -> 0 : b }\n\
            automaton K { initial 0; 0 -> 1 : a }\nsupcon G || K wrt G"),
    }
    PLANT_LACKS_EVENTS = "W0305" {
        title: "The specification has events that the plant lacks",
        explanation: "Only the plant generates events, so these can never occur, and whatever the \
            specification does after them is never reached.",
        wrong: Example::of("events a\nuncontrollable b\n\
            automaton G { initial 0; marked 0; 0 -> 1 : a; 1 -> 0 : b }\nevents c\n\
            automaton K { initial 0; 0 -> 0 : a, b, c }\nsupc K wrt G"),
        right: Example::of("events a\nuncontrollable b\n\
            automaton G { initial 0; marked 0; 0 -> 1 : a; 1 -> 0 : b }\nevents c\n\
            automaton K { initial 0; 0 -> 0 : a, b, c }\nsupc K wrt selfloop(G, {c})"),
    }
    ASSUMES_FULL_OBSERVATION = "W0306" {
        title: "Unobservable events are treated as observable",
        explanation: "`supc`, `infc`, `supcon`, `scp` and `freedom` assume that the supervisor \
            sees every event. One that does not may be unable to achieve their result. `reduce` \
            and `localize` do without unobservable events unless the specification needs them.",
        wrong: Example::of("events a, u\nunobservable u\nlanguage L = ε + a + u + ua\n\
            supc ε + a + u wrt L"),
        right: Example::of("events a, u\nunobservable u\nlanguage L = ε + a + u + ua\n\
            supcn ε + a + u wrt L"),
    }
    SET_IN_PARALLEL = "W0307" {
        title: "A set in a composition leaves events free",
        explanation: "`||` synchronises on shared events, and a set has only the events that occur \
            in its words. The others happen freely, though none of its words has them.",
        wrong: Example::of("events a\nuncontrollable b\n\
            automaton G { initial 0; marked 0; 0 -> 1 : a; 1 -> 0 : b }\nG || (ε + a)"),
        right: Example::of("events a\nuncontrollable b\n\
            automaton G { initial 0; marked 0; 0 -> 1 : a; 1 -> 0 : b }\ngenerated(G) & (ε + a)"),
    }
    EPSILON_RAISED = "W0308" {
        title: "An automaton must generate ε at 1",
        explanation: "automaton(X) generates the closure of X. If no word of X has grade 1, that \
            closure gives ε less than 1, which no automaton does. So ε is raised, and all else is \
            kept.",
        wrong: Example::of("events a\nautomaton(0.5/a)"),
        right: Example::of("events a\nautomaton(ε + 0.5/a)"),
    }
    IDLE_RULE = "W0309" {
        title: "A line of a supervisor never applies",
        explanation: "The first line that matches an observed word decides, so a line whose words \
            are all matched earlier has no effect.",
        wrong: Example::of("events a\nsupervisor S {\n  a* : 0.5/a\n  ε : 0.9/a\n}"),
        right: Example::of("events a\nsupervisor S {\n  ε : 0.9/a\n  a* : 0.5/a\n}"),
    }
    PLANT_CAN_BLOCK = "W0310" {
        title: "The supervised plant can block",
        explanation: "`supcon` works on words: each word that it allows can be completed. Where \
            one word leads to several states of the plant, some of those may have no way on, and \
            a supervisor cannot tell in which the plant is.",
        wrong: Example::of("events a\nuncontrollable u\n\
            automaton G { initial 0; marked 0; 0 -> 1 : a; 0 -> 2 : a; 1 -> 0 : u }\n\
            supcon G wrt G"),
        right: Example::of("events a, b\nuncontrollable u\n\
            automaton G { initial 0; marked 0; 0 -> 1 : a; 0 -> 2 : b; 1 -> 0 : u }\n\
            supcon G wrt G"),
    }
    RESULT_BLOCKS = "W0311" {
        title: "A nonblocking language is cut down to one that blocks",
        explanation: "`supn` and `supcn` remove words without regard to the marking, so they may \
            remove the only way to complete a word that stays.",
        wrong: Example::of("events a, c\nunobservable u\n\
            automaton G { initial 0; marked 0, 3; 0 -> 1 : a; 1 -> 2 : u; 1 -> 3 : c; 2 -> 4 : c }\n\
            automaton K { initial 0; marked 0, 3; 0 -> 1 : a; 1 -> 2 : u; 1 -> 3 : c; 2 -> 3 : a }\n\
            supcn K wrt G"),
        right: Example::of("events a, c\nunobservable u\n\
            automaton G { initial 0; marked 0, 3; 0 -> 1 : a; 1 -> 2 : u; 1 -> 3 : c; 2 -> 4 : c }\n\
            automaton K { initial 0; marked 0; events a, c, u }\n\
            supcn K wrt G"),
    }
    FOREIGN_EVENTS = "W0312" {
        title: "A supervisor meets events that its own plant lacked",
        explanation: "A supervisor allows only what its table lists. It gives 0 to a controllable \
            event that it has never heard of, and after it sees any such event it allows nothing \
            controllable again. Close the loop over its own plant, and compose that with the rest.",
        wrong: Example::of("events a, b\nautomaton G { initial 0; 0 -> 0 : a }\n\
            automaton H { initial 0; 0 -> 0 : b }\nlet S = supervisor G wrt G\nS / (G || H)"),
        right: Example::of("events a, b\nautomaton G { initial 0; 0 -> 0 : a }\n\
            automaton H { initial 0; 0 -> 0 : b }\nlet S = supervisor G wrt G\n(S / G) || H"),
    }
    EMPTY_RESULT = "W0313" {
        title: "A synthesis that is kept is empty",
        explanation: "No supervisor can meet the specification, so the result has no word at all. \
            A query would print the reason. Under a name or in a file nothing else would, and \
            whatever is built on it or compared with it is about the empty set.",
        wrong: Example::of("events a\nautomaton G { initial 0; marked 1; 0 -> 1 : a | 0.9 }\n\
            let Best = supcon G wrt G"),
        right: Example::of("events a\nautomaton G { initial 0; marked 0, 1; 0 -> 1 : a | 0.9 }\n\
            let Best = supcon G wrt G"),
    }
    OVERFLOW = "W0314" {
        title: "A variable stops an uncontrollable event of the plant",
        explanation: "A step does not exist if it would take a variable out of its range, or if \
            two of its arcs assign different values. In a specification, that forbids the step. In \
            a plant it says that the step cannot happen, so no supervisor guards against it.",
        wrong: Example::of("uncontrollable put\nvariable parts in 0..2\n\
            automaton Bin { initial s; s -> s : put do parts := parts + 1 }\nstates(supc Bin wrt Bin)"),
        right: Example::of("uncontrollable put\nvariable parts in 0..2\n\
            automaton Bin { initial s; s -> s : put when parts < 2 do parts := parts + 1 }\n\
            states(supc Bin wrt Bin)"),
    }
    START_LOWERED = "W0315" {
        title: "`supstate` rules out some initial states",
        explanation: "From some of the plant's initial states, no supervisor can meet the \
            specification. The result leaves those out or lowers them, so it holds only if the \
            plant is started in one of the others.",
        wrong: Example::of("events a\nautomaton G { initial ok, bad; ok -> bad : a }\n\
            requirement R { never G at bad }\nstates(supstate(G || R, G))"),
        right: Example::of("events a\nautomaton G { initial ok; ok -> bad : a }\n\
            requirement R { never G at bad }\nstates(supstate(G || R, G))"),
    }
    SIGHT_LOST = "W0316" {
        title: "A result of `supstate` is used by what sees only events",
        explanation: "`supstate` may allow an event in one state and disable it in another that the \
            same word leads to. `supervisor` and the other syntheses take just its words, and so \
            allow that event in both.",
        wrong: Example::of("events a\nuncontrollable u\n\
            automaton G { initial 0; 0 -> 1 : u; 0 -> 2 : u; 1 -> 0 : a; 2 -> 0 : a }\n\
            requirement R { a needs G at 1 }\nsupervisor supstate(G || R, G) wrt G"),
        right: Example::of("events a\nuncontrollable u\n\
            automaton G { initial 0; 0 -> 1 : u; 0 -> 2 : u; 1 -> 0 : a; 2 -> 0 : a }\n\
            requirement R { a needs G at 1 }\nsupervisor (supcon G || R wrt G) wrt G"),
    }
    NOTHING_INVOLVED = "W0317" {
        title: "A specification is about no part of the plant",
        explanation: "`involved(G, K)` gives the components of G that share an event with K or \
            that K reads. There are none, so the result has no events and constrains nothing.",
        wrong: Example::of("events a, b\nautomaton G { initial 0; 0 -> 0 : a }\n\
            automaton K { initial 0; 0 -> 1 : b }\ninvolved(G, K)"),
        right: Example::of("events a, b\nautomaton G { initial 0; 0 -> 0 : a }\n\
            automaton K { initial 0; 0 -> 1 : a, b }\ninvolved(G, K)"),
    }
    FAULT_NOT_HIDDEN = "W0319" {
        title: "A fault is observable, or cannot happen",
        explanation: "Either way nothing is left to diagnose, so the plant counts as diagnosable. \
            An event is observable unless a statement says otherwise.",
        wrong: Example::of("events a, f\nautomaton G { initial 0; 0 -> 0 : a; 0 -> 1 : f; 1 -> 1 : a }\n\
            diagnosable(G, {f})"),
        right: Example::of("events a\nunobservable f\n\
            automaton G { initial 0; 0 -> 0 : a; 0 -> 1 : f; 1 -> 1 : a }\ndiagnosable(G, {f})"),
    }
    FAULT_CAN_END = "W0320" {
        title: "The plant can stop after a fault",
        explanation: "Diagnosability asks that a fault be found if enough events follow it. Where \
            the plant can stop, they may never come, and a fault can stay hidden although the answer \
            is `true`. A loop on the last state makes such a word count.",
        wrong: Example::of("events a\nunobservable f\nautomaton G { initial 0; 0 -> 0 : a; 0 -> 1 : f }\n\
            diagnosable(G, {f})"),
        right: Example::of("events a\nunobservable f, wait\n\
            automaton G { initial 0; 0 -> 0 : a; 0 -> 1 : f; 1 -> 1 : wait }\ndiagnosable(G, {f})"),
    }
    REDUCTION_CUT_SHORT = "W0318" {
        title: "A reduction stopped early",
        explanation: "Trying every pair of states can cost the cube of their number. So `reduce` \
            and `localize` stop after work in proportion to --max-states, by default a few seconds. \
            The work is counted and not timed, so the result is the same on every machine. It is \
            right, but a smaller one may exist.",
        wrong: Example { options: &["--max-states", "5000"], ..Example::of("events a\n\
            automaton G { initial 0; 0 -> 0 : a }\n\
            automaton K { initial 0; for k in 1..2000 { k - 1 -> k : a } }\nstates(reduce(K, G))") },
        right: Example::of("events a\nautomaton G { initial 0; 0 -> 0 : a }\n\
            automaton K { initial 0; for k in 1..20 { k - 1 -> k : a } }\nstates(reduce(K, G))"),
    }
    STATE_LIMIT = "L0301" {
        title: "Too many states",
        explanation: "A construction needed more states than --max-states allows: by default 30 \
            million, or 2 million in a determinization, which can grow exponentially. \
            In the symbolic engine a node of a decision diagram counts as a state. An operation \
            that needs every state of a symbolic result, such as `minimize` or an export, is \
            refused before it starts if there are more than that.",
        wrong: Example { options: &["--max-states", "500"], ..Example::of("events a, b\n\
            states(determinize(automaton((a + b)* . a . (a + b)^9)))") },
        right: Example { options: &["--max-states", "5000"], ..Example::of("events a, b\n\
            states(determinize(automaton((a + b)* . a . (a + b)^9)))") },
    }
    MEMORY_LIMIT = "L0302" {
        title: "Too much memory",
        explanation: "The process needed more memory than --max-memory allows, 3G by default, or \
            more than the system would give.",
        wrong: Example { options: &["--max-memory", "1M"], ..Example::of("events a, b\n\
            states(determinize(automaton((a + b)* . a . (a + b)^12)))") },
        right: Example { options: &["--max-memory", "1G"], ..Example::of("events a, b\n\
            states(determinize(automaton((a + b)* . a . (a + b)^12)))") },
    }
    TIME_LIMIT = "L0303" {
        title: "Out of time",
        explanation: "The run took longer than --timeout allows, 600 seconds by default, or Ctrl-C \
            stopped it. At the prompt, everything defined before is kept.",
        wrong: Example { options: &["--timeout", "0.000001"], ..Example::of("events a, b\n\
            states(determinize(automaton((a + b)* . a . (a + b)^12)))") },
        right: Example { options: &["--timeout", "60"], ..Example::of("events a, b\n\
            states(determinize(automaton((a + b)* . a . (a + b)^12)))") },
    }
    TOO_LONG = "L0304" {
        title: "Too long to write out",
        explanation: "A set is listed or exported term by term only up to a million terms, and a \
            computed number may have up to 1000 digits. An automaton holds the same words in \
            far less room.",
        wrong: Example { options: &["--json"], ..Example::of("events a, b\n(a + b)^40") },
        right: Example { options: &["--json"], ..Example::of("events a, b\nautomaton((a + b)^40)") },
    }
    CONDITION_TOO_LARGE = "L0305" {
        title: "A condition is too large",
        explanation: "Written out, a condition may have a million parts and 256 levels, and \
            whatever values its variables take, its numbers must fit in 64 bits.",
        wrong: Example::of("variable x in 0..4000000000\nx * x * x > 8"),
        right: Example::of("variable x in 0..4000\nx * x * x > 8"),
    }
}
