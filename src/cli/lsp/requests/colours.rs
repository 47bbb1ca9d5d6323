//! Semantic tokens: colours for an editor with no grammar, and what no grammar can tell.

use lsp_types::{
    SemanticToken, SemanticTokenType, SemanticTokens, SemanticTokensLegend, SemanticTokensParams,
    SemanticTokensResult,
};

use super::target::{Reply, Target};
use crate::ide::meaning::{Meanings, Sort};
use crate::operations::builtin;
use crate::syntax::Class;
use crate::values::Type;

/// Each is its own place in the legend.
#[derive(Clone, Copy)]
enum Colour {
    Keyword,
    Number,
    Text,
    Comment,
    Operation,
    Event,
    Value,
    State,
    Variable,
    Parameter,
}

pub(super) fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: vec![
            SemanticTokenType::KEYWORD,
            SemanticTokenType::NUMBER,
            SemanticTokenType::STRING,
            SemanticTokenType::COMMENT,
            SemanticTokenType::FUNCTION,
            SemanticTokenType::ENUM_MEMBER,
            SemanticTokenType::TYPE,
            SemanticTokenType::PROPERTY,
            SemanticTokenType::VARIABLE,
            SemanticTokenType::PARAMETER,
        ],
        token_modifiers: Vec::new(),
    }
}

pub(super) fn tokens(
    Target { analysis, .. }: Target,
    _: SemanticTokensParams,
) -> Reply<SemanticTokensResult> {
    let (meanings, lines) = (Meanings::of(analysis), analysis.lines());
    let mut previous = lsp_types::Position::default();
    let tokens = analysis.tokens().iter().filter_map(|(bytes, class)| {
        let name = analysis.occurrence_at(bytes.start);
        let name = name.filter(|name| name.span.range().start == bytes.start);
        let colour = match (name.and_then(|name| meanings.sort(&name.symbol)), class) {
            (Some(Sort::Event(_)), _) => Colour::Event,
            (Some(Sort::Value(_, Type::Variable(_)) | Sort::LoopVariable), _) => Colour::Variable,
            (Some(Sort::Value(..)), _) => Colour::Value,
            (Some(Sort::State | Sort::NamedValue), _) => Colour::State,
            (Some(Sort::Parameter), _) => Colour::Parameter,
            (None, Class::Keyword) => Colour::Keyword,
            (None, Class::Number) => Colour::Number,
            (None, Class::Quoted) => Colour::Text,
            (None, Class::Comment) => Colour::Comment,
            (None, Class::Name) => {
                builtin(&lines.text[bytes.clone()]).map(|_| Colour::Operation)?
            }
            (None, Class::Operator) => return None,
        };
        // A token may not span lines, as the mistaken `/* … */` can.
        let range = Some(lines.range(bytes.clone())).filter(|it| it.start.line == it.end.line)?;
        let before = std::mem::replace(&mut previous, range.start);
        let delta_line = range.start.line - before.line;
        Some(SemanticToken {
            delta_line,
            delta_start: range.start.character - if delta_line == 0 { before.character } else { 0 },
            length: range.end.character - range.start.character,
            token_type: colour as u32,
            token_modifiers_bitset: 0,
        })
    });
    Ok(Some(SemanticTokensResult::Tokens(SemanticTokens {
        result_id: None,
        data: tokens.collect(),
    })))
}
