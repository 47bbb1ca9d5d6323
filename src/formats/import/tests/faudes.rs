//! libFAUDES's forms, flags and mistakes.

use super::*;

#[test]
fn faudes_token_form() {
    let text = r#"% a comment
        <Generator> "two words"
        <Alphabet> go +C+ "a&lt;b" +o+ 'x%y' 0x03 "+C+" </Alphabet>
        <States> idle#4 7 "7#9" <Consecutive> 1 2 </Consecutive> </States>
        <TransRel> 4 go 7  7 a&lt;b "7"  "7" x%y idle </TransRel>
        <InitStates> idle 2 </InitStates> <MarkedStates><Consecutive>1 2</Consecutive></MarkedStates>
        </Generator>"#;
    assert_eq!(
        select(text, Pick::Named("two words")),
        "go:c:o a<b:uc:uo x%y:c:o +C+:uc:o / >idle 7 7#3 1* >2* idle-go-7 7-a<b-7#3 7#3-x%y-idle"
    );
}

#[test]
fn faudes_short_form_states_no_status() {
    let text = "<Generator><T> 1 a 22 22 b 1 </T><I> 1 </I><M> 22 </M></Generator>";
    assert_eq!(read(text), "a b / >1 22* 1-a-22 22-b-1");
    assert_eq!(select(text, Pick::Specs), read(text));
}

#[test]
fn faudes_names_are_indexed_by_position() {
    let text = r#"<Generator><S> "2" "1" </S><T> 1 a 2 </T><I> "2" </I></Generator>"#;
    assert_eq!(read(text), "a / >2 1 2-a-1");
}

#[test]
fn faudes_xml_form() {
    let text = r#"<?xml version="1.0"?><!DOCTYPE System SYSTEM "system.dtd"><!-- <T> -->
        <Generator name="g" ftype="System"><Alphabet>
        <Event name="a"><Controllable/></Event><Event name="u"><Observable value="false"/></Event>
        </Alphabet><StateSet><State id="5" name="x"><Initial/><Marked value="0"/></State>
        <Consecutive from="1" to="2"/><State id="3"><Marked/></State></StateSet>
        <TransitionRelation><Transition x1="5" event="a" x2="2"/></TransitionRelation></Generator>"#;
    assert_eq!(read(text), "a:c:o u:uc:uo / >x 1 2 3* x-a-2");
}

#[test]
fn faudes_old_form() {
    let text = "<cGenerator><Generator> g <T> x a y y b x </T><I> x </I></Generator>
        <EventAttributes><Controllable> b </Controllable></EventAttributes></cGenerator>";
    assert_eq!(read(text), "a:uc b:c / >x y x-a-y y-b-x");
}

#[test]
fn faudes_vector() {
    let text = "<GeneratorVector><Generator> one <T> x a x </T><I> x </I></Generator>
        <Generator name='two'><T> y b y </T><I> y </I></Generator></GeneratorVector>";
    assert_eq!(read(text), "a b / >x x-a-x / >y y-b-y");
    assert_eq!(select(text, Pick::Named("two")), "b / >y y-b-y");
}

#[test]
fn faudes_plugins_are_named_once() {
    let text = "<Generator><A> a +CF+ </A><S> x <Colors> red </Colors> y <Colors/></S>
        <T> x a z <Timing><Resets> c </Resets></Timing></T><Clocks> c </Clocks></Generator>";
    assert_eq!(
        read(text),
        "a:c / x y z x-a-z / the import leaves out `<Colors>`, `<Timing>` and `<Clocks>` / \
         the import leaves out the flags `+CF+` / the list of states lacks `z` / \
         there is no initial state in `model`"
    );
}

#[test]
fn faudes_mistakes() {
    for (body, expected, at) in [
        (
            "<A> a </A><T> x b y </T>",
            "E0402 event `b` is not in the alphabet",
            "b",
        ),
        ("<T> x a </T>", "E0402 expected a target state", "a"),
        ("<T> x a y", "E0402 expected `</T>`", "</Generator>"),
        (
            "<T> x a y </T><I> z </I>",
            "E0402 there is no state `z`",
            "z",
        ),
        (
            "<T> x a 1 </T>",
            "E0402 this index could be that of a named state",
            "1",
        ),
        ("<S> x x </S>", "E0402 state `x` is declared twice", "x"),
        (
            "<A> \"é </A>\n",
            "E0402 this quote is not closed on its line",
            "\"",
        ),
        (
            "<A> a </A>",
            "E0402 this generator has no `<TransRel>`",
            "<Generator>",
        ),
        (
            "<S><Consecutive> 2 1 </Consecutive></S>",
            "E0402 this is not a range of states",
            "<Consecutive>",
        ),
        (
            "<S><Consecutive> 1 4000000000 </Consecutive></S>",
            "L0420 this file declares more than 2000000 states",
            "<Consecutive>",
        ),
    ] {
        refused("g", &format!("<Generator>{body}</Generator>"), expected, at);
    }
}

#[test]
fn faudes_flags_end_at_their_second_plus() {
    let text = "<Generator><A> a +C+% not events\n\"b\"+C+c +o+d <![CDATA[<e>]]> +f </A>
        <T/></Generator>";
    assert_eq!(read(text), "a:c:o b:c:o c:uc:uo d:uc:o <e>:uc:o +f:uc:o / ");
}

#[test]
fn faudes_numbered_attributes_are_left_out() {
    let text = "<aGenerator><Generator> g <T> x a x </T><I> x </I></Generator>
        <EventAttributes> a 1 </EventAttributes><StateAttributes> x 2 </StateAttributes></aGenerator>";
    assert_eq!(
        read(text),
        "a / >x x-a-x / the import leaves out `<EventAttributes>` and `<StateAttributes>`"
    );
}
