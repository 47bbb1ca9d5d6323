//! The source keeps the shape that docs/architecture.md gives it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

/// Lowest first.
const LAYERS: &str = "text host diagnostic model algebra engine control render formats syntax \
                      explain values operations check eval ide report prompt marking api cli embed";
const MOST_FILES: usize = 15;

/// The code of each file but the tests, by the path of its module. A folder's own ends in `mod`.
fn modules() -> BTreeMap<String, String> {
    let root = concat!(env!("CARGO_MANIFEST_DIR"), "/src/");
    let paths = walkdir::WalkDir::new(root).min_depth(2).into_iter();
    let module = |path: std::path::PathBuf| {
        let name = path.to_str()?.strip_prefix(root)?.strip_suffix(".rs")?;
        let text = fs::read_to_string(&path).unwrap();
        let code = text.split("mod tests {").next()?.into();
        (!name.contains("tests")).then(|| (name.replace(['/', '\\'], "::"), code))
    };
    paths
        .filter_map(|it| module(it.unwrap().into_path()))
        .collect()
}

/// The modules that a file names through `crate` or `super`, and perhaps a part of what is in them.
fn imports(module: &str, code: &str) -> BTreeSet<String> {
    let parent = module
        .trim_end_matches("::mod")
        .rsplit_once("::")
        .unwrap_or_default()
        .0;
    let mut found = BTreeSet::new();
    for (lead, base) in [
        ("crate::", String::new()),
        ("super::", format!("{parent}::")),
    ] {
        let is_path = |letter: char| letter.is_alphanumeric() || "_:".contains(letter);
        for rest in code
            .lines()
            .filter(|it| !it.contains("///"))
            .filter_map(|it| it.split_once(lead))
        {
            let (path, group) = rest.1.split_at(rest.1.find(|it| !is_path(it)).unwrap_or(0));
            let members = group.strip_prefix('{').unwrap_or("").split([',', '}']);
            found.extend(members.map(|member| [&base, path, member.trim()].concat()));
        }
    }
    found
}

fn layer(path: &str) -> usize {
    let name = path.split("::").next().unwrap();
    let mut layers = LAYERS.split_whitespace();
    layers.position(|it| it == name).expect(path)
}

#[test]
fn each_layer_uses_only_those_below_and_printing_builds_no_model() {
    for (module, code) in modules() {
        for path in imports(&module, &code) {
            assert!(layer(&path) <= layer(&module), "{module} uses {path}");
            let is_above = layer(&module) > layer("control");
            assert!(
                !(is_above && path.starts_with("engine::explicit")),
                "{module} uses {path}"
            );
        }
        let computes = layer(&module) <= layer("control")
            || module.starts_with("operations")
            || ["eval::expression", "eval::blocks", "api::builder"].contains(&&*module);
        let builds = |line: &str| line.contains(".build(") && !line.contains(".build()");
        assert!(computes || !code.lines().any(builds), "{module}");
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let mut left = modules();
    left.retain(|module, _| !module.ends_with("::mod"));
    let mut uses = BTreeMap::new();
    for (module, code) in &left {
        let files = imports(module, code).into_iter().flat_map(|path| {
            let parent = path.rsplit_once("::").unwrap_or_default().0.to_owned();
            [parent, path]
        });
        uses.insert(module.clone(), Vec::from_iter(files));
    }
    let is_free =
        |used: &Vec<_>, uses: &BTreeMap<_, _>| !used.iter().any(|it| uses.contains_key(it));
    while let Some((free, _)) = uses.iter().find(|(_, used)| is_free(used, &uses)) {
        uses.remove(&free.clone());
    }
    assert!(
        uses.is_empty(),
        "a circle, and its users: {:?}",
        uses.keys()
    );
}

#[test]
fn no_folder_is_crowded() {
    let mut counts = BTreeMap::new();
    for module in modules().into_keys() {
        let folder = module.rsplit_once("::").unwrap().0.to_owned();
        *counts.entry(folder).or_insert(0) += 1;
    }
    counts.retain(|_, count| *count > MOST_FILES);
    assert_eq!(counts, BTreeMap::new());
}
