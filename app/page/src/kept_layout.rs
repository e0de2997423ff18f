//! Keeps the layout from one visit to the next. `docs/storage.md` describes the format.

use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use crate::layout::{Placement, Splits};
use crate::local_storage;
use crate::windows::Window;
use crate::workbench::Workbench;
use crate::workspace::Kind;

const KEY: &str = "arsmagna.layout.1";

#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct KeptLayout {
    splits: Splits,
    /// In the order of their tabs.
    windows: Vec<KeptWindow>,
}

#[derive(PartialEq, Serialize, Deserialize)]
struct KeptWindow {
    name: String,
    placement: Placement,
}

impl KeptLayout {
    pub(crate) fn load() -> Option<Self> {
        local_storage::load(KEY)
    }

    /// Saves each change from now on. A layout is not worth a notice if that fails.
    pub(crate) fn follow(bench: Workbench) {
        let kept = Memo::new(move |_| {
            let layout = bench.layout.read();
            let kept =
                |(window, placement)| Some(KeptWindow { name: name(bench, window)?, placement });
            Self {
                splits: bench.splits.get(),
                windows: layout.placements().filter_map(kept).collect(),
            }
        });
        Effect::new(move || _ = local_storage::save(KEY, &*kept.read()));
    }

    pub(crate) fn restore_splits(&self, bench: Workbench) {
        bench.splits.set(self.splits.within_bounds());
    }

    /// Call it once the grammar is open.
    pub(crate) fn restore_windows(&self, bench: Workbench) {
        let placed = |kept: &KeptWindow| Some((named(bench, &kept.name)?, kept.placement));
        let placements = untrack(|| self.windows.iter().filter_map(placed).collect());
        bench.layout.write().arrange(placements);
    }
}

/// `None` for a window whose contents do not outlast the visit.
fn name(bench: Workbench, window: Window) -> Option<String> {
    match window {
        Window::GrammarTrace(_) | Window::RuleCoverage | Window::Output(_) => None,
        Window::FileTrace => Some("file-trace:0".into()),
        _ => window.stable_name(bench),
    }
}

/// `None` too for a window that the options keep closed.
fn named(bench: Workbench, name: &str) -> Option<Window> {
    let options = bench.options.get();
    Window::from_stable_name(name, bench).filter(|&window| match window {
        Window::Summary => options.show_statistics,
        Window::File(id) if bench.workspace.current(Kind::Grammar) == Some(id) => {
            options.show_syntax
        }
        _ => true,
    })
}
