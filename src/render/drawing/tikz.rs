//! A scene as a LaTeX document that holds one TikZ picture.

use super::geometry::{Point, Rect, point, rounded};
use super::overlay::Overlay;
use super::scene::{Link, RING_GAP, Scene};
use super::text::{self, BASELINE, Caption, FONT_SIZE};
use crate::engine::Listing;
use crate::model::{Budget, Limited};
use crate::render::latex::escape::{escape, typesettable};

/// Points to a pixel, for 10-point text.
const SCALE: f64 = 10.0 / FONT_SIZE;
/// In points. TeX cannot measure more than 16,383.
const LARGEST_SIDE: f64 = 14_000.0;

// The page is cut to size by hand, since small TeX installations lack the standalone class.
const OPENING: &str = r"\documentclass{article}
\usepackage{tikz}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\begin{document}
\setbox0=\hbox{%
% The picture below can be copied into any document that loads the tikz package.";
const CLOSING: &str = r"\end{tikzpicture}%
}
\ifdefined\pdfpagewidth \pdfpagewidth=\wd0 \pdfpageheight=\ht0 \fi
\ifdefined\pagewidth \pagewidth=\wd0 \pageheight=\ht0 \fi
\hoffset=-1in \voffset=-1in
\shipout\box0
\end{document}
";

/// A document for pdflatex whose one page is the picture.
pub(crate) fn tikz(listing: &Listing, budget: &Budget) -> Limited<String> {
    let show = |name: &str| typesettable(&text::shortened(name));
    let scene = Scene::new(listing, &Overlay::default(), &show, budget)?;
    let bounds = scene.bounds;
    let scale = SCALE.min(LARGEST_SIDE / bounds.width().max(bounds.height()));
    let page = Page { bounds, scale };
    let font_size = rounded(FONT_SIZE * scale).max(0.1);
    let mut lines = vec![
        OPENING.to_owned(),
        r"\begin{tikzpicture}[x=1pt, y=1pt, line width=0.7pt,".into(),
        format!(r"    font=\fontsize{{{font_size}}}{{{font_size}}}\fontencoding{{T1}}\sffamily,"),
        "    every node/.style={anchor=base, inner sep=0pt},".into(),
        "    outline/.style={fill=black!4}, uncontrollable/.style={dash pattern=on 4pt off 2.5pt}]"
            .into(),
        format!(r"  \useasboundingbox {};", page.rectangle(bounds)),
    ];
    for state in &scene.states {
        lines.push(format!(
            r"  \draw[outline] {};",
            page.outline(state.outline)
        ));
        if state.is_marked {
            lines.push(format!(
                r"  \draw {};",
                page.outline(state.outline.grown(-RING_GAP))
            ));
        }
        lines.extend(state.lines.iter().map(|line| page.node(line)));
    }
    for link in &scene.links {
        lines.extend(page.arrow(link));
        lines.extend(link.captions.iter().map(|caption| page.node(caption)));
    }
    lines.extend(scene.notes.iter().map(|note| page.node(note)));
    lines.push(CLOSING.into());
    Ok(lines.join("\n"))
}

struct Page {
    bounds: Rect,
    scale: f64,
}

impl Page {
    fn at(&self, place: Point) -> String {
        let (x, y) = (place.x - self.bounds.left, self.bounds.bottom - place.y);
        format!("({},{})", rounded(x * self.scale), rounded(y * self.scale))
    }

    fn rectangle(&self, area: Rect) -> String {
        format!(
            "{} rectangle {}",
            self.at(point(area.left, area.bottom)),
            self.at(point(area.right, area.top))
        )
    }

    fn outline(&self, area: Rect) -> String {
        let half = area.height() / 2.0;
        let radius = rounded(half * self.scale);
        if area.width() - area.height() < 0.1 {
            return format!("{} circle ({radius})", self.at(area.centre()));
        }
        format!(
            "{} arc (90:270:{radius}) -- {} arc (-90:90:{radius}) -- cycle",
            self.at(point(area.left + half, area.top)),
            self.at(point(area.right - half, area.bottom)),
        )
    }

    fn arrow(&self, link: &Link) -> [String; 2] {
        let style = if link.style.is_uncontrollable {
            "[uncontrollable]"
        } else {
            ""
        };
        let mut line = format!(r"  \draw{style} {}", self.at(link.arrow.start));
        for curve in &link.arrow.curves {
            let [first, second, end] = curve.map(|place| self.at(place));
            line += &format!("\n    .. controls {first} and {second} .. {end}");
        }
        let head = link.arrow.head().map(|corner| self.at(corner)).join(" -- ");
        [line + ";", format!(r"  \fill {head} -- cycle;")]
    }

    fn node(&self, caption: &Caption) -> String {
        let centre = caption.bounds.centre();
        format!(
            r"  \node at {} {{{}}};",
            self.at(point(centre.x, centre.y + BASELINE)),
            escape(&caption.text)
        )
    }
}
