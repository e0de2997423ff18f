//! Lists every file under `examples/`, so that adding a folder there adds an example.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let variable = |name| PathBuf::from(env::var_os(name).expect("cargo sets it"));
    let root = variable("CARGO_MANIFEST_DIR").join("../../examples");
    println!("cargo::rerun-if-changed={}", root.display());
    let mut entries = Vec::new();
    list(&root, "", &mut entries)?;
    entries.sort();
    fs::write(variable("OUT_DIR").join("examples.rs"), format!("&[{}]", entries.concat()))
}

fn list(folder: &Path, prefix: &str, entries: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (path, name) = (entry.path(), format!("{prefix}{}", entry.file_name().display()));
        if path.is_dir() {
            list(&path, &format!("{name}/"), entries)?;
        } else {
            entries.push(format!("({name:?}, include_bytes!({path:?})),"));
        }
    }
    Ok(())
}
