//! Operators that are misplaced or taken for others, and calls and claims that lack a piece.

use super::failed_phrase::FailedPhrase;
use crate::diagnostic::Diagnostic;
use crate::syntax::codes;
use crate::syntax::phrase::Enclosure;
use crate::syntax::token::Token;

pub(super) fn is_property(failed: &FailedPhrase, at: usize) -> bool {
    let word = failed.spelling(at);
    (failed.glossary.is_property)(&word) && word != "language"
}

/// `states G`.
pub(super) fn call_without_parentheses(failed: &FailedPhrase) -> Option<Diagnostic> {
    let at = failed.at;
    let name = failed.spelling(at.checked_sub(1)?);
    let usage = (failed.glossary.usage_of)(&name)?;
    if !failed.follows_value() || failed.is_capitalised(at - 1) || !failed.is_capitalised(at) {
        return None;
    }
    let message = format!("the function `{name}` needs parentheses");
    let diagnostic = failed
        .report(
            &codes::MISSING_PIECE,
            message,
            at,
            "put this in parentheses",
        )
        .help(format!("write it as `{usage}`"));
    let end = failed.end_of_name(at);
    failed.mended(
        diagnostic,
        [
            failed.splice(at..at, "("),
            failed.insert_after(end - 1, ")"),
        ],
    )
}

/// `K = X` without `let`, `=` for `==`, and `==` for `=`.
pub(super) fn assignment(failed: &FailedPhrase) -> Option<Diagnostic> {
    let at = failed.at;
    match failed.found()? {
        Token::Assign
            if failed.enclosure == Enclosure::Statements
                && failed.code[0].token.is_name()
                && failed.end_of_name(0) == at =>
        {
            let diagnostic = failed
                .report(
                    &codes::MISSING_LET,
                    "a definition starts with `let`",
                    0,
                    "`let` is missing before this name",
                )
                .help("write `let` to give a value this name, or `==` to compare the two sides");
            Some(failed.offering(diagnostic, [failed.insert_before(0, "let ")]))
        }
        Token::Assign if failed.expects("==") && failed.enclosure == Enclosure::Statements => {
            let diagnostic = failed
                .report(
                    &codes::WRONG_EQUALS,
                    "a comparison is written with `==`",
                    at,
                    "a single `=` only gives a name, after `let` or `language`",
                )
                .help("write `==`");
            let all =
                (at..failed.code.len()).filter(|&index| failed.code[index].token == Token::Assign);
            failed.mended(diagnostic, all.map(|index| failed.replace(index, "==")))
        }
        Token::Equal if failed.expects("=") => {
            let diagnostic = failed
                .report(
                    &codes::WRONG_EQUALS,
                    "a definition is written with a single `=`",
                    at,
                    "`==` compares two values",
                )
                .help("write `=`");
            Some(failed.offering(diagnostic, [failed.replace(at, "=")]))
        }
        _ => None,
    }
}

/// `A <= B <= C`.
pub(super) fn chained_comparison(failed: &FailedPhrase) -> Option<Diagnostic> {
    let at = failed.at;
    if !failed.found()?.is_comparison() || !failed.expects("and") {
        return None;
    }
    let first = (0..at).rfind(|&index| failed.code[index].token.is_comparison())?;
    let diagnostic = failed
        .report(
            &codes::CHAINED_COMPARISON,
            "comparisons cannot be chained",
            at,
            "a second comparison",
        )
        .label(failed.place(first), "the first")
        .help("compare two things at a time, and join the comparisons with `and`");
    let middle = format!("and {} ", failed.source(first + 1..at));
    failed
        .mended(diagnostic.clone(), [failed.insert_before(at, &middle)])
        .or(Some(diagnostic))
}

/// `K is finite == true` and `true == K is finite`.
pub(super) fn compared_claim(failed: &FailedPhrase) -> Option<Diagnostic> {
    use Token::*;
    let at = failed.at;
    let is_equality = |token| matches!(token, Equal | NotEqual);
    let ends_claim = |index: usize| match failed.code[index].token {
        Not => index == 0 || failed.code[index - 1].token != Is,
        token => matches!(token, And | Or | Comma | Assign | Assert | Explain),
    };
    // Each step passes over a whole pair of brackets, and stops at the end of those around `at`.
    let back = |&index: &usize| {
        let last = index
            .checked_sub(1)
            .filter(|&last| !ends_claim(last) && !failed.is(last, Token::opens))?;
        Some(failed.partners[last].unwrap_or(last))
    };
    let forward = |&index: &usize| {
        (failed.is(index, |token| !token.closes()) && !ends_claim(index))
            .then(|| failed.skip(index))
    };
    let mut earlier = std::iter::successors(Some(at), back);
    let claim = match failed.found()? {
        Is => {
            earlier.find(|&index| failed.is(index, is_equality))? + 1
                ..std::iter::successors(Some(at), forward).last()?
        }
        found
            if is_equality(found)
                && earlier.clone().any(|index| failed.code[index].token == Is) =>
        {
            earlier.last()?..at
        }
        _ => return None,
    };
    if claim.is_empty() {
        return None;
    }
    let span = failed.place(claim.start).to(failed.place(claim.end - 1));
    let message = "a claim with `is` needs parentheses to be compared";
    let diagnostic = Diagnostic::new(&codes::UNEXPECTED, message)
        .label(span, "put this in parentheses")
        .help("write it as in `(K is finite) == true`; on its own, the claim is true or false");
    let edits = [
        failed.insert_before(claim.start, "("),
        failed.insert_after(claim.end - 1, ")"),
    ];
    failed.mended(diagnostic, edits)
}

/// `n * 2` and `n % 2` outside integer arithmetic.
pub(super) fn multiplication(failed: &FailedPhrase) -> Option<Diagnostic> {
    let at = failed.at;
    let places = "inside an index `[ ]`, the range of a `for`, a state or an exponent `^( )`";
    if failed.found()? == Token::Percent && failed.follows_value() {
        let message = "`%` cannot be used here";
        let diagnostic = failed.report(&codes::ARITHMETIC, message, at, "a remainder");
        return Some(diagnostic.help(format!(
            "it works only {places}, as in `M[i % n]`; write it where it is used"
        )));
    }
    if failed.before()? != Token::Star || !failed.found()?.is_operand() || !failed.follows_value() {
        return None;
    }
    let scales = failed.code[at - 2].token == Token::Number;
    let by_number = failed.found()? == Token::Number && failed.token(at + 1) != Some(Token::Slash);
    if !scales && !by_number && failed.touches(at - 1) {
        return None;
    }
    let diagnostic = failed.report(
        &codes::ARITHMETIC,
        "`*` does not multiply here",
        at - 1,
        "this is the star: any number of repeats of what is before it",
    );
    if scales && failed.spelling(at - 2).contains('.') && !by_number {
        let diagnostic =
            diagnostic.help("to give a word or a set a grade, write a slash, as in `0.9/a`");
        return Some(failed.offering(diagnostic, [failed.splice(at - 1..at, "/")]));
    }
    let diagnostic = diagnostic.help(format!(
        "it multiplies only {places}, so write the product where it is used, as in `for i in 1..n \
         * 2`"
    ));
    Some(if scales || by_number {
        diagnostic
    } else {
        diagnostic.note("concatenation is `K . L`, and the product of automata is `product(G, H)`")
    })
}

/// `G nonblocking` and `G not nonblocking`.
pub(super) fn missing_is(failed: &FailedPhrase) -> Option<Diagnostic> {
    let property = failed.at + usize::from(failed.found()? == Token::Not);
    if !failed.expects("is") || !is_property(failed, property) {
        return None;
    }
    let message = format!("`is` is missing before {}", failed.shown(failed.at));
    let diagnostic = failed.report(
        &codes::MISSING_PIECE,
        message,
        failed.at,
        "a property follows `is`",
    );
    failed.mended(
        diagnostic.help("add `is`"),
        [failed.insert_before(failed.at, "is ")],
    )
}
