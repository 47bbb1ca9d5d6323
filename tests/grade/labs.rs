//! Each lab's solution earns everything, its starter nothing, and a typical slip loses just its
//! own.

use std::path::Path;

use super::*;

struct Lab {
    desk: Folder,
    options: &'static [&'static str],
}

impl Lab {
    /// Opens a lab and tries its solution and starter.
    fn open(name: &str) -> Self {
        let desk = Folder::new();
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/labs");
        for entry in folder.join(name).read_dir().unwrap().map(Result::unwrap) {
            fs::copy(entry.path(), desk.root().join(entry.file_name())).unwrap();
        }
        let options: &[&str] = match desk.path("plant.fdes").exists() {
            true => &["--allow", "plant.fdes"],
            false => &[],
        };
        for (file, points) in [("solution.fdes", 10), ("starter.fdes", 0)] {
            let alone = desk.fdes(&[file]);
            assert_eq!((alone.status, alone.stderr.as_str()), (0, ""), "{file}");
            let sheet = desk.mark(&desk.read(file), options);
            assert_eq!(
                (&sheet["points"], &sheet["out_of"]),
                (&points.into(), &10.into())
            );
            assert!(!outcomes(&sheet).contains(&"missing"), "{file}");
            if file == "starter.fdes" {
                assert!(alone.stdout.starts_with("> "));
                assert_eq!(sheet["problems"][0], "not answered");
            }
        }
        assert_eq!(
            desk.grade(&[&["solution.fdes"], options].concat()).stderr,
            ""
        );
        Self { desk, options }
    }

    /// The solution, with one piece of text replaced, is wrong on exactly these questions.
    #[track_caller]
    fn loses(&self, right: &str, written: &str, questions: &[&str]) {
        let aligned = self.desk.read("solution.fdes");
        let words = aligned.split(' ').filter(|word| !word.is_empty());
        let solution = words.collect::<Vec<_>>().join(" ");
        assert_eq!(solution.matches(right).count(), 1, "{right}");
        let sheet = self
            .desk
            .mark(&solution.replace(right, written), self.options);
        let marks = column(&sheet, "label").into_iter().zip(outcomes(&sheet));
        let lost: Vec<_> = marks
            .filter(|&(_, outcome)| outcome != "passed")
            .map(|(label, outcome)| (label.split(' ').next().unwrap(), outcome))
            .collect();
        let expected: Vec<_> = questions.iter().map(|&label| (label, "wrong")).collect();
        assert_eq!(lost, expected, "{sheet:#}");
    }
}

#[test]
fn languages() {
    let lab = Lab::open("01-languages");
    lab.loses(" + 0.4/dose.relapse.dose", "", &["Q1"]);
    lab.loses(
        "0.7/dose + 0.7/dose.recover",
        "0.5/dose + 0.5/dose.recover",
        &["Q2"],
    );
    lab.loses("well -> ill : relapse | 0.2", "", &["Q3b"]);
    lab.loses("recover | 0.7", "recover", &["Q3a", "Q3b"]);
    lab.loses("grade = 0.5", "grade = 0.3", &["Q4"]);
    lab.loses("ε + dose + dose.recover", "ε + dose", &["Q5"]);
    lab.loses("initial ill", "initial ill; marked well", &[]);
}

#[test]
fn composition() {
    let lab = Lab::open("02-composition");
    lab.loses("fill | 0.7", "fill | 0.8", &["Q1b"]);
    lab.loses("off_full -> ready_full : prime | 0.9", "", &["Q1a", "Q1b"]);
    lab.loses("Lockstep = 1/ε", "Lockstep = O", &["Q2"]);
    lab.loses("fresh -> fresh : fill", "", &["Q3"]);
    lab.loses("initial stale", "initial stale; events drain", &["Q3"]);
    lab.loses("grade = 0.5", "grade = 0.7", &["Q4"]);
    lab.loses("low -> low : prime", "", &["Q5a", "Q5b"]);
    lab.loses("low -> low : prime", "events prime", &["Q5a", "Q5b"]);
    lab.loses("full -> low : drain", "", &["Q5b"]);
    lab.loses("full -> low : drain", "full -> low : drain | 0.9", &["Q5b"]);
    lab.loses(
        "low -> low : prime",
        "low -> low : prime; full -> full : fill",
        &[],
    );
}

#[test]
fn supervisors() {
    let lab = Lab::open("03-supervisors");
    lab.loses("second = true", "second = false", &["Q1b"]);
    lab.loses("0.5/heat + 1/vent", "0.5/heat + 0.5/vent", &["Q5"]);
    lab.loses("culprit = heat.boil", "culprit = heat.vent", &["Q2"]);
    lab.loses(
        " + 0.6/heat.boil + 0.3/heat.vent + 0.6/heat.boil.vent",
        " + 0.3/heat.vent",
        &["Q3"],
    );
    lab.loses("heat.boil : 0.4/vent", "", &["Q4b"]);
    lab.loses("ε : 0.8/heat", "ε : 1/heat", &["Q4a", "Q4b"]);
    lab.loses(
        "E* : 0.5/heat + 1/vent",
        "ε : 0.5/heat; heat : 1/vent",
        &["Q5"],
    );
    lab.loses("ε : 0.8/heat", "ε : 0.8/heat + 1/vent + 1/boil", &[]);
}

#[test]
fn control_problem() {
    let lab = Lab::open("04-control-problem");
    let lowered = "0.4/open + 0.4/open.treat";
    lab.loses(lowered, "0.9/open + 0.8/open.treat", &["Q1a", "Q1b"]);
    lab.loses(lowered, "0.4/open", &["Q1b"]);
    let raised = "0.6/open.surge.spill + 0.3/open.surge.treat";
    lab.loses(
        raised,
        "0.6/open.surge.spill + 0.5/open.surge.treat",
        &["Q2b"],
    );
    let whole_plant = "0.6/open.surge.spill + 0.7/open.surge.treat";
    lab.loses(raised, whole_plant, &["Q2a", "Q2b"]);
    lab.loses("Below =", "Below = ε; let Unused =", &["Q1a", "Q1b"]);
    lab.loses(
        raised,
        "0.7/open.surge.spill + 0.3/open.surge.treat",
        &["Q2a", "Q2b"],
    );
    let asked = "let Below = supc Legal wrt L\nlet Above = infc Legal wrt L\nlet modest = scp Needed, Legal wrt L";
    let starter = lab.desk.read("starter.fdes");
    let given = starter.split_once("# 1.").unwrap().0;
    assert_eq!(
        outcomes(&lab.desk.mark(&[given, asked].concat(), &[]))[..5],
        ["computed"; 5]
    );
    lab.loses("greedy = false", "greedy = true", &["Q3b"]);
    lab.loses("ε : 0.4/open", "ε : 0.9/open", &["Q4"]);
    lab.loses("ε : 0.4/open", "ε : 0.2/open", &["Q4"]);
    lab.loses("ε : 0.4/open", "ε : 0.3/open", &[]);
    lab.loses("tolerance = 0.5", "tolerance = 0.6", &["Q5"]);
}

#[test]
fn factory() {
    let lab = Lab::open("05-factory");
    lab.loses("completion = 0.8", "completion = 0.3", &["Q1"]);
    lab.loses("marked vacant", "", &["Q2b"]);
    let (requirement, automaton) = (
        "requirement Priority {\n repair[1] needs not Machine[2] at down",
        "automaton Priority { initial up; up -> up : repair[1]; up -> off : fail[2]; \
         off -> up : repair[2]",
    );
    lab.loses(requirement, automaton, &[]);
    lab.loses(requirement, &format!("{automaton} | 0.9"), &["Q3"]);
    lab.loses(
        requirement,
        &format!("{automaton}; marked off"),
        &["Q3", "Q4a", "Q4b", "Q6"],
    );
    lab.loses(": finish[1]", ": finish[1] | 0.9", &["Q2a", "Q2b"]);
    lab.loses("at down", "at down | 0.9", &["Q3", "Q4b"]);
    lab.loses("not Machine[2] at down", "Machine[2] at {idle, busy}", &[]);
    lab.loses(
        "not Machine[2] at down",
        "Machine[2] at idle",
        &["Q3", "Q4b"],
    );
    lab.loses("= supcon", "= supc", &["Q4a", "Q4b"]);
    for lazy in [
        "generated(Plant)",
        "automaton(generated(Plant))",
        "Plant",
        "ε",
    ] {
        lab.loses(
            "Best =",
            &format!("Best = {lazy}; let Unused ="),
            &["Q4a", "Q4b", "Q6"],
        );
    }
    lab.loses("restart = 0", "restart = 0.8", &["Q5"]);
    lab.loses(
        "initial vacant",
        "initial vacant; full -> full : fail[1]; vacant -> vacant : fail[1]",
        &[],
    );
}

#[test]
fn observation() {
    let lab = Lab::open("06-observation");
    lab.loses("0.9/start.boost", "0.5/start.boost", &["Q1"]);
    lab.loses("first = false", "first = true", &["Q2a"]);
    lab.loses("0.5/start.leak.boost", "0.6/start.leak.boost", &["Q3"]);
    lab.loses("0.2/start.boost", "0.8/start.boost", &["Q4a", "Q4b"]);
    lab.loses(
        "0.2/start.boost + 0.6/start.leak\n + 0.2/start.leak.boost",
        "0.6/start.leak",
        &["Q4b"],
    );
    lab.loses("Below =", "Below = ε; let Unused =", &["Q4a", "Q4b"]);
    lab.loses("start.alarm : 0.1/boost", "", &["Q5"]);
}

#[test]
fn requirements() {
    let lab = Lab::open("07-requirements");
    let all = ["Q1", "Q3a", "Q3b", "Q7", "Q8"];
    lab.loses("{warm, hot}", "warm or Oven at hot", &all);
    lab.loses("Oven at {warm, hot}", "(Oven at warm or Oven at hot)", &[]);
    lab.loses("risk = 0.6", "risk = 0.7", &["Q2"]);
    lab.loses(
        "never danger",
        "pull needs Oven at {cold, heating, sooty}",
        &all[1..],
    );
    lab.loses("never danger", "never not danger", &all[1..]);
    lab.loses("scrub needs Door at open", "", &all[2..]);
    lab.loses("sooty | 0.2", "sooty", &["Q4", "Q7", "Q8"]);
    lab.loses("held = 0.2", "held = 0.8", &["Q5"]);
    lab.loses("0..4", "0..3", &["Q6b"]);
    lab.loses("0..4", "0..5", &["Q6a", "Q6b"]);
    lab.loses("sell do", "sell when loaves > 0 do", &[]);
    lab.loses(
        "= supcon Plant || Safety || Clean wrt Plant",
        "= Plant || Safety || Clean",
        &["Q7"],
    );
    lab.loses(
        "supstate(Plant || Safety || Clean, Plant)",
        "Blind",
        &["Q8"],
    );
    lab.loses("import \"plant.fdes\"", &lab.desk.read("plant.fdes"), &[]);
}

#[test]
fn fuzzy_states() {
    let lab = Lab::open("08-fuzzy-states");
    lab.loses("dry1 = 0.3", "dry1 = 0.8", &["Q1a"]);
    lab.loses("dry2 = 0.504", "dry2 = 0.56", &["Q2a"]);
    lab.loses("0.5; 0.5 0.6", "0.5; 0.5 0.5", &["Q3"]);
    lab.loses("[0.6 0.5;", "[0.2 0.9;", &["Q3"]);
    lab.loses("[0.6 0.5; 0.5 0.6]", "[[0.6, 0.5], [0.5, 0.6]]", &[]);
    lab.loses("count = 4", "count = 3", &["Q4"]);
    lab.loses("0.3/water +", "0.8/water +", &["Q5"]);
}

#[test]
fn diagnosis() {
    let lab = Lab::open("09-diagnosis");
    lab.loses("cracked1 = 0.7", "cracked1 = 0", &["Q1b"]);
    lab.loses("proof = rattle.rattle", "proof = rattle", &["Q2"]);
    lab.loses("level = 0.5", "level = 0.4", &["Q3"]);
    lab.loses("second = true", "second = false", &["Q4b"]);
    lab.loses("giveaway = rattle", "giveaway = hum", &["Q5"]);
}
