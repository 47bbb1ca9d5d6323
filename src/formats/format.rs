//! The formats that can be written, told by a path's extension.

use std::path::Path;

use super::codes::UNKNOWN_EXTENSION;
use crate::diagnostic::{Diagnostic, Span, closest, code};
use crate::render::drawing::Medium;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Fdes,
    Gen,
    Fsm,
    Ads,
    Json,
    Csv,
    Dot,
    Svg,
    Tex,
    Png,
    Pdf,
    C,
    Py,
    St,
}

/// Of a controller.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Language {
    C,
    Python,
    StructuredText,
}

impl Format {
    /// In the order of the variants.
    const EXTENSIONS: [(Self, &str); 14] = [
        (Self::Fdes, "fdes"),
        (Self::Gen, "gen"),
        (Self::Fsm, "fsm"),
        (Self::Ads, "ads"),
        (Self::Json, "json"),
        (Self::Csv, "csv"),
        (Self::Dot, "dot"),
        (Self::Svg, "svg"),
        (Self::Tex, "tex"),
        (Self::Png, "png"),
        (Self::Pdf, "pdf"),
        (Self::C, "c"),
        (Self::Py, "py"),
        (Self::St, "st"),
    ];

    pub(crate) fn of(path: &Path) -> Option<Self> {
        let extension = extension_of(path)?;
        let found = Self::EXTENSIONS.iter().find(|(_, own)| *own == extension);
        found.map(|&(format, _)| format)
    }

    /// Whether a finite set is written as its terms. Elsewhere it goes as an automaton.
    pub(crate) fn holds_sets(self) -> bool {
        matches!(self, Self::Fdes | Self::Json | Self::Csv | Self::Tex)
    }

    /// Whether an import of the file takes the status of events from it.
    pub(crate) fn holds_statuses(self) -> bool {
        matches!(
            self,
            Self::Fdes | Self::Gen | Self::Fsm | Self::Ads | Self::Json
        )
    }

    /// How an automaton is drawn in it, if fdes lays the drawing out.
    pub(crate) fn medium(self) -> Option<Medium> {
        match self {
            Self::Svg => Some(Medium::Svg),
            Self::Png => Some(Medium::Png),
            Self::Pdf => Some(Medium::Pdf),
            Self::Tex => Some(Medium::Tex),
            _ => None,
        }
    }

    pub(crate) fn language(self) -> Option<Language> {
        match self {
            Self::C => Some(Language::C),
            Self::Py => Some(Language::Python),
            Self::St => Some(Language::StructuredText),
            _ => None,
        }
    }

    pub(crate) fn is_drawing(self) -> bool {
        self == Self::Dot || self.medium().is_some()
    }

    pub(crate) fn extension(self) -> &'static str {
        Self::EXTENSIONS[self as usize].1
    }
}

/// In lower case.
pub(super) fn extension_of(path: &Path) -> Option<String> {
    Some(path.extension()?.to_string_lossy().to_lowercase())
}

/// Refuses a path whose extension names no format that can be written.
pub(crate) fn check_export_path(path: &Path, span: Span) -> Result<(), Diagnostic> {
    if Format::of(path).is_some() {
        return Ok(());
    }
    let known = Format::EXTENSIONS.map(|(_, extension)| extension);
    let extension = extension_of(path).unwrap_or_default();
    let message = match extension.as_str() {
        "" => "this file name has no extension to say which format to write".into(),
        other => format!("fdes cannot write {} files", code(&format!(".{other}"))),
    };
    let error = Diagnostic::new(&UNKNOWN_EXTENSION, message)
        .label(span, "the extension chooses the format")
        .note(format!("the formats are .{}", known.join(", .")));
    Err(match (extension.as_str(), closest(&extension, known)) {
        ("jpg" | "jpeg" | "gif" | "bmp" | "tif" | "tiff" | "webp" | "eps" | "ps", _) => {
            error.help("for a picture, export to .png, .pdf or .svg, or to .tex for LaTeX")
        }
        ("h" | "hpp" | "cpp" | "cc" | "ino", _) => {
            error.help("export to .c, which also writes a header that C++ can include")
        }
        ("scl" | "iec" | "plc" | "l5x", _) => {
            error.help("for a PLC, export Structured Text to .st")
        }
        ("xls" | "xlsx" | "ods", _) => error.help("spreadsheets open .csv files"),
        (_, Some(meant)) => error.help(format!("did you mean `.{meant}`?")),
        _ => error.help("end the name with one of them"),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn extensions_match_in_any_case() {
        assert_eq!(Format::of(Path::new("a.b/PLANT.ADS")), Some(Format::Ads));
        assert!(check_export_path(Path::new("g.Svg"), Span::default()).is_ok());
    }

    #[test]
    fn other_extensions_get_a_way_out() {
        let help = |path| {
            let error = check_export_path(Path::new(path), Span::default()).unwrap_err();
            error.help.clone().unwrap()
        };
        assert_eq!(help("g.jsno"), "did you mean `.json`?");
        assert!(help("g.jpg").contains(".png"));
        assert_eq!(help("gen"), "end the name with one of them");
    }
}
