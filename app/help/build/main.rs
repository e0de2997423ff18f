//! Turns every page under `docs/` into topics, so that adding a page there adds it to the help.

mod page;
#[path = "../src/text.rs"]
#[allow(dead_code, reason = "shared with the library")]
mod text;

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let variable = |name| PathBuf::from(env::var_os(name).expect("cargo sets it"));
    let root = variable("CARGO_MANIFEST_DIR").join("../../docs");
    println!("cargo::rerun-if-changed={}", root.display());
    let mut pages = Vec::new();
    list(&root, "", &mut pages)?;
    pages.sort();
    let mut entries = Vec::new();
    for (name, markdown) in &pages {
        let first = entries.len();
        entries.extend(page::topics(name, markdown).into_iter().map(|topic| topic.to_rust(first)));
    }
    fs::write(variable("OUT_DIR").join("topics.rs"), format!("&[{}]", entries.join(",\n")))
}

fn list(folder: &Path, prefix: &str, pages: &mut Vec<(String, String)>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (path, name) = (entry.path(), format!("{prefix}{}", entry.file_name().display()));
        if path.is_dir() {
            list(&path, &format!("{name}/"), pages)?;
        } else if let Some(name) = name.strip_suffix(".md") {
            pages.push((name.to_owned(), fs::read_to_string(path)?));
        }
    }
    Ok(())
}
