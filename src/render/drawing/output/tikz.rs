//! A scene as a LaTeX document that holds one TikZ picture.

use crate::render::drawing::geometry::{Point, Rect, point, rounded};
use crate::render::drawing::paper;
use crate::render::drawing::parts::RING_GAP;
use crate::render::drawing::scene::{Link, Scene};
use crate::render::drawing::text::Caption;
use crate::render::latex::escape::escape;

/// In points, as in most documents. Smaller text is this scaled, since TeX's small fonts are wider.
const LARGEST_TEXT: f64 = 10.0;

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
pub(in crate::render::drawing) fn tikz(scene: &Scene) -> String {
    let (bounds, font_size) = (scene.bounds, scene.text_size.min(LARGEST_TEXT));
    let scale = paper::scale(font_size);
    let page = Page { bounds, scale };
    let mut lines = vec![
        OPENING.to_owned(),
        r"\begin{tikzpicture}[x=1pt, y=1pt, line width=0.7pt,".into(),
        format!(
            r"    font=\fontsize{{{LARGEST_TEXT}}}{{{LARGEST_TEXT}}}\fontencoding{{T1}}\sffamily,"
        ),
        format!(
            "    every node/.style={{anchor=base, inner sep=0pt, scale={:.2}}},",
            font_size / LARGEST_TEXT
        ),
        "    outline/.style={fill=black!4}, uncontrollable/.style={dash pattern=on 4pt off 2.5pt}]"
            .into(),
        format!(r"  \useasboundingbox {};", page.rectangle(bounds)),
    ];
    lines.extend(scene.rules.iter().map(|rule| {
        let [start, end] = [rule.left, rule.right].map(|x| page.at(point(x, rule.top)));
        format!(r"  \draw[black!25] {start} -- {end};")
    }));
    lines.extend(scene.cells.iter().map(|cell| page.node(cell)));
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
    lines.extend(
        scene
            .key
            .iter()
            .chain(&scene.notes)
            .map(|note| page.node(note)),
    );
    lines.push(CLOSING.into());
    lines.join("\n")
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
        format!(
            r"  \node{} at {} {{{}}};",
            if caption.is_flush_left {
                "[anchor=base west]"
            } else {
                ""
            },
            self.at(caption.anchor()),
            escape(&caption.text)
        )
    }
}
