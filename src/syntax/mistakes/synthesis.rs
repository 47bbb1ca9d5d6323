//! Mistakes in the forms with `wrt`.

use super::expressions::is_property;
use super::failed_phrase::FailedPhrase;
use crate::diagnostic::Diagnostic;
use crate::syntax::codes;
use crate::syntax::token::Token;

/// The most forms in one phrase that a fix rewrites.
const MOST_FORMS: usize = 16;

fn example(failed: &FailedPhrase, keyword: usize) -> String {
    match failed.code[keyword].token {
        Token::Scp => "scp La, Ll wrt L".into(),
        token if token.is_synthesis() => format!("{} K wrt L", failed.spelling(keyword)),
        _ => format!("K is {} wrt L", failed.spelling(keyword)),
    }
}

/// `supc(K, L)` and `controllable(K, L)`.
pub(super) fn called_like_function(failed: &FailedPhrase) -> Option<Diagnostic> {
    let takes_plant = |token| matches!(token, Token::Controllable | Token::Observable);
    let call_at = |keyword: usize| {
        let token = failed.code[keyword].token;
        if !(token.is_synthesis() || takes_plant(token))
            || failed.token(keyword + 1) != Some(Token::OpenParen)
        {
            return None;
        }
        let close = failed.partners[keyword + 1]?;
        let inside = std::iter::successors(Some(keyword + 2), |&index| {
            (index < close).then(|| failed.skip(index))
        });
        let comma = inside
            .filter(|&index| failed.code[index].token == Token::Comma)
            .last()?;
        Some((keyword, comma, close))
    };
    let calls: Vec<_> = (0..failed.code.len()).filter_map(call_at).collect();
    let &(keyword, _, close) = calls
        .iter()
        .find(|&&(keyword, _, close)| (keyword..close).contains(&failed.at))?;
    if keyword == 0 && takes_plant(failed.code[0].token) && !failed.is_capitalised(2) {
        return None;
    }
    let message = format!("{} is not a function", failed.shown(keyword));
    let diagnostic = Diagnostic::new(&codes::CALLED_LIKE_FUNCTION, message)
        .label(
            failed.place(keyword).to(failed.place(close)),
            "written like a call",
        )
        .help(format!(
            "write `{}`, where `wrt` (with respect to) comes before the plant",
            example(failed, keyword)
        ));
    if calls
        .iter()
        .any(|call| failed.code[call.0].token == Token::Supcon)
    {
        // The tools that have this function disagree on the order of its arguments.
        return Some(diagnostic.help(
            "write `supcon Spec wrt Plant`; mind that TCT and libFAUDES put the plant first",
        ));
    }
    let edits = calls.iter().flat_map(|&(keyword, comma, close)| {
        let is_operand = (keyword > 0 && failed.code[keyword - 1].token.is_tight_operator())
            || failed.is(close + 1, |next| {
                next.is_tight_operator() || matches!(next, Token::OpenParen | Token::Star)
            });
        let (left, right) = if is_operand { ("(", ")") } else { ("", "") };
        let word = failed.spelling(keyword);
        let (start, middle) = if takes_plant(failed.code[keyword].token) {
            (left.to_owned(), format!(" is {word} wrt "))
        } else {
            (format!("{left}{word} "), " wrt ".to_owned())
        };
        [
            (failed.bytes(keyword..keyword + 2), start),
            failed.splice(comma..comma + 1, &middle),
            failed.replace(close, right),
        ]
    });
    Some(failed.offering(diagnostic, edits))
}

/// `A + supc K wrt L`.
pub(super) fn used_as_operand(failed: &FailedPhrase) -> Option<Diagnostic> {
    if !failed.found()?.is_synthesis() || !failed.before()?.is_tight_operator() {
        return None;
    }
    let message = format!(
        "`{} … wrt …` needs parentheses beside {}",
        failed.spelling(failed.at),
        failed.shown(failed.at - 1)
    );
    let diagnostic = Diagnostic::new(&codes::SYNTHESIS_AS_OPERAND, message)
        .label(
            failed
                .place(failed.at)
                .to(failed.place(end_of_form(failed, failed.at) - 1)),
            "put this in parentheses",
        )
        .help(
            "a form with `wrt` takes in every operator after it, so parentheses must show where it \
             ends",
        );
    let forms = (0..failed.code.len())
        .filter(|&index| failed.code[index].token.is_synthesis())
        .take(MOST_FORMS);
    let edits = forms
        .map(|start| (start, end_of_form(failed, start)))
        .filter(|&(start, end)| {
            (start > 0 && failed.code[start - 1].token.is_tight_operator())
                || failed.is(end, Token::is_tight_operator)
        })
        .flat_map(|(start, end)| {
            [
                failed.insert_before(start, "("),
                failed.insert_after(end - 1, ")"),
            ]
        });
    Some(failed.offering(diagnostic, edits))
}

/// The index after the form whose keyword is at `start`, as its writer probably sees it.
fn end_of_form(failed: &FailedPhrase, start: usize) -> usize {
    use Token::*;
    let mut awaited = 1;
    let mut index = start + 1;
    while let Some(token) = failed.token(index) {
        let ends_plant = matches!(token, Comma | Wrt)
            || (token.is_tight_operator() && failed.is(index + 1, Token::is_synthesis))
            || (token == To && failed.token(index + 1) == Some(Quoted));
        if token.closes()
            || token.is_comparison()
            || matches!(token, Is | And | Or | For | Colon)
            || (awaited == 0 && ends_plant)
        {
            break;
        }
        awaited += usize::from(token.is_synthesis());
        awaited -= usize::from(token == Wrt);
        index = failed.skip(index);
    }
    index
}

pub(super) fn missing_wrt(failed: &FailedPhrase) -> Option<Diagnostic> {
    let at = failed.at;
    let keyword = (0..at).rfind(|&index| {
        failed.code[index].token.is_synthesis() || failed.code[index].token == Token::Is
    })?;
    let is_claim = failed.code[keyword].token == Token::Is;
    if failed.code[keyword].token == Token::Scp && failed.found() == Some(Token::Wrt) {
        let diagnostic = failed.report(
            &codes::MISSING_PIECE,
            "`scp` needs two languages before `wrt`",
            at,
            "only one comes before this",
        );
        return Some(
            diagnostic
                .help("give the least acceptable and the legal behaviour: `scp La, Ll wrt L`"),
        );
    }
    let wrt_follows = failed.code[at..]
        .iter()
        .take_while(|next| !next.token.is_synthesis() && next.token != Token::Is)
        .any(|next| next.token == Token::Wrt);
    let takes_plant = !is_claim || is_property(failed, at - 1);
    if !failed.expects("wrt") || wrt_follows || !takes_plant {
        return None;
    }
    let subject = if is_claim { at - 1 } else { keyword };
    let diagnostic = failed
        .report(
            &codes::MISSING_WRT,
            format!("{} needs `wrt` and then the plant", failed.shown(subject)),
            at,
            match failed.found() {
                Some(_) => "`wrt` is needed before the plant",
                None => "`wrt` and the plant should follow this",
            },
        )
        .help(format!(
            "write `{}`; `wrt` stands for \"with respect to\"",
            example(failed, subject)
        ));
    let Some(found) = failed.found() else {
        return Some(diagnostic);
    };
    let replaced = (found.is_word() || matches!(found, Token::Comma | Token::For))
        .then(|| failed.splice(at..at + 1, " wrt "));
    let mut edits = [failed.splice(at..at, " wrt ")].into_iter().chain(replaced);
    let mended = edits.find_map(|edit| failed.mended(diagnostic.clone(), [edit]));
    mended.or((!is_claim && (found.closes() || found.is_comparison())).then_some(diagnostic))
}
