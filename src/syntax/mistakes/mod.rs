//! Explains what the grammar refuses, by looking for the mistakes that people make.
//!
//! A guess comes with an edit, and the edited phrase is parsed again: no fix is offered that does
//! not parse. Each phrase is tried a bounded number of times, so the cost stays linear.

pub(super) mod blocks;
mod brackets;
mod continuation;
mod expressions;
mod failed_phrase;
mod gaps;
mod habits;
mod pattern;
mod punctuation;
mod sets;
mod spelling;
mod synthesis;
mod unexpected;
mod words;

use super::phrase::{Enclosure, Phrase};
use super::token::Token;
use crate::diagnostic::Diagnostic;
use failed_phrase::FailedPhrase;
pub(super) use failed_phrase::joins_digits;
pub(super) use spelling::comments::foreign_comment;
pub(super) use spelling::documents::not_plain_text;
pub(super) use spelling::numbers::{decimal_comma, misplaced_comma};
use spelling::{characters, comments, matrices, numbers, quoting};
pub(super) use words::{intended_keyword, is_bare_list};

/// The most telling first: where two guesses would both mend a phrase, the earlier one is shown.
const GUESSES: &[fn(&FailedPhrase) -> Option<Diagnostic>] = &[
    comments::percent_comment,
    quoting::unclosed_quote,
    matrices::without_equals,
    matrices::misplaced,
    matrices::without_brackets,
    habits::recognise,
    quoting::tuples_as_states,
    comments::prose,
    sets::lost_epsilon,
    characters::foreign_spelling,
    habits::around_conditions,
    expressions::equals_in_clause,
    numbers::comma_in_broken_phrase,
    numbers::foreign_notation,
    synthesis::called_like_function,
    words::reserved,
    words::misspelt_keyword,
    words::missing_declaration,
    blocks::misplaced,
    blocks::defined_with_let,
    blocks::without_keyword,
    sets::list_of_pairs,
    sets::bar,
    sets::word_for_operator,
    sets::separator_in_word,
    expressions::call_without_parentheses,
    expressions::assignment,
    synthesis::used_as_operand,
    brackets::unbalanced,
    expressions::compared_claim,
    expressions::chained_comparison,
    expressions::multiplication,
    expressions::missing_is,
    synthesis::missing_wrt,
    punctuation::terms_as_items,
    punctuation::grade_of_item,
    quoting::needs_quotes,
    brackets::wrong_kind,
    punctuation::two_on_a_line,
    gaps::missing_operator,
    punctuation::one_token_off,
    characters::unknown,
];

/// The messages of a file so far, and what is needed to give one message for one mistake.
#[derive(Default)]
pub(super) struct Mistakes {
    pub(super) diagnostics: Vec<Diagnostic>,
    /// Reserved words that have been reported as names.
    misused: Vec<Token>,
    /// Lines of a block have been reported outside one, and no statement has come since.
    is_astray: bool,
    previous_is_broken: bool,
}

impl Mistakes {
    /// Reports a phrase that is stuck at the token `at`. `joined` also has the phrase before it.
    pub(super) fn explain(
        &mut self,
        phrase: &Phrase,
        at: usize,
        expected: &[String],
        joined: &Phrase,
    ) {
        let failed = FailedPhrase::new(phrase, at, expected);
        let follows_broken = std::mem::replace(&mut self.previous_is_broken, true);
        if words::parses_with_names(&failed, &self.misused)
            || (follows_broken && continuation::is_rest_of_above(phrase, joined))
            || (follows_broken && matrices::is_bare_row(&failed))
        {
            return;
        }
        if let Some(diagnostic) = blocks::outside_block(&failed) {
            if !std::mem::replace(&mut self.is_astray, true) {
                self.diagnostics.push(diagnostic);
            }
            return;
        }
        if continuation::starts_with_operator(phrase) && !phrase.has(Token::Arrow) {
            if follows_broken && !phrase.touches(1) {
                return;
            }
            if let Some(diagnostic) = continuation::leading_operator(phrase, joined) {
                return self.diagnostics.push(diagnostic);
            }
        }
        let diagnostic = GUESSES
            .iter()
            .take_while(|_| phrase.goes_on())
            .find_map(|guess| guess(&failed))
            .unwrap_or_else(|| unexpected::describe(&failed));
        self.misused.extend(words::reported_as_names(
            &failed,
            &diagnostic,
            &self.misused,
        ));
        self.diagnostics.push(diagnostic);
    }

    /// Notes a phrase that was read without the grammar, and its mistake if it has one.
    pub(super) fn settle(&mut self, mistake: Option<Diagnostic>) {
        self.previous_is_broken = mistake.is_some();
        self.diagnostics.extend(mistake);
    }

    /// Notes a phrase that parsed.
    pub(super) fn accept(&mut self, phrase: &Phrase, joined: &Phrase) {
        // An `events` line and a loop could still be lines of an automaton.
        self.is_astray &= matches!(
            phrase.code[0].token,
            Token::Events | Token::For | Token::If | Token::Name
        );
        self.previous_is_broken = false;
        if phrase.enclosure == Enclosure::Statements {
            self.diagnostics.extend(
                continuation::leading_minus(phrase, joined)
                    .or_else(|| continuation::detached_term(phrase, joined)),
            );
        }
    }

    pub(super) fn stray_brace(&mut self, phrase: &Phrase) {
        if !std::mem::take(&mut self.is_astray) {
            self.diagnostics
                .push(brackets::stray(phrase, 0).fix(phrase.span(), ""));
        }
    }
}
