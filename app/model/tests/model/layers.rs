//! The order of the page's layers. The page compiles only for a browser, so it is read as text.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// Each may use those after it.
const LAYERS: [&str; 5] = ["shell", "windows", "parts", "services", "platform"];

/// Such as `["services", "workspace", "saving"]`.
type Module = Vec<String>;

fn read(path: &Path, module: Module, sources: &mut BTreeMap<Module, String>) {
    for entry in fs::read_dir(path).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let inner = [module.clone(), vec![name.into()]].concat();
        if path.is_dir() {
            read(&path, inner, sources);
        } else if path.extension().is_some_and(|it| it == "rs") && name != "main" {
            let module = if name == "mod" { module.clone() } else { inner };
            sources.insert(module, fs::read_to_string(&path).unwrap());
        }
    }
}

/// Each path that `text` gives after `start`, with a list in braces spelt out.
fn paths(text: &str, start: &str, base: &[String]) -> Vec<Module> {
    let is_path = |it: char| it.is_alphanumeric() || "_:".contains(it);
    let mut paths = Vec::new();
    for rest in text.split(start).skip(1) {
        let (stem, rest) = rest.split_at(rest.find(|it| !is_path(it)).unwrap());
        let list = rest.strip_prefix('{').map_or("", |list| list.split_once('}').unwrap().0);
        for end in list.trim().trim_end_matches(',').split(',') {
            let path = stem.to_owned() + end.trim();
            paths.push(base.iter().cloned().chain(path.split("::").map(String::from)).collect());
        }
    }
    paths
}

/// For each file, the other files that it uses. A folder's `mod.rs` uses all that is in it.
fn uses() -> BTreeMap<Module, BTreeSet<Module>> {
    let mut sources = BTreeMap::new();
    read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../page/src"), Vec::new(), &mut sources);
    let file_of = |path: Module| {
        (1..=path.len()).rev().map(|end| path[..end].to_vec()).find(|it| sources.contains_key(it))
    };
    let used = |(module, text): (&Module, &String)| {
        let parent = &module[..module.len() - 1];
        let named = [paths(text, "crate::", &[]), paths(text, "super::", parent)].concat();
        let within = sources.keys().filter(|other| other.starts_with(module)).cloned();
        let used = named.into_iter().filter_map(file_of).chain(within);
        (module.clone(), used.filter(|other| other != module).collect())
    };
    sources.iter().map(used).collect()
}

#[test]
fn no_layer_uses_one_above_it_and_no_window_uses_another() {
    let rank = |module: &Module| LAYERS.iter().position(|&it| it == module[0]).expect("a layer");
    let uses = uses();
    assert!(uses.values().flatten().count() > 200);
    for (user, used) in &uses {
        for used in used {
            assert!(rank(user) <= rank(used), "{user:?} uses {used:?}");
            if user.len() > 1 && user[0] == "windows" && used[0] == "windows" {
                assert_eq!(user.get(1), used.get(1), "{user:?} uses another window");
            }
        }
    }
}

#[test]
fn no_files_use_one_another_in_a_circle() {
    let mut left = uses();
    // Peel off whatever uses nothing that is left, or is used by nothing that is left.
    while let Some(free) = left.iter().find(|&(module, used)| {
        !used.iter().any(|it| left.contains_key(it)) || !left.values().any(|it| it.contains(module))
    }) {
        let module = free.0.clone();
        left.remove(&module);
    }
    assert!(left.is_empty(), "these are in a circle: {:?}", left.keys());
}
