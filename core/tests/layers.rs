//! Holds every crate of the workspace to modules that depend one way.
//!
//! It reads the source as tokens, so paths inside macros count, and comments and tests do not.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// Stands for `lib.rs` or `main.rs`, which uses all the rest.
const ROOT: &str = "the crate root";

/// For each top-level module, the others that it uses.
type Uses = BTreeMap<String, BTreeSet<String>>;

/// Gives the text of a module's file, from the names that lead to it. The root has none.
type Files<'a> = &'a dyn Fn(&[String]) -> String;

struct Reader<'a> {
    files: Files<'a>,
    /// For each top-level module, the names in the crate's root that it mentions.
    mentions: Uses,
    /// The top-level module that each name in the root comes from.
    homes: BTreeMap<String, String>,
}

/// The words of a stream with each bracketed group as one, less the items that are only for tests.
fn without_tests(stream: TokenStream) -> Vec<TokenTree> {
    let (mut kept, mut is_skipping) = (Vec::new(), false);
    for token in stream {
        let delimiter = group(&token).map(|it| it.delimiter());
        if is_skipping {
            is_skipping = delimiter != Some(Delimiter::Brace) && token.to_string() != ";";
        } else if delimiter == Some(Delimiter::Bracket) {
            is_skipping = token.to_string().replace(' ', "") == "[cfg(test)]";
            kept.push(token);
        } else {
            kept.push(token);
        }
    }
    kept
}

fn group(token: &TokenTree) -> Option<&proc_macro2::Group> {
    if let TokenTree::Group(group) = token { Some(group) } else { None }
}

/// The attributes that stand at the end of `tokens`, without their brackets.
fn attributes(tokens: &[TokenTree]) -> impl Iterator<Item = String> {
    let pairs = tokens.rchunks_exact(2).take_while(|pair| pair[0].to_string() == "#");
    pairs.filter_map(|pair| Some(group(&pair[1])?.stream().to_string()))
}

/// The first name of each path in `a::b` or `{a::b, c}`.
fn heads(token: &TokenTree) -> Vec<String> {
    let Some(list) = group(token) else { return vec![token.to_string()] };
    let tokens = Vec::from_iter(list.stream());
    tokens.split(|it| it.to_string() == ",").filter_map(<[_]>::first).flat_map(heads).collect()
}

impl Reader<'_> {
    fn read_file(&mut self, module: &[String]) {
        self.read((self.files)(module).parse().expect("Rust"), module);
    }

    fn read(&mut self, stream: TokenStream, module: &[String]) {
        let tokens = without_tests(stream);
        let words = Vec::from_iter(tokens.iter().map(|it| match group(it) {
            Some(_) => String::new(),
            None => it.to_string(),
        }));
        let words = Vec::from_iter(words.iter().map(String::as_str));
        let mut at = 0;
        while at < tokens.len() {
            at += match words[at..] {
                ["mod", name, _, ..] => {
                    let inner = [module, &[name.to_owned()]].concat();
                    self.homes.insert(inner[0].clone(), inner[0].clone());
                    match group(&tokens[at + 2]) {
                        Some(body) => self.read(body.stream(), &inner),
                        // A `#[path]` borrows a file from another crate, which checks it.
                        None if attributes(&tokens[..at]).any(|it| it.starts_with("path")) => {}
                        None => self.read_file(&inner),
                    }
                    3
                }
                ["use", home, ":", ":", ..] if module.is_empty() => {
                    let end = at + words[at..].iter().position(|&it| it == ";").expect("a `;`");
                    let names = heads(&tokens[end - 1]).into_iter();
                    self.homes.extend(names.map(|name| (name, home.to_owned())));
                    end - at
                }
                ["crate" | "super", ":", ":", ..] if !module.is_empty() => {
                    let steps = words[at..].chunks(3).take_while(|it| it[0] == "super").count();
                    let length = 3 * steps.max(1);
                    if steps == 0 || steps == module.len() {
                        let names = heads(&tokens[at + length]);
                        self.mentions.entry(module[0].clone()).or_default().extend(names);
                    }
                    length
                }
                _ => {
                    group(&tokens[at]).into_iter().for_each(|it| self.read(it.stream(), module));
                    1
                }
            };
        }
    }
}

fn uses(files: Files) -> Uses {
    let mut reader = Reader { files, mentions: Uses::new(), homes: BTreeMap::new() };
    reader.read_file(&[]);
    let Reader { mut mentions, homes, .. } = reader;
    for (module, names) in &mut mentions {
        let used = names.iter().map(|name| homes.get(name).map_or(ROOT, String::as_str));
        *names = used.filter(|home| home != module).map(String::from).collect();
    }
    mentions.insert(ROOT.to_owned(), homes.into_values().collect());
    mentions
}

/// A way from some module back to itself, such as `a -> b -> a`.
fn circle(mut uses: Uses) -> Option<String> {
    // What uses nothing that is left can be on no circle.
    while let Some(leaf) = uses.keys().find(|it| uses[*it].iter().all(|it| !uses.contains_key(it)))
    {
        uses.remove(&leaf.clone());
    }
    let mut way = vec![uses.keys().next()?.as_str()];
    loop {
        let next = uses[way[way.len() - 1]].iter().find(|it| uses.contains_key(*it))?;
        let start = way.iter().position(|it| it == next);
        way.push(next);
        if let Some(start) = start {
            return Some(way[start..].join(" -> "));
        }
    }
}

/// Each `lib.rs` and `main.rs` of the workspace, build scripts and tests in folders included.
fn roots(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let found = paths.flat_map(|path| match path.file_name().unwrap().to_str().unwrap() {
        "lib.rs" | "main.rs" => vec![path],
        _ if path.is_dir() => roots(&path),
        _ => Vec::new(),
    });
    found.collect()
}

#[test]
fn no_two_top_level_modules_use_each_other() {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let roots = ["core", "cli", "app", "tests"].map(|name| roots(&workspace.join(name))).concat();
    let (mut circles, mut arrows) = (Vec::new(), 0);
    for root in &roots {
        let uses = uses(&|module| {
            let folder = root.with_file_name(module.join("/"));
            let files = [folder.with_extension("rs"), folder.join("mod.rs")];
            let file = files.iter().find(|file| file.is_file()).filter(|_| !module.is_empty());
            assert!(file.is_some() || module.is_empty(), "no file for {}", folder.display());
            fs::read_to_string(file.unwrap_or(root)).unwrap()
        });
        arrows += uses.iter().filter(|(module, _)| *module != ROOT).flat_map(|it| it.1).count();
        let name = root.strip_prefix(workspace).unwrap().display();
        circles.extend(circle(uses).map(|circle| format!("{name}: {circle}")));
    }
    assert!(circles.is_empty(), "modules use each other:\n{}", circles.join("\n"));
    assert!(roots.len() >= 8 && arrows > 100, "{arrows} arrows in {roots:?}");
}

#[test]
fn a_circle_is_found_however_its_paths_are_written() {
    let circle_with = |last: &str| {
        circle(uses(&|module| match &*module.join("/") {
            "" => "mod a; mod b; mod c; pub use a::{Thing, Other}; fn run() {}".to_owned(),
            "a" => "use crate::{b::{X, Y}, Other};".to_owned(),
            "b" => "mod inner; use super::b::inner::Z;".to_owned(),
            "b/inner" => "fn f() { view! { <p>{super::super::c::g()}</p> } }".to_owned(),
            _ => last.to_owned(),
        }))
    };
    for last in ["use crate::a;", "use super::{a::Thing};", "fn g(_: crate::Thing) {}"] {
        assert_eq!(circle_with(last).as_deref(), Some("a -> b -> c -> a"), "{last}");
    }
    let through_root = circle_with("fn g() { crate::run() }");
    assert_eq!(through_root.as_deref(), Some("a -> b -> c -> the crate root -> a"));
    for last in
        ["// crate::a", "#[cfg(test)] mod tests { use crate::a; }", "mod a { use super::a; }"]
    {
        assert_eq!(circle_with(last), None, "{last}");
    }
}
