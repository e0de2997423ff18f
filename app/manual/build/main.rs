//! Turns every page under `docs/` into topics, so that adding a page there adds it to the help.

mod page;
#[path = "../src/text.rs"]
#[allow(dead_code, unreachable_pub, reason = "shared with the library")]
mod text;

use std::hash::{DefaultHasher, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let variable = |name| PathBuf::from(env::var_os(name).expect("cargo sets it"));
    let root = variable("CARGO_MANIFEST_DIR").join("../../docs");
    println!("cargo::rerun-if-changed={}", root.display());
    let mut pages = Vec::new();
    list(&root, "", &mut pages)?;
    pages.sort();
    let (mut outline, mut text, mut first) = (String::new(), String::new(), 0);
    for (name, markdown) in &pages {
        let topics = page::topics(name, markdown);
        topics.iter().for_each(|topic| topic.write(first, &mut outline, &mut text));
        first += topics.len();
    }
    let mut hasher = DefaultHasher::new();
    hasher.write(text.as_bytes());
    let constants = format!(
        r#"
        const OUTLINE: &str = {outline:?};
        /// Named by its contents, so that an outline never meets the text of another build.
        pub const TEXT_FILE: &str = "help-{:016x}.txt";
        const TEXT_LENGTH: usize = {};
        "#,
        hasher.finish(),
        text.len()
    );
    fs::write(variable("OUT_DIR").join("outline.rs"), constants)?;
    fs::write(variable("OUT_DIR").join("text.txt"), text)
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
