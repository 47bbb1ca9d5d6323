//! Habits in the lines of blocks, and in loops.

use super::statements::Habit;

pub(super) const IN_AUTOMATON: &[Habit] = &[
    Habit {
        message: "the states follow `initial` or `marked` directly",
        help: "write it as in `initial idle` or `marked idle, done`",
        forms: &[
            (
                "$keyword:initial/marked state/states $states…",
                Some("$keyword $states"),
            ),
            (
                "$keyword:initial/marked =/: { $states… }",
                Some("$keyword $states"),
            ),
            ("-> $state", Some("initial $state")),
        ],
    },
    Habit {
        message: "arcs need no heading",
        help: "remove this line",
        forms: &[
            ("transitions/arcs/edges :", Some("")),
            ("transitions/arcs/edges", Some("")),
        ],
    },
    Habit {
        message: "an arc names its source, its target, and then its event",
        help: "write it as in `idle -> busy : start`, or with a grade `idle -> busy : start | 0.9`",
        forms: &[
            ("$from - $event -> $to", Some("$from -> $to : $event")),
            ("$from - - $event - -> $to", Some("$from -> $to : $event")),
            ("$from -> $event -> $to", Some("$from -> $to : $event")),
            ("( $from , $event , $to )", Some("$from -> $to : $event")),
            (
                "$delta ( $from , $event ) = $to",
                Some("$from -> $to : $event"),
            ),
            (
                "$delta ( $from , $event , $to ) = $value",
                Some("$from -> $to : $event | $value"),
            ),
            (
                "$from -> $to : ( $event , $grade )",
                Some("$from -> $to : $event | $grade"),
            ),
            ("$from -> $to : $grade", None),
            ("$from $event $to", Some("$from -> $to : $event")),
            ("$from , $event , $to", Some("$from -> $to : $event")),
            ("$from , $event -> $to", Some("$from -> $to : $event")),
            ("$event : $from -> $to", Some("$from -> $to : $event")),
            (
                "$from -> $to on/by/with/when $event…",
                Some("$from -> $to : $event"),
            ),
            (
                "$from -> $to [ label = $event ]",
                Some("$from -> $to : $event"),
            ),
            ("$to < - $from : $event…", Some("$from -> $to : $event")),
            (
                "$from -> $to | $grade : $event",
                Some("$from -> $to : $event | $grade"),
            ),
            (
                "$from -> $to : $grade | $event",
                Some("$from -> $to : $event | $grade"),
            ),
        ],
    },
    Habit {
        message: "an arc has one source and one target",
        help: "write an arc for each",
        forms: &[
            (
                "$one < -> $two : $events…",
                Some("$one -> $two : $events; $two -> $one : $events"),
            ),
            (
                "$one , $two -> $to : $events…",
                Some("$one -> $to : $events; $two -> $to : $events"),
            ),
            (
                "$from -> $one , $two : $events…",
                Some("$from -> $one : $events; $from -> $two : $events"),
            ),
        ],
    },
    Habit {
        message: "an arc carries single events, not a word",
        help: "for one event after another, put a state between them",
        forms: &[("$from -> $to : $event . $next $rest…", None)],
    },
    Habit {
        message: "the lines of a block are separated by `;`, not by commas",
        help: "write `;`, or start a new line",
        forms: &[(
            "$start… , $from -> $to : $events…",
            Some("$start; $from -> $to : $events"),
        )],
    },
    Habit {
        message: "the name of a state is one word, or stands in quotes",
        help: "write it the same way wherever it is used",
        forms: &[
            (
                "$from -> $one $two : $events…",
                Some("$from -> $one_$two : $events"),
            ),
            (
                "( $from… ) -> ( $to… ) : $events…",
                Some("\"($from)\" -> \"($to)\" : $events"),
            ),
            (
                "$from -> ( $to… ) : $events…",
                Some("$from -> \"($to)\" : $events"),
            ),
            (
                "( $from… ) -> $to : $events…",
                Some("\"($from)\" -> $to : $events"),
            ),
        ],
    },
];

pub(super) const IN_SUPERVISOR: &[Habit] = &[Habit {
    message: "a line of a supervisor is words, a colon, and grades",
    help: "write it as in `ε + ab : 0.8/a + 1/b`; `Eo*` on the left matches every word",
    forms: &[
        ("$Name ( $word… ) = $grades…", Some("$word : $grades")),
        ("$words… = $grades…", Some("$words : $grades")),
        (
            "$word… , $other : $grades…",
            Some("$word + $other : $grades"),
        ),
        ("* : $grades…", Some("Eo* : $grades")),
    ],
}];

pub(super) const ANYWHERE: &[Habit] = &[
    Habit {
        message: "a range is written `first..last`",
        help: "write a loop as `for i in 1..n { … }`; both ends count",
        forms: &[
            (
                "for $i from/= $first… to $rest…",
                Some("for $i in $first..$rest"),
            ),
            (
                "for $i in range ( $count ) {",
                Some("for $i in 0..$count - 1 {"),
            ),
            (
                "for $i in $first - $last {",
                Some("for $i in $first..$last {"),
            ),
        ],
    },
    Habit {
        message: "each index has brackets of its own",
        help: "write it as in `move[i][j]`",
        forms: &[(
            "$start… [ $one , $two ] $rest…",
            Some("$start[$one][$two] $rest"),
        )],
    },
    Habit {
        message: "a loop counts through whole numbers, not through a set",
        help: "write `for i in 1..n { … }`, and give events or values an index, as in `start[i]`",
        forms: &[
            ("for $i in { $items… } {", None),
            ("for $i in $Set {", None),
        ],
    },
];
