//! What a student typed into the platform's own box, which comes as a page of HTML.

/// The text of a page that a platform made of what a student typed.
pub(super) fn without_markup(page: &str) -> String {
    const UNSEEN: [&str; 4] = ["title", "style", "script", "h1"];
    const LINES: [&str; 6] = ["br", "p", "div", "li", "pre", "tr"];
    let mut pieces = page.split('<');
    let mut text = pieces.next().unwrap_or_default().to_string();
    for piece in pieces {
        let (tag, after) = piece.split_once('>').unwrap_or(("", piece));
        let tag = tag
            .split_whitespace()
            .next()
            .unwrap_or_default()
            .to_lowercase();
        if LINES.contains(&tag.trim_matches('/')) && !text.ends_with('\n') {
            text.push('\n');
        }
        if !UNSEEN.contains(&tag.as_str()) {
            text += after;
        }
    }
    html_escape::decode_html_entities(&text).replace('\u{a0}', " ")
}
