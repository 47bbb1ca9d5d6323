//! Habits in declarations, definitions and questions.

pub(super) struct Habit {
    pub(super) message: &'static str,
    pub(super) help: &'static str,
    /// Each is a pattern, and then perhaps ` => ` and the template of its fix. One whose fix does
    /// not parse is passed over.
    pub(super) forms: &'static [&'static str],
}

pub(super) const HABITS: &[Habit] = &[
    Habit {
        message: "events are declared with a keyword and a plain list",
        help: "write `events a, b`, and then `uncontrollable b` or `unobservable b` for a status",
        forms: &[
            "$status = { $names… } => $status $names",
            "$status $set = { $names… } => $status $names",
            "$status = $names… => $status $names",
            "$status events/event $names… => $status $names",
            "E/Σ/Sigma = { $names… } => events $names",
            "Euc/E_uc/Eu/Σuc/Σu = { $names… } => uncontrollable $names",
            "Euo/E_uo/Σuo = { $names… } => unobservable $names",
            "not $word:controllable/observable $names… => un$word $names",
            "$name $word:uncontrollable/unobservable => $word $name",
        ],
    },
    Habit {
        message: "`supstate` is a function, and takes no `wrt`",
        help: "write it as `supstate(K, G)`, with the plant last",
        forms: &[
            "supstate $spec… wrt $plant… => supstate($spec, $plant)",
            "$start… supstate $spec… wrt $plant… => $start supstate($spec, $plant)",
        ],
    },
    Habit {
        message: "events are controllable unless they are declared otherwise",
        help: "write `events a, b` for all of them, and then `uncontrollable b` for the others",
        forms: &["Ec/E_c/Σc = { $names… }"],
    },
    Habit {
        message: "a degree of uncontrollability follows its event and a bar",
        help: "write it as in `uncontrollable a | 0.7`",
        forms: &[
            "uncontrollable $grade / $event => uncontrollable $event | $grade",
            "uncontrollable $event $grade => uncontrollable $event | $grade",
            "uncontrollable $event :/=/@/with/to $grade => uncontrollable $event | $grade",
            "uncontrollable $event ( $grade ) => uncontrollable $event | $grade",
            "uncontrollable ( $event ) = $grade => uncontrollable $event | $grade",
        ],
    },
    Habit {
        message: "each status takes a statement of its own",
        help: "an event may be named in several, as in `uncontrollable u; unobservable u`",
        forms: &[
            "$status $status2 $names… => $status $names; $status2 $names",
            "$status $names… , $status2 $others… => $status $names; $status2 $others",
            "events $names… $name : $status => events $names $name; $status $name",
        ],
    },
    Habit {
        message: "a family of events is declared in a loop",
        help: "an index is one number",
        forms: &[
            "$status $name [ $first… .. $last… ] => for i in $first..$last { $status $name[i] }",
        ],
    },
    Habit {
        message: "a definition starts with one keyword",
        help: "write `language K = …`, `automaton G { … }` or `let X = …`",
        forms: &["fuzzy/let $keyword:language/automaton $name $rest… => $keyword $name $rest"],
    },
    Habit {
        message: "a value gets its name with `let` and `=`",
        help: "`automaton` and `supervisor` name only a block in braces",
        forms: &["automaton/supervisor $name = $value… => let $name = $value"],
    },
    Habit {
        message: "a definition is written with `let` and a plain `=`",
        help: "write it as in `let n = 4`; a variable is assigned only on an arc, after `do`",
        forms: &["$name : = $value… => let $name = $value"],
    },
    Habit {
        message: "each name takes a definition of its own",
        help: "separate them with `;` or a new line",
        forms: &["let $name = $value… , $other = $rest… => let $name = $value; let $other = $rest"],
    },
    Habit {
        message: "a value cannot be changed",
        help: "give the new value a new name; a variable changes only on an arc, after `do`",
        forms: &["$name + = $more… => let $name' = $name + $more"],
    },
    Habit {
        message: "a name is one word",
        help: "join its parts with `_`, or put it in quotes",
        forms: &[
            "$keyword:let/language $one $two = $value… => $keyword $one_$two = $value",
            "$keyword:automaton/supervisor $one $two { => $keyword $one_$two {",
        ],
    },
    Habit {
        message: "a name has no parentheses",
        help: "choose a plain name; the language of an automaton G is `generated(G)`",
        forms: &["$keyword:let/language $name ( $Of ) = $value… => $keyword $name_$Of = $value"],
    },
    Habit {
        message: "a question is written as a claim",
        help: "write it as in `K is controllable wrt L` or `G is not nonblocking`; the answer is \
            true or false",
        forms: &[
            "is $name $property $rest… => $name is $property $rest",
            "$property $Name wrt $plant… => $Name is $property wrt $plant",
            "$property $Name => $Name is $property",
            "$start… not is $rest… => $start is not $rest",
            "$start… isn' t $rest… => $start is not $rest",
            "$start… is a language $rest… => $start is language $rest",
            "$start… $name is $property and $property2 wrt $plant => $start $name is $property wrt $plant and $name is $property2 wrt $plant",
        ],
    },
    Habit {
        message: "`nonblocking` is one word",
        help: "write it without a hyphen or a space",
        forms: &[
            "$start… non - blocking $rest… => $start nonblocking $rest",
            "$start… non blocking $rest… => $start nonblocking $rest",
        ],
    },
    Habit {
        message: "only the plant follows `wrt`",
        help: "which events are uncontrollable is said once, as in `uncontrollable b`",
        forms: &[
            "$start… wrt $plant , Euc/Eu/E_uc/Σuc/Σu => $start wrt $plant",
            "$start… wrt ( $plant , Euc/Eu/E_uc/Σuc/Σu ) => $start wrt $plant",
        ],
    },
    Habit {
        message: "the specification stands right before `wrt`, and the plant right after",
        help: "write it as in `supc K wrt L`; `wrt` stands for \"with respect to\"",
        forms: &[
            "$start… wrt to/. $plant… => $start wrt $plant",
            "$start… $synthesis ( $spec… wrt $plant… ) => $start $synthesis $spec wrt $plant",
            "$start… $synthesis for/of $rest… => $start $synthesis $rest",
        ],
    },
    Habit {
        message: "one set within another is written with `<=`",
        help: "`K <= L` holds if no word has a higher grade in K than in L",
        forms: &[
            "$start… $Set in/∈ $Other => $start $Set <= $Other",
            "$start… is subset $Other => $start <= $Other",
            "$start… is a subset of $Other => $start <= $Other",
        ],
    },
    Habit {
        message: "a word belongs to a fuzzy set with a grade",
        help: "`K(w)` gives that grade, which is 0 for a word outside K",
        forms: &["$start… $word in/∈ $Set => $start $Set($word) > 0"],
    },
    Habit {
        message: "the arrows of a book have names here",
        help: "K↑ is `supc K wrt L`, and K↓ is `infc K wrt L`, for the plant L",
        forms: &["$start… ↑/↓ $rest…"],
    },
    Habit {
        message: "`assert` is not a function",
        help: "write `assert K <= L, \"label\"`",
        forms: &["assert ( $inside… ) => assert $inside"],
    },
    Habit {
        message: "a value is shown by writing it alone",
        help: "every line that is an expression prints its value",
        forms: &["print/show/display/disp/echo $value… => $value"],
    },
    Habit {
        message: "a drawing is made with `export`",
        help: "the extension chooses the format",
        forms: &["draw/plot $name => export $name to \"$name.svg\""],
    },
    Habit {
        message: "the prompt is not part of a statement",
        help: "leave out the `>`",
        forms: &["> $rest… => $rest", "fdes > $rest… => $rest"],
    },
    Habit {
        message: "a command with `:` works only at the prompt",
        help: "run `fdes` with no file to get the prompt",
        forms: &[": $command $rest…"],
    },
    Habit {
        message: "this is a command for the shell, not a statement",
        help: "type it in a terminal, outside fdes",
        forms: &["fdes $command $rest…"],
    },
    Habit {
        message: "a .fdes file is imported whole",
        help: "write its name in quotes",
        forms: &["from $file import $names… => import \"$file.fdes\""],
    },
    Habit {
        message: "there is no `while`",
        help: "repeat statements with `for i in 1..n { … }`, and choose among them with `if`",
        forms: &["while $rest…"],
    },
    Habit {
        message: "a family is written with `for` after its member",
        help: "write it as in `parallel(M[i] for i in 1..n)`",
        forms: &[
            "$start… , $i in $range… => $start for $i in $range",
            "$start… ( for $range… { $item… } ) $rest… => $start($item for $range) $rest",
        ],
    },
];
