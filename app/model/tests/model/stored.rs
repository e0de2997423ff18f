//! Released pages have written these forms, so a test that fails here is not to be updated.

use arsmagna_model::file::{File, FileId, Kind};
use arsmagna_model::kept_layout::KeptLayout;
use arsmagna_model::layout::{Bounds, Splits};
use arsmagna_model::settings::{Settings, Theme};
use arsmagna_model::stored;
use arsmagna_model::window::Window;
use serde_json::{Value, from_value, json, to_value};

use crate::samples::{TEXT, layout_of, no_files};

#[test]
fn the_keys_are_the_released_ones() {
    assert_eq!(
        [stored::LAYOUT, stored::OPTIONS, stored::DRAFT, stored::FILES_CHANNEL],
        ["arsmagna.layout.1", "arsmagna.options.1", "arsmagna.draft.1", "arsmagna.files.1"]
    );
    assert_eq!(
        (stored::DATABASE, stored::DATABASE_FORMAT, stored::FILES),
        ("arsmagna", 1, "files")
    );
}

fn named(name: &str) -> Option<Window> {
    [TEXT, Window::TESTS, Window::WARNINGS].into_iter().find(|window| window.key() == name)
}

#[test]
fn layout_1_is_written_and_read() {
    let mut layout = layout_of(&[Window::TESTS, Window::FILES, TEXT, Window::WARNINGS]);
    layout.hide_active();
    layout.set_bounds(Window::TESTS, Some(Bounds { x: 1, y: 2, width: 300, height: 200 }));
    let name = |window: Window| (window != Window::FILES).then(|| window.key());
    let floating = json!({ "x": 1, "y": 2, "width": 300, "height": 200 });
    let form = json!({
        "splits": { "left": 50.0, "top": 73.0 },
        "windows": [
            { "name": "tests", "placement": { "region": "right", "floating": floating, "depth": 0 } },
            { "name": "text", "placement": { "region": "left", "floating": null, "depth": 2 } },
            { "name": "warnings", "placement": { "region": "bottom", "floating": null, "depth": null } },
        ],
    });
    assert_eq!(to_value(KeptLayout::of(&layout, Splits::default(), &name)).unwrap(), form);

    let mut restored = layout_of(&[]);
    restored.arrange(from_value::<KeptLayout>(form).unwrap().placements(&named));
    layout.close_where(|window| window == Window::FILES);
    assert_eq!(Vec::from_iter(restored.placements()), Vec::from_iter(layout.placements()));
}

#[test]
fn a_strange_layout_is_made_usable() {
    let tiny = json!({ "region": "left", "floating": { "x": 0, "y": 0, "width": 1, "height": 1 }, "depth": 9 });
    let windows =
        ["text", "from-a-later-release"].map(|name| json!({ "name": name, "placement": tiny }));
    let form = json!({ "splits": { "left": -5, "top": 400 }, "windows": windows });
    let (kept, mut layout) = (from_value::<KeptLayout>(form).unwrap(), layout_of(&[]));
    layout.arrange(kept.placements(&named));
    assert_eq!(kept.splits(), Splits { left: 15.0, top: 85.0 });
    assert_eq!(Vec::from_iter(layout.windows()), [TEXT]);
    assert_eq!(layout.bounds(TEXT), Some(Bounds { x: 0, y: 0, width: 280, height: 140 }));
}

#[test]
fn options_1_is_written_and_what_it_lacks_is_the_default() {
    let mut settings = Settings { theme: Theme::Dark, ..Settings::default() };
    settings.colors.palette(true).insert("marked-text".into(), "#010203".into());
    let font = json!({ "family": "", "size": 13 });
    let colors = json!({ "light": {}, "dark": { "marked-text": "#010203" } });
    let form = json!({
        "autobuild": false, "show_statistics": true, "show_syntax": true, "stay_on_top": true,
        "theme": "dark",
        "fonts": {
            "interface": font, "code": font,
            "marked_bold": true, "marked_italic": false, "marked_underlined": false,
        },
        "colors": colors,
    });
    assert_eq!(to_value(&settings).unwrap(), form);
    let partial = json!({ "theme": "dark", "colors": colors, "from_a_later_release": 1 });
    assert_eq!(from_value::<Settings>(partial).unwrap(), settings);
}

#[test]
fn the_options_of_a_newcomer_are_written_and_are_not_the_defaults() {
    let form = to_value(Settings::for_newcomer()).unwrap();
    let switches = ["show_statistics", "hide_stacks", "show_welcome"].map(|name| &form[name]);
    assert_eq!(switches, [false, true, true]);
    assert_eq!(from_value::<Settings>(form).unwrap(), Settings::for_newcomer());
    let old: Settings = from_value(json!({})).unwrap();
    assert_eq!([old.show_statistics, old.hide_stacks, old.show_welcome], [true, false, false]);
}

#[test]
fn live_output_is_written_only_while_it_is_on() {
    let settings = Settings { live_output: true, ..Settings::default() };
    assert_eq!(to_value(&settings).unwrap()["live_output"], true);
    assert_eq!(from_value::<Settings>(json!({ "live_output": true })).unwrap(), settings);
}

#[test]
fn workspace_1_is_read_and_written_back_alike() {
    let text = include_str!("../../../../tests/fixtures/workspace-1.json");
    let mut records: Vec<Value> = serde_json::from_str(text).unwrap();
    // JavaScript has one kind of number, and serde_json two.
    for record in &mut records {
        for time in ["created", "opened"] {
            record[time] = record[time].as_f64().into();
        }
    }
    let read: Vec<File> = from_value(records.clone().into()).unwrap();
    assert_eq!(to_value(&read).unwrap(), Value::from(records));

    let mut files = no_files();
    files.load(read);
    let current =
        [Kind::Grammar, Kind::TestInput, Kind::Configuration].map(|kind| files.current(kind));
    assert_eq!(current, [1, 2, 4].map(|id| Some(FileId(id))));
}
