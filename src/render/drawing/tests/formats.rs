//! What is particular to PNG and LaTeX. PDF is read by another program, in tests/report/browser.

use miniz_oxide::inflate::decompress_to_vec_zlib;

use super::*;

#[test]
fn a_png_has_ink_at_every_caption_and_its_size_on_paper() {
    let scene = on_page(&machine(), &Overlay::default()).unwrap();
    let file = output::png::png(&scene, &budget()).unwrap().unwrap();
    let number = |at: usize| u32::from_be_bytes(file[at..at + 4].try_into().unwrap()) as usize;
    let (mut chunks, mut at) = (Vec::new(), 8);
    while at < file.len() {
        let end = at + 8 + number(at);
        assert_eq!(crc32fast::hash(&file[at + 4..end]) as usize, number(end));
        chunks.push((&file[at + 4..at + 8], at + 8..end));
        at = end + 4;
    }
    assert_eq!(
        Vec::from_iter(chunks.iter().map(|it| it.0)),
        [b"IHDR", b"pHYs", b"IDAT", b"IEND"]
    );
    let (width, height, to_a_metre) = (number(16), number(20), number(chunks[1].1.start));
    let inches = width as f64 / to_a_metre as f64 / 0.0254;
    assert!((inches - scene.bounds.width() / 96.0).abs() < 0.01);

    let rows = decompress_to_vec_zlib(&file[chunks[2].1.clone()]).unwrap();
    assert_eq!(rows.len(), (width + 1) * height);
    let has_ink = |area: Rect| {
        let area = area.moved(-scene.bounds.left, -scene.bounds.top);
        let pixels = |from: f64, to: f64| (from * 3.125) as usize..(to * 3.125) as usize;
        let row = |y: usize| &rows[y * (width + 1) + 1..][pixels(area.left, area.right)];
        pixels(area.top, area.bottom)
            .flat_map(row)
            .any(|&grey| grey < 100)
    };
    assert!(
        scene
            .captions()
            .chain(&scene.notes)
            .all(|it| has_ink(it.bounds))
    );
    assert!(!has_ink(Rect {
        right: scene.bounds.left + 8.0,
        ..scene.bounds
    }));
}

#[test]
fn the_room_for_text_holds_every_letter_of_the_font() {
    for letter in ('\u{20}'..'\u{2700}').filter(|&letter| font::glyph(letter).is_some()) {
        let needed = font::advance(letter) * text::FONT_SIZE / 1000.0;
        assert!(
            text::width(&letter.to_string()) >= needed - 0.02,
            "{letter:?}"
        );
    }
}

#[test]
fn what_the_font_lacks_is_spelt_out() {
    assert_eq!(font::settable("e\u{301}Жσ→猫א"), "éЖσ→[U+732B][U+05D0]");
    assert_eq!(String::from_iter(font::missing("e\u{301}猫′…")), "猫");
}

#[test]
fn a_table_in_latex_has_every_arc_and_keeps_names_as_text() {
    let (mut listing, _) = random(3, 100, 300);
    listing.states[0].name = r"\input{x}&%".into();
    let source = tikz(&listing);
    assert!(source.is_ascii() && source.contains(r"\begin{longtable}"));
    assert!(source.contains(r"\textbackslash{}input\{x\}\&\%"));
    let unbroken = source.replace("}\\allowbreak%\n\\mbox{", "");
    assert_eq!(unbroken.matches(" to ").count(), 300);
}

#[test]
fn a_table_of_one_page_is_a_tikz_picture_of_that_size() {
    let source = tikz(&random(3, 20, 250).0);
    assert!(source.contains(r"\useasboundingbox") && !source.contains("longtable"));
    assert_eq!(source.matches(" to ").count(), 250);
}

#[test]
fn a_table_in_svg_has_every_arc() {
    let picture = file(&random(3, 70, 300).0, Medium::Svg);
    let document = roxmltree::Document::parse(&picture).unwrap();
    assert!((0..300).all(|arc| shown(&document, "data-arc", arc).contains(" to ")));
}
