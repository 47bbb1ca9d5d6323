//! Generates the parser from `grammar/`, and the list of files that `fdes examples` carries.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    println!("cargo::rerun-if-changed=examples");
    let mut entries = String::new();
    list_files(Path::new("examples"), "", &mut entries)?;
    fs::write(out.join("examples.rs"), format!("&[\n{entries}]\n"))?;

    // Windows gives 1 MiB of stack, which the deepest nesting that is allowed nearly fills.
    if env::var("CARGO_CFG_TARGET_OS")? == "windows" {
        let is_msvc = env::var("CARGO_CFG_TARGET_ENV")? == "msvc";
        let option = if is_msvc { "/STACK:" } else { "-Wl,--stack," };
        println!("cargo::rustc-link-arg-bins={option}{}", 8 << 20);
    }

    println!("cargo::rerun-if-changed=grammar");
    lalrpop::Configuration::new()
        .set_out_dir(out)
        .process_dir("grammar")
}

/// Adds a `(path, text)` pair in Rust for each model and sheet under `folder`, in order of name.
fn list_files(folder: &Path, prefix: &str, entries: &mut String) -> io::Result<()> {
    let mut children = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
    children.sort_by_key(fs::DirEntry::file_name);
    for child in children {
        let name = child.file_name().to_string_lossy().into_owned();
        let path = format!("{prefix}{name}");
        if name.starts_with('.') {
            continue;
        } else if child.path().is_dir() {
            list_files(&child.path(), &format!("{path}/"), entries)?;
        } else if name.ends_with(".fdes") || name.ends_with(".md") {
            let text = fs::read_to_string(child.path())?;
            entries.push_str(&format!("({path:?}, {text:?}),\n"));
        }
    }
    Ok(())
}
