//! What goes into a zip or a link comes out again, and what is hostile or damaged is refused.

use std::io::Write;

use arsmagna_core::{SourceFile, analyze};
use arsmagna_formats::link::Link;
use arsmagna_formats::*;
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};

fn input(name: &str, bytes: &[u8], expectation: Option<Expectation>) -> Document {
    let mut input = Document::from_bytes(name, bytes);
    input.expectation = expectation;
    input
}

/// What the fixtures of release 1 hold.
fn greeting() -> Project {
    Project {
        grammar: Document::new("grüße.syn", "// 漢字 🙂\ngrammar -> \"grüß\", '\\n'\n"),
        inputs: vec![
            input("good.txt", "grüß\r\n".as_bytes(), Some(Expectation::Accept)),
            input("raw.bin", b"\0\xff\r\x1a", Some(Expectation::Reject)),
            input("latin.txt", b"gr\xfc\xdf\n", None),
        ],
        configuration: Some(Document::new("AnaGram.cfg", "parser file name = \"#.cpp\"\n")),
        c_files: Vec::new(),
    }
}

fn link() -> Link {
    Link { project: greeting(), windows: vec!["syntax-file".into(), "parser-file".into()] }
}

fn bundle() -> Bundle {
    let configuration = Some(Document::new("AnaGram.cfg", "line numbers\n"));
    Bundle { projects: vec![greeting()], configuration }
}

fn fragment_of(json: &[u8]) -> String {
    let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(json).unwrap();
    format!("#share/1/{}", URL_SAFE_NO_PAD.encode(encoder.finish().unwrap()))
}

fn import(files: &[(&str, &str)]) -> Result<Import, Error> {
    Import::from_zip(&zip::write(files).unwrap())
}

/// Gives an archive names that `zip::write` would not.
fn replace_all(archive: &mut [u8], old: &[u8], new: &[u8]) {
    while let Some(at) = archive.windows(old.len()).position(|bytes| bytes == old) {
        archive[at..at + old.len()].copy_from_slice(new);
    }
}

#[test]
fn the_export_and_the_link_of_release_1_open() {
    let export = include_bytes!("../../../tests/fixtures/export-1.zip");
    assert_eq!(Import::from_zip(export), Ok(Import { bundle: bundle(), left_out: vec![] }));
    let fragment = include_str!("../../../tests/fixtures/link-1.txt");
    assert_eq!(Link::from_fragment(fragment.trim()), Some(Ok(link())));
}

/// What the fixtures with `-run` in their names hold.
fn runnable() -> Project {
    let mut project = greeting();
    project.grammar.arguments = "-v \"a b\" $input".into();
    project.inputs[0].expected_output = Some("é\r\n[exit status 1]\n".into());
    project.inputs[2].expected_output = Some(String::new());
    project.c_files = vec![Document::new("a.h", "int a;\r\n"), Document::new("b.cpp", "")];
    project
}

#[test]
fn what_run_needs_travels_in_a_zip_and_a_link() {
    let bundle = Bundle { projects: vec![runnable()], configuration: None };
    let link = Link { project: runnable(), windows: vec!["output".into()] };
    let zips =
        [&bundle.to_zip().unwrap()[..], include_bytes!("../../../tests/fixtures/export-1-run.zip")];
    for zip in zips {
        assert_eq!(Import::from_zip(zip), Ok(Import { bundle: bundle.clone(), left_out: vec![] }));
    }
    for fragment in
        [&link.to_fragment().unwrap(), include_str!("../../../tests/fixtures/link-1-run.txt")]
    {
        assert_eq!(Link::from_fragment(fragment.trim()), Some(Ok(link.clone())));
    }
}

#[test]
fn a_folders_own_c_is_kept_but_not_a_generated_parser() {
    let generated = analyze(SourceFile::decode("p.syn", b"grammar -> 'a'"), &[]).build().unwrap();
    let parser = String::from_utf8(generated.parser.bytes).unwrap();
    let files =
        [("p/p.syn", ""), ("p/main.c", "int x;"), ("p/p.c", &parser), ("p/expected/gone.txt", "")];
    let Import { bundle, left_out } = import(&files).unwrap();
    assert_eq!(bundle.projects[0].c_files, [Document::new("main.c", "int x;")]);
    assert_eq!(left_out, ["p/p.c", "p/expected/gone.txt"]);
}

#[test]
fn a_c_file_in_a_link_gets_a_safe_name_of_its_own_kind() {
    let mut link = link();
    link.project.c_files =
        ["../a.c", "ag_imports.txt", "A.h", "a.h"].map(|name| Document::new(name, "")).into();
    let opened = Link::from_fragment(&link.to_fragment().unwrap()).unwrap().unwrap();
    let names: Vec<_> = opened.project.c_files.iter().map(|file| &file.name).collect();
    assert_eq!(names, [".._a.c", "untitled.h", "A.h", "a2.h"]);
}

#[test]
fn any_bytes_are_kept_until_an_edit_and_crlf_after_it() {
    let every_byte: Vec<u8> = (0..=255).collect();
    let samples: [&[u8]; 6] =
        [b"", b"a\rb\r\nc\n", b"\xef\xbb\xbfa", b"a\0b\0", b"\x1a", &every_byte];
    for bytes in samples {
        let mut document = Document::from_bytes("a", bytes);
        document.set_text(document.text.clone());
        assert_eq!(document.bytes(), bytes);
        assert!(!document.text.contains('\r'));
    }
    let mut document = Document::from_bytes("a", b"\xe9\r\n\x1a");
    document.set_text("é\nb\n".into());
    assert_eq!(document.bytes(), b"\xe9\r\nb\r\n");
}

#[test]
fn an_edited_utf16_file_is_saved_as_utf8_with_its_line_ends() {
    for unit in [u16::to_le_bytes, u16::to_be_bytes] {
        let bytes: Vec<u8> = "\u{feff}é\r\n".encode_utf16().flat_map(unit).collect();
        let mut document = Document::from_bytes("a", &bytes);
        assert_eq!(document.bytes(), bytes);
        document.set_text("é\nb\n".into());
        assert_eq!(document.bytes(), "é\r\nb\r\n".as_bytes());
    }
}

/// An editor that held more than the reader does would mark every place too early.
#[test]
fn a_link_gives_the_editor_the_text_that_is_analyzed() {
    for text in ["\u{feff}a\n", "a\r\n", "a\n\x1a"] {
        let mut link = link();
        link.project.grammar.text = text.into();
        let opened = Link::from_fragment(&link.to_fragment().unwrap()).unwrap().unwrap();
        assert_eq!(opened.project.grammar.text, "a\n");
    }
}

#[test]
fn as_many_namesakes_as_a_link_holds_are_all_numbered() {
    let mut link = link();
    let name = "Ü".repeat(90);
    link.project.inputs = vec![Document::new(&name, ""); MOST_FILES - 1];
    link.project.inputs[0].name = name.to_lowercase() + "3";
    let opened = Link::from_fragment(&link.to_fragment().unwrap()).unwrap().unwrap();
    let numbers: Vec<_> = opened.project.inputs.iter().map(|it| &it.name[name.len()..]).collect();
    assert_eq!((&numbers[..4], numbers[MOST_FILES - 2]), (&["3", "", "2", "4"][..], "4999"));

    link.project.inputs.push(Document::new("one too many", ""));
    assert_eq!(link.to_fragment(), Err(Error::TooManyFiles));
    let fragment = fragment_of(&serde_json::to_vec(&link).unwrap());
    assert_eq!(Link::from_fragment(&fragment), Some(Err(Error::TooManyFiles)));
}

#[test]
fn a_zip_made_on_windows_has_its_names_read_as_they_were_meant() {
    let mut archive =
        zip::write(&[("p/gr12e.syn", "a"), ("p/acceptQ", ""), ("p/in", "b")]).unwrap();
    replace_all(&mut archive, b"p/gr12e", b"p\\gr\x94\xe1e");
    replace_all(&mut archive, b"p/acceptQ", b"p\\accept\\");
    let project = Project {
        grammar: Document::new("größe.syn", "a"),
        inputs: vec![Document::new("in", "b")],
        ..Project::default()
    };
    assert_eq!(Import::from_zip(&archive).unwrap().bundle.projects, [project]);
}

#[test]
fn a_workspace_survives_export_whatever_its_names() {
    let mut bundle = bundle();
    for name in ["grüße.syn", "GRÜßE.SYN", "accept.syn", "AnaGram.cfg.syn", "__MACOSX.syn", "..syn"]
    {
        let inputs = ["a.syn", "AnaGram.cfg", "x.c"].map(|name| Document::new(name, name)).into();
        bundle.projects.push(Project {
            grammar: Document::new(name, name),
            inputs,
            ..Project::default()
        });
    }
    assert_eq!(Import::from_zip(&bundle.to_zip().unwrap()).unwrap().bundle, bundle);
}

#[test]
fn no_name_leaves_the_folder() {
    for name in ["../x.syn", "/x.syn", "C:\\x.syn", "a/../../x.syn", "..\\x.syn", ".."] {
        assert_eq!(zip::write(&[(name, "")]), Err(Error::UnsafePath(name.into())));
        assert!(["x.syn", "a/x.syn", "untitled"].contains(&&*zip::confined(name)), "{name}");
        let document = Document::new(name, "");
        let project =
            Project { grammar: document.clone(), inputs: vec![document], ..Project::default() };
        let export = Bundle { projects: vec![project.clone()], configuration: None }.to_zip();
        let depths = zip::read(&export.unwrap())
            .unwrap()
            .into_iter()
            .map(|(path, _)| path.split('/').count());
        assert_eq!(depths.collect::<Vec<_>>(), [1, 2, 3]);

        let fragment = Link { project, windows: vec![] }.to_fragment().unwrap();
        let opened = Link::from_fragment(&fragment).unwrap().unwrap().project;
        assert!(!(opened.grammar.name + &opened.inputs[0].name).contains(['/', '\\', ':']));
    }
    let mut archive = zip::write(&[("QQ/x.syn", "")]).unwrap();
    replace_all(&mut archive, b"QQ/", b"../");
    assert_eq!(Import::from_zip(&archive), Err(Error::UnsafePath("../x.syn".into())));
}

#[test]
fn a_zip_from_elsewhere_gives_its_grammars_their_samples() {
    let paths = [
        "p/b.txt",
        "p/a.syn",
        "p/b.SYN",
        "p/a.c",
        "p/x.in",
        "p/AnaGram.cfg",
        "notes.txt",
        "__MACOSX/p/._a.syn",
    ];
    let Import { bundle, left_out } = import(&paths.map(|path| (path, "text"))).unwrap();
    let outline = |project: &Project| {
        let files =
            [&project.grammar].into_iter().chain(&project.inputs).chain(&project.configuration);
        files.map(|file| file.name.as_str()).collect::<Vec<_>>().join(" ")
    };
    let outlines: Vec<_> = bundle.projects.iter().map(outline).collect();
    assert_eq!(outlines, ["a.syn x.in AnaGram.cfg", "b.SYN b.txt AnaGram.cfg"]);
    assert_eq!(left_out, ["notes.txt"]);
    assert_eq!(import(&[("notes.txt", "")]), Err(Error::NoGrammar));
}

#[test]
fn a_newer_release_is_named_and_other_fragments_are_left_alone() {
    assert_eq!(import(&[("arsmagna.json", r#"{"version":2}"#), ("a.syn", "")]), Err(Error::Newer));
    assert_eq!(Link::from_fragment("#share/2/anything"), Some(Err(Error::Newer)));
    assert_eq!(Link::from_fragment("#help/topic"), None);
}

#[test]
fn what_expands_past_a_limit_is_refused() {
    let too_large = Error::TooLarge { most_bytes: MOST_FILE_BYTES };
    let blanks = " ".repeat(MOST_FILE_BYTES + 1);
    assert_eq!(import(&[("a.syn", &blanks)]), Err(too_large.clone()));
    assert_eq!(Link::from_fragment(&fragment_of(blanks.as_bytes())), Some(Err(too_large.clone())));
    let project = Project { grammar: Document::new("a.syn", &blanks), ..Project::default() };
    assert_eq!(Link { project, windows: vec![] }.to_fragment(), Err(too_large));

    let many = vec![("a.syn", &blanks[1..]); MOST_ZIP_BYTES / MOST_FILE_BYTES + 1];
    assert_eq!(import(&many), Err(Error::TooLarge { most_bytes: MOST_ZIP_BYTES }));
    assert_eq!(import(&vec![("a.syn", ""); MOST_FILES + 1]), Err(Error::TooManyFiles));
}

#[test]
fn a_cut_or_altered_link_never_opens_as_something_else() {
    let fragment = link().to_fragment().unwrap();
    assert_eq!(Link::from_fragment(&format!("{fragment}).")), Some(Ok(link())));
    for at in "#share/1/".len()..fragment.len() {
        let altered = format!("{}A{}", &fragment[..at], &fragment[at + 1..]);
        for damaged in [&fragment[..at], &altered] {
            let opened = Link::from_fragment(damaged).unwrap();
            assert!(opened == Err(Error::Damaged) || opened == Ok(link()), "{damaged}");
        }
    }
}

#[test]
fn a_damaged_zip_never_gives_altered_contents() {
    let archive = bundle().to_zip().unwrap();
    let sound = zip::read(&archive).unwrap();
    for at in 0..archive.len() {
        let mut altered = archive.clone();
        altered[at] ^= 0x55;
        for (_, bytes) in [&archive[..at], &altered].into_iter().flat_map(zip::read).flatten() {
            assert!(sound.iter().any(|(_, known)| *known == bytes), "byte {at}");
        }
    }
}

#[test]
fn every_folder_of_examples_is_an_example_that_builds() {
    let entries =
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples")).unwrap();
    let examples = examples();
    assert_eq!(examples.len(), entries.flatten().filter(|entry| entry.path().is_dir()).count());
    for Project { grammar, inputs, .. } in examples {
        assert!(!inputs.is_empty(), "{} has no sample input", grammar.name);
        let analysis = analyze(SourceFile::decode(&grammar.name, &grammar.bytes()), &[]);
        assert!(analysis.build().is_some(), "{} has errors", grammar.name);
    }
}
