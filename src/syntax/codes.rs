//! The codes of the mistakes that are found while reading the text.

use crate::diagnostic::{Example, codes};

codes! {
    UNEXPECTED = "E0101" {
        title: "Something stands where it cannot",
        explanation: "The statement was understood up to the marked place, and what stands there \
            does not fit. Often a value is missing between two operators, or one symbol was typed \
            for another.",
        wrong: Example::of("events a, b\na + & b\n"),
        right: Example::of("events a, b\na + b\n"),
    }
    ENDS_TOO_SOON = "E0102" {
        title: "A statement ends too soon",
        explanation: "A statement ends with its line, unless the line ends in an operator, `=` or \
            a comma, or a bracket is still open. This one ended while a part of it was still \
            missing.",
        wrong: Example::of("events a\nautomaton G {\n  initial idle\n  idle -> busy\n}\n"),
        right: Example::of("events a\nautomaton G {\n  initial idle\n  idle -> busy : a\n}\n"),
    }
    MISSING_PIECE = "E0103" {
        title: "A separator is missing",
        explanation: "A comma, a colon or a small word such as `is` was left out. Commas separate \
            the items of a list, and a colon stands between the states of an arc and its events.",
        wrong: Example::of("events a\nautomaton G {\n  initial idle\n  idle -> busy a\n}\n"),
        right: Example::of("events a\nautomaton G {\n  initial idle\n  idle -> busy : a\n}\n"),
    }
    MISSING_OPERATOR = "E0104" {
        title: "An operator is missing",
        explanation: "Two values stand side by side with nothing to join them. The terms of a \
            fuzzy set are joined by `+`, a grade and its word by `/`, and the events of a word by \
            `.`.",
        wrong: Example::of("events a\nlanguage K = 1/ε 0.8/a\n"),
        right: Example::of("events a\nlanguage K = 1/ε + 0.8/a\n"),
    }
    MISSPELT_KEYWORD = "E0105" {
        title: "A keyword is misspelt",
        explanation: "Keywords are spelt in one way only, in small letters. Any other spelling is \
            read as a name.",
        wrong: Example::of("Events a\n0.8/a\n"),
        right: Example::of("events a\n0.8/a\n"),
    }
    RESERVED_WORD = "E0106" {
        title: "A reserved word is used as a name",
        explanation: "Words such as `import`, `for` and `not` have a meaning of their own. An \
            event, a state or a value can have such a name only in quotes.",
        wrong: Example::of("events export\n0.8/export\n"),
        right: Example::of("events \"export\"\n0.8/\"export\"\n"),
    }
    NEEDS_QUOTES = "E0107" {
        title: "Quotes are missing",
        explanation: "A plain name starts with a letter and holds only letters, digits and `_`. \
            Any other name needs double quotes, and so do the name of a file and the label of an \
            assertion.",
        wrong: Example::of("events 11\n0.8/\"11\"\n"),
        right: Example::of("events \"11\"\n0.8/\"11\"\n"),
    }
    FOREIGN_QUOTES = "E0108" {
        title: "The quotes are of the wrong kind",
        explanation: "Only the straight double quote starts and ends quoted text. Word processors \
            replace it with curly quotes as you type, so write models in a plain text editor.",
        wrong: Example::of("assert 0.5 < 1, “a half”\n"),
        right: Example::of("assert 0.5 < 1, \"a half\"\n"),
    }
    UNCLOSED_QUOTE = "E0109" {
        title: "A quote is never closed",
        explanation: "Quoted text ends on the line where it starts. A quote inside it is written \
            twice.",
        wrong: Example::of("assert 0.5 < 1, \"a half\n"),
        right: Example::of("assert 0.5 < 1, \"a half\"\n"),
    }
    DECIMAL_COMMA = "E0110" {
        title: "A number has a decimal comma",
        explanation: "Numbers are written with a decimal point, because the comma separates the \
            items of a list. Where `0,2` could be either, it is refused rather than guessed: write \
            `0.2` for the number, or `0, 2` for two items.",
        wrong: Example::of("events a\nlanguage K = 1/ε + 0,8/a\n"),
        right: Example::of("events a\nlanguage K = 1/ε + 0.8/a\n"),
    }
    NUMBER_NOTATION = "E0111" {
        title: "A number is in another notation",
        explanation: "A number is a decimal such as `0.001` or a fraction such as `1/1000`. There \
            are no powers of ten, percentages or groups of digits.",
        wrong: Example::of("events a\n1e-3/a\n"),
        right: Example::of("events a\n0.001/a\n"),
    }
    FOREIGN_SYMBOL = "E0112" {
        title: "A symbol is spelt another way",
        explanation: "This symbol comes from another language, or is a look-alike that was copied \
            from a document. The message shows the spelling to use.",
        wrong: Example::of("events a\nautomaton G {\n  initial idle\n  idle => busy : a\n}\n"),
        right: Example::of("events a\nautomaton G {\n  initial idle\n  idle -> busy : a\n}\n"),
    }
    LATEX = "E0113" {
        title: "LaTeX was pasted into a model",
        explanation: "A formula from the source of a paper must be written as it is printed. A \
            fraction in Zadeh notation is the grade, a slash and the word.",
        wrong: Example::of("events a\n\\frac{0.9}{a}\n"),
        right: Example::of("events a\n0.9/a\n"),
    }
    UNKNOWN_CHARACTER = "E0114" {
        title: "A character has no meaning",
        explanation: "This character is not part of the language. It may stand only between quotes \
            or in a comment.",
        wrong: Example::of("events a\na is finite?\n"),
        right: Example::of("events a\na is finite\n"),
    }
    FOREIGN_COMMENT = "E0115" {
        title: "A comment starts with something other than `#`",
        explanation: "A comment starts with `#` and runs to the end of its line.",
        wrong: Example::of("1/3 // a third\n"),
        right: Example::of("1/3 # a third\n"),
    }
    MISSING_LET = "E0116" {
        title: "A definition lacks its `let`",
        explanation: "A value gets a name with `let`, or with `language` if it should be checked \
            to be a fuzzy language. Two values are compared with `==`.",
        wrong: Example::of("events a\nK = 1/ε + 0.8/a\n"),
        right: Example::of("events a\nlet K = 1/ε + 0.8/a\n"),
    }
    WRONG_EQUALS = "E0117" {
        title: "`=` and `==` are mixed up",
        explanation: "A single `=` gives a name to a value, after `let` or `language`. A double \
            `==` asks whether two values are equal.",
        wrong: Example::of("assert 1/2 = 0.5\n"),
        right: Example::of("assert 1/2 == 0.5\n"),
    }
    MISSING_WRT = "E0118" {
        title: "`wrt` is missing",
        explanation: "Synthesis, controllability, observability and normality are all relative to \
            a plant. It comes last, after `wrt`, which stands for \"with respect to\".",
        wrong: Example::of(
            "events a\nlanguage L = 1/ε + 0.9/a\nlanguage K = 1/ε + 0.8/a\nsupc K L\n"
        ),
        right: Example::of(
            "events a\nlanguage L = 1/ε + 0.9/a\nlanguage K = 1/ε + 0.8/a\nsupc K wrt L\n"
        ),
    }
    CALLED_LIKE_FUNCTION = "E0119" {
        title: "A form with `wrt` is written like a function",
        explanation: "`supc` and its relatives take no list of arguments. The plant follows `wrt`, \
            so that it cannot be swapped with the specification by accident.",
        wrong: Example::of(
            "events a\nlanguage L = 1/ε + 0.9/a\nlanguage K = 1/ε + 0.8/a\nsupc(K, L)\n"
        ),
        right: Example::of(
            "events a\nlanguage L = 1/ε + 0.9/a\nlanguage K = 1/ε + 0.8/a\nsupc K wrt L\n"
        ),
    }
    SYNTHESIS_AS_OPERAND = "E0120" {
        title: "A form with `wrt` needs parentheses",
        explanation: "`supc K wrt L + M` means `supc K wrt (L + M)`: the form takes in every \
            operator after it, up to a comparison. To use its result in a larger expression, put \
            it in parentheses.",
        wrong: Example::of(
            "events a\nlanguage L = 1/ε + 0.9/a\nlanguage K = 1/ε + 0.8/a\nL & supc K wrt L\n"
        ),
        right: Example::of(
            "events a\nlanguage L = 1/ε + 0.9/a\nlanguage K = 1/ε + 0.8/a\nL & (supc K wrt L)\n"
        ),
    }
    CHAINED_COMPARISON = "E0121" {
        title: "Comparisons are chained",
        explanation: "A comparison has two sides. Join several with `and`.",
        wrong: Example::of("0 < 0.5 < 1\n"),
        right: Example::of("0 < 0.5 and 0.5 < 1\n"),
    }
    ARITHMETIC = "E0122" {
        title: "Arithmetic is used on something that is not a number",
        explanation: "Between numbers, `*` multiplies and `%` gives a remainder. After a set, `*` \
            is the star: `a*` is any number of `a`. A grade is joined to its word by `/`, and one \
            set to the next by `.`.",
        wrong: Example::of("events a\n1*ε + 0.9/a\n"),
        right: Example::of("events a\n1/ε + 0.9/a\n"),
    }
    LEADING_OPERATOR = "E0123" {
        title: "A line starts with an operator",
        explanation: "A statement goes on to the next line if its own line ends with an operator, \
            or if the next starts with `+`, `&`, `||` or `wrt`. Other operators cannot start a \
            line.",
        wrong: Example::of("assert 0 < 1\n  and 1 < 2\n"),
        right: Example::of("assert 0 < 1 and\n  1 < 2\n"),
    }
    UNCLOSED_BRACKET = "E0124" {
        title: "A bracket is never closed",
        explanation: "Each `(`, `[` and `{` needs a closing bracket of its own kind within the \
            same statement.",
        wrong: Example::of("events a, b\n(a + b\n"),
        right: Example::of("events a, b\n(a + b)\n"),
    }
    STRAY_BRACKET = "E0125" {
        title: "A bracket closes nothing",
        explanation: "There are more closing brackets than opening ones. Either this one is too \
            many, or an opening one is missing before it.",
        wrong: Example::of("events a, b\n(a + b))\n"),
        right: Example::of("events a, b\n(a + b)\n"),
    }
    WRONG_BRACKETS = "E0126" {
        title: "The brackets are of the wrong kind",
        explanation: "Parentheses group, square brackets hold the index of a name, and braces make \
            a set of events or a block. The list in a declaration has no brackets.",
        wrong: Example::of("events {a, b}\na + b\n"),
        right: Example::of("events a, b\na + b\n"),
    }
    UNCLOSED_BLOCK = "E0127" {
        title: "A block is never closed",
        explanation: "The lines of an automaton, a supervisor or a loop end with `}`.",
        wrong: Example::of("events a\nautomaton G {\n  initial idle\n  idle -> busy : a\nG(a)\n"),
        right: Example::of(
            "events a\nautomaton G {\n  initial idle\n  idle -> busy : a\n}\nG(a)\n"
        ),
    }
    UNOPENED_BLOCK = "E0128" {
        title: "A block lacks its opening brace",
        explanation: "The lines of an automaton, a supervisor or a loop start after `{`. Indenting \
            them is not enough.",
        wrong: Example::of("events a\nautomaton G\n  initial idle\n  idle -> busy : a\n}\n"),
        right: Example::of("events a\nautomaton G {\n  initial idle\n  idle -> busy : a\n}\n"),
    }
    MISPLACED = "E0129" {
        title: "A line is on the wrong side of a brace",
        explanation: "Arcs and the `initial` and `marked` lines stand inside an automaton, and \
            `never` and `needs` lines inside a requirement. Declarations, definitions and \
            questions stand outside both.",
        wrong: Example::of(
            "events a\nautomaton G {\n  initial idle\n  uncontrollable a\n  idle -> busy : a\n}\n"
        ),
        right: Example::of(
            "uncontrollable a\nautomaton G {\n  initial idle\n  idle -> busy : a\n}\n"
        ),
    }
    GRADE_IN_BLOCK = "E0130" {
        title: "A grade in an automaton lacks its bar",
        explanation: "In an automaton, a grade follows the event or state that it belongs to, \
            after `|`. The notation `0.9/a` is for sets of words.",
        wrong: Example::of(
            "events a\nautomaton G {\n  initial idle\n  idle -> busy : 0.9/a\n}\n"
        ),
        right: Example::of(
            "events a\nautomaton G {\n  initial idle\n  idle -> busy : a | 0.9\n}\n"
        ),
    }
    OTHER_NOTATION = "E0131" {
        title: "A line is in another notation",
        explanation: "Books, other tools and programming languages write the same things in their \
            own ways. This line follows one of those, and the message shows how it is written \
            here.",
        wrong: Example::of("events a\nautomaton G {\n  initial idle\n  idle -a-> busy\n}\n"),
        right: Example::of("events a\nautomaton G {\n  initial idle\n  idle -> busy : a\n}\n"),
    }
    NOT_TEXT = "E0132" {
        title: "A file is not plain text",
        explanation: "A word processor saves its own format, whatever the file is called. Use a \
            text editor. In TextEdit, choose Format, then Make Plain Text.",
        wrong: Example::of("{\\rtf1\\ansi events a\\par 0.9/a}\n"),
        right: Example::of("events a\n0.9/a\n"),
    }
    MATRIX = "E0133" {
        title: "A vector or a matrix cannot be read",
        explanation: "These stand in an automaton, after `initial`, `marked` or an event and `=`. \
            Commas or blanks separate the grades. Rows end with `;` or a new line, or each has \
            brackets of its own.",
        wrong: Example::of("events a\nlet M = [0.4 0.8; 0.2 0.2]\n"),
        right: Example::of("events a\nautomaton G {\n  states p, q\n  initial [0.9, 0.1]\n  \
            a = [0.4 0.8; 0.2 0.2]\n}\n"),
    }
    LEADING_MINUS = "W0101" {
        title: "A line starts with a minus",
        explanation: "A line that starts with `-` is a statement of its own, whose value is a \
            negative number. To subtract from the line above, end that line with the `-`.",
        wrong: Example::of("let g = 1\n  - 0.2\ng\n"),
        right: Example::of("let g = 1 -\n  0.2\ng\n"),
    }
    DETACHED_TERM = "W0102" {
        title: "A term on its own line is not joined to the sum above",
        explanation: "Indenting a line does not continue a statement. Without a `+` between them, \
            the sum ends with its line, and the term below is a query of its own.",
        wrong: Example::of("events a\nlanguage L = 1/ε + 0.9/a\n  0.7/aa\n"),
        right: Example::of("events a\nlanguage L = 1/ε + 0.9/a\n  + 0.7/aa\n"),
    }
    TOO_DEEP = "L0101" {
        title: "Nesting is too deep",
        explanation: "Brackets, blocks and operators may be nested 256 levels deep. A run of `+`, \
            `&`, `.`, `||`, `and` or `or` counts as one level however long it is. Give inner parts \
            names with `let` to stay below the limit.",
        wrong: Example {
            repeat: Some(("*", 300)),
            ..Example::of("events a\na…\n")
        },
        right: Example::of("events a\na*\n"),
    }
    TOO_LONG = "L0103" {
        title: "A program holds too much",
        explanation: "A file and its imports may hold 10 million names, numbers, symbols and line \
            ends, which is over a million arcs. In a word of more than 256 letters, each letter \
            counts.",
        wrong: Example {
            repeat: Some(("a", 10_000_001)),
            ..Example::of("events a\nlet X = …\n")
        },
        right: Example::of("events a\nlet X = a*\n"),
    }
    LONG_NUMBER = "L0102" {
        title: "A number has too many digits",
        explanation: "A number may have 1000 digits. A fraction is exact, so a repeating decimal \
            need not be written out.",
        wrong: Example {
            repeat: Some(("3", 1001)),
            ..Example::of("0.…\n")
        },
        right: Example::of("1/3\n"),
    }
}
