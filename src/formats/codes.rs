//! The codes of messages about other tools' files.

use crate::diagnostic::{Example, codes};

const fn with(source: &'static str, files: &'static [(&'static str, &'static str)]) -> Example {
    Example {
        files,
        ..Example::of(source)
    }
}

const IMPORT_FSM: &str = "import \"machine.fsm\" as G\n";
const IMPORT_ADS: &str = "import \"machine.ads\" as G\n";
const IMPORT_JFF: &str = "import \"machine.jff\" as G\n";
const MACHINE_FSM: &[(&str, &str)] = &[(
    "machine.fsm",
    "2\n\nidle\t1\t1\nstart\tbusy\tc\to\n\nbusy\t0\t1\nfinish\tidle\tuc\to\n",
)];
const CELL_WMOD: &[(&str, &str)] = &[(
    "cell.wmod",
    r#"<Module Name="cell">
  <EventDeclList><EventDecl Kind="CONTROLLABLE" Name="work"/></EventDeclList>
  <ComponentList>
    <SimpleComponent Kind="PLANT" Name="Robot"><Graph>
      <NodeList><SimpleNode Initial="true" Name="idle"/></NodeList>
      <EdgeList><Edge Source="idle" Target="idle">
        <LabelBlock><SimpleIdentifier Name="work"/></LabelBlock>
      </Edge></EdgeList>
    </Graph></SimpleComponent>
  </ComponentList>
</Module>
"#,
)];

macro_rules! structure {
    ($kind:literal) => {
        &[(
            "machine.jff",
            concat!(
                "<structure>\n  <type>",
                $kind,
                r#"</type>
  <automaton>
    <state id="0" name="idle"><initial/><final/></state>
    <transition><from>0</from><to>0</to><read>a</read></transition>
  </automaton>
</structure>
"#
            ),
        )]
    };
}

codes! {
    UNKNOWN_FORMAT = "E0401" {
        title: "A file in no format that can be imported",
        explanation: "fdes reads its own .json, libFAUDES .gen, UMDES .fsm, TCT .ads and .des, Supremica \
            .wmod and .xml, ESCET .cif, IDES and Nadzoru .xmd and .xml, and JFLAP .jff. \
            It tells the format from the content, and failing that from the extension. \
            Here neither is one that it knows. Save the model in one of these formats.",
        wrong: with("import \"machine.txt\" as G\n", &[("machine.txt", "idle start busy\nbusy finish idle\n")]),
        right: with(IMPORT_FSM, MACHINE_FSM),
    }
    MALFORMED = "E0402" {
        title: "A mistake in an imported file",
        explanation: "The file breaks a rule of its own format, and a guess at what was meant could give \
            a wrong model. The message points into that file. Mend it there, or save it again from the \
            tool that made it.",
        wrong: with(IMPORT_FSM, &[("machine.fsm", "2\n\nidle\t1\t1\nstart\tbusy\tc\to\n\nbusy\t0\t1\nfinish\tidel\tuc\to\n")]),
        right: with(IMPORT_FSM, MACHINE_FSM),
    }
    UNSUPPORTED = "E0403" {
        title: "A model that fdes has no counterpart for",
        explanation: "The file is right in its own format, but a part of it that decides what the model can \
            do cannot be read: a stack or a tape in JFLAP, TCT's control data, time or continuous variables \
            in CIF, or a function or an element of Supremica that fdes does not know. XML that declares \
            entities, and a libFAUDES vector that refers to other files, are refused too. The message names \
            the part. Have the tool that made the file turn it into plain automata, and import those.",
        wrong: with(IMPORT_JFF, structure!("pda")),
        right: with(IMPORT_JFF, structure!("fa")),
    }
    NO_SUCH_AUTOMATON = "E0404" {
        title: "The file lacks the automaton asked for",
        explanation: "The name before `from` must be that of exactly one automaton in the file, letter for \
            letter. The message lists the names that the file has.",
        wrong: with("import \"robot\" from \"cell.wmod\" as G\n", CELL_WMOD),
        right: with("import \"Robot\" from \"cell.wmod\" as G\n", CELL_WMOD),
    }
    UNKNOWN_EXTENSION = "E0405" {
        title: "An export to an unknown format",
        explanation: "The extension chooses what `export` writes: .fdes, .gen, .fsm, .ads, .json, .csv, \
            .dot, .svg, .tex, .png, .pdf, .c, .py or .st, in any letter case.",
        wrong: Example::of("events a\nexport 1/ε + 0.5/a to \"set.xlsx\"\n"),
        right: Example::of("events a\nexport 1/ε + 0.5/a to \"set.csv\"\n"),
    }
    GRADES_IN_CRISP_FORMAT = "E0406" {
        title: "Grades in a format that has none",
        explanation: ".gen, .fsm and .ads hold crisp automata. Say which crisp automaton you mean: \
            `supp(G)` keeps all that has a grade above 0, and `cut(G, g)` all that has at least g. \
            To keep the grades, export to .fdes or .json.",
        wrong: Example::of("events a\nautomaton G {\n  initial s\n  s -> s : a | 0.8\n}\nexport G to \"g.gen\"\n"),
        right: Example::of("events a\nautomaton G {\n  initial s\n  s -> s : a | 0.8\n}\nexport supp(G) to \"g.gen\"\n"),
    }
    WRONG_KIND_OF_VALUE = "E0407" {
        title: "A value that the format does not hold",
        explanation: ".gen, .fsm, .ads, .dot, .svg, .png and .pdf hold automata, and .csv holds a finite set \
            or a supervisor's table. `automaton(X)` makes an automaton of a set, and `words(G, n)` a finite set of an automaton.",
        wrong: Example::of("events a\nautomaton G {\n  initial s\n  s -> s : a\n}\nexport G to \"g.csv\"\n"),
        right: Example::of("events a\nautomaton G {\n  initial s\n  s -> s : a\n}\nexport words(G, 3) to \"g.csv\"\n"),
    }
    DOES_NOT_FIT = "E0408" {
        title: "A model that does not fit the format",
        explanation: "A name in a .fsm file cannot hold a tab, or start or end with a space. A .ads file has \
            room for 5,000 controllable events, 5,000 uncontrollable ones and 2,000,000 states. \
            Rename the event, or export to .gen, which has neither restriction. \
            A .fdes file cannot hold an imported invariant of a plant if two automata change what it \
            reads on one event. Keep importing that file, or export `accessible(G)`. \
            A controller's conditions may be nested 90 deep, and a .c file needs a name that C can include.",
        wrong: Example::of("events \"go \"\nautomaton G {\n  initial s\n  s -> s : \"go \"\n}\nexport G to \"g.fsm\"\n"),
        right: Example::of("events go\nautomaton G {\n  initial s\n  s -> s : go\n}\nexport G to \"g.fsm\"\n"),
    }
    NO_CONTROLLER = "E0409" {
        title: "A model that gives no controller",
        explanation: "A controller is told only events, so they must settle what it allows. A result of \
            `supstate` on a plant with a choice or with several starts needs to see more. Any other such \
            model is determinized, as long as that takes at most 200,000 states. An empty model has no \
            state to start in.",
        wrong: Example::of("uncontrollable u\nevents a\nautomaton G { initial 0; 0 -> 1 : u; 0 -> 2 : u; 1 -> 0 : a; 2 -> 0 : a }\n\
            requirement R { a needs G at 1 }\nexport supstate(G || R, G) to \"g.py\"\n"),
        right: Example::of("uncontrollable u, v\nevents a\nautomaton G { initial 0; 0 -> 1 : u; 0 -> 2 : v; 1 -> 0 : a; 2 -> 0 : a }\n\
            requirement R { a needs G at 1 }\nexport supstate(G || R, G) to \"g.py\"\n"),
    }
    LEFT_OUT = "W0410" {
        title: "Part of an imported file is left out",
        explanation: "An import reads states, transitions, marking and the status of events. The file also has \
            something else, such as clocks, colours, probabilities or vocal states. Results are those \
            of the plain automaton, and may differ from the other tool's.",
        wrong: with(IMPORT_FSM, &[("machine.fsm", "2\n\nidle\t1\t1\nstart\tbusy\tc\to\t0.9\n\nbusy\t0\t1\nfinish\tidle\tuc\to\t0.7\n")]),
        right: with(IMPORT_FSM, MACHINE_FSM),
    }
    DOUBTFUL = "W0411" {
        title: "An imported file may not mean what it says",
        explanation: "The file can be read, but something in it is often a slip: an event with two statuses, \
            a state missing from the list, no initial state, or a saved product beside its parts. \
            Or it is read more weakly or more freely than its own tool would: forbidden states outside \
            `import specs from`, or a JFLAP label of several characters. The message says how it was read.",
        wrong: with(IMPORT_FSM, &[("machine.fsm", "2\n\nidle\t1\t1\nstart\tbusy\tc\to\n\nbusy\t0\t1\nstart\tidle\tuc\to\n")]),
        right: with(IMPORT_FSM, MACHINE_FSM),
    }
    EXPORT_DIFFERS = "W0412" {
        title: "The other tool will see a difference",
        explanation: "The format has no direct way to say something about this automaton. The file is written, \
            and importing it gives the same languages and events, but the tool that the format belongs to \
            will see what the message says: another name, one more state, or less about an event.",
        wrong: Example::of("events \"belt on\"\nautomaton G {\n  initial s\n  s -> s : \"belt on\"\n}\nexport G to \"g.gen\"\n"),
        right: Example::of("events belt_on\nautomaton G {\n  initial s\n  s -> s : belt_on\n}\nexport G to \"g.gen\"\n"),
    }
    DRAWN_AS_TABLE = "W0413" {
        title: "A drawing is given as a table",
        explanation: "A drawing fits a page of 170 by 240 mm with text of at least 7 points. No picture of this \
            automaton does, so the file lists each state with its transitions. For a picture, draw a smaller \
            automaton, made with `minimize`, `project`, `cut` or `words`. On a screen, `fdes report` draws up to \
            80 states, and Graphviz draws a .dot file of any size.",
        wrong: Example::of("events a\nautomaton G {\n  initial 0\n  for k in 0..70 { k -> k + 1 : a }\n}\nexport G to \"g.pdf\"\n"),
        right: Example::of("events a\nautomaton G {\n  initial 0\n  for k in 0..70 { k -> k + 1 : a }\n}\nexport words(G, 5) to \"g.pdf\"\n"),
    }
    LETTERS_NOT_IN_FONT = "W0414" {
        title: "A name has letters that the font lacks",
        explanation: "A .pdf or .png file is set in a font that is built into fdes, so that it is the same on \
            every machine. The font has Latin, Greek and Cyrillic. Any other letter is written as its code, \
            such as [U+732B]. A .svg file keeps every letter, and a browser can print it.",
        wrong: Example::of("events \"猫\"\nautomaton G {\n  initial s\n  s -> s : \"猫\"\n}\nexport G to \"g.pdf\"\n"),
        right: Example::of("events \"猫\"\nautomaton G {\n  initial s\n  s -> s : \"猫\"\n}\nexport G to \"g.svg\"\n"),
    }
    ENDLESS_CONTROL = "W0415" {
        title: "Controllable events alone can go on for ever",
        explanation: "A supervisor says what may happen, and a program often fires whatever it allows until \
            nothing is left. On a cycle of controllable events such a program never reads its inputs again, \
            and may switch an output on and off as fast as it can. Add a requirement that makes some event \
            of the cycle wait for the plant, or let the program fire only so many events at a time.",
        wrong: Example::of("controllable on, off\nautomaton Lamp { initial 0; 0 -> 1 : on; 1 -> 0 : off }\nexport Lamp to \"lamp.py\"\n"),
        right: Example::of("controllable on, off\nuncontrollable press\n\
            automaton Lamp { initial 0; 0 -> 1 : on; 1 -> 2 : press; 2 -> 0 : off }\nexport Lamp to \"lamp.py\"\n"),
    }
    NEEDS_UNOBSERVABLE = "W0416" {
        title: "A controller must be told of an unobservable event",
        explanation: "The exported automaton changes its state on an event that nothing can report, so the \
            controller would lose step with the plant. `supervisor K wrt G` and `reduce` of an observable K \
            change state only on what can be seen, and `supconnorm` gives such a K.",
        wrong: Example::of("uncontrollable a, u\nunobservable u\nautomaton G { initial 0; 0 -> 1 : u; 1 -> 0 : a }\nexport G to \"g.py\"\n"),
        right: Example::of("uncontrollable a, u\nunobservable u\nautomaton G { initial 0; 0 -> 1 : u; 1 -> 0 : a }\nexport supervisor G wrt G to \"g.py\"\n"),
    }
    TOO_LARGE = "L0420" {
        title: "An imported file is past a limit",
        explanation: "A few bytes can declare a great many states, so a size or a file's ranges may stand for \
            at most 2,000,000. XML may have 10,000,000 nodes, 1,000 levels of nesting and 100 attributes \
            in a tag. Writing out the loops, arrays and instances of a Supremica module may take 5,000,000 \
            steps, with expressions 200 deep and instances 32 deep. Import a large model in parts, and compose them with `||`.",
        wrong: with(IMPORT_ADS, &[("machine.ads", "MACHINE\nState size:\n2000000000\nMarker states:\n0\nTransitions:\n0 1 1\n1 2 0\n")]),
        right: with(IMPORT_ADS, &[("machine.ads", "MACHINE\nState size:\n2\nMarker states:\n0\nTransitions:\n0 1 1\n1 2 0\n")]),
    }
    TOO_LARGE_TO_DRAW = "L0421" {
        title: "An automaton too large to draw",
        explanation: "Nobody could read the picture. Draw a smaller automaton, made with `minimize`, `project`, \
            `cut` or `words`, or export to .dot, which has no limit, and lay it out with Graphviz. A .svg or \
            .png file takes 80 states and 400 transitions. A .pdf or .tex file takes 2,000 and 10,000, as a table.",
        wrong: Example::of("events a\nautomaton G {\n  initial 0\n  for k in 0..5000 { k -> k + 1 : a }\n}\nexport G to \"g.svg\"\n"),
        right: Example::of("events a\nautomaton G {\n  initial 0\n  for k in 0..5000 { k -> k + 1 : a }\n}\nexport G to \"g.dot\"\n"),
    }
}
