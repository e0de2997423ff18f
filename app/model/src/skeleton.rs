//! What New Grammar starts from: a small grammar that works, and an input that it accepts.

use arsmagna_formats::{Document, Project};

pub fn project(name: &str) -> Project {
    Project {
        grammar: Document::new(name, include_str!("skeleton.syn")),
        inputs: vec![Document::new("input.txt", "1, 20, 300")],
        ..Project::default()
    }
}
