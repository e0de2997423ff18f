//! The layout as it is kept from one visit to the next. `docs/storage.md` describes the format.

use serde::{Deserialize, Serialize};

use crate::layout::{Layout, Placement, Splits};
use crate::window::Window;

#[derive(PartialEq, Serialize, Deserialize)]
pub struct KeptLayout {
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
    /// A window for which `name` gives none is left out.
    pub fn of(layout: &Layout, splits: Splits, name: &dyn Fn(Window) -> Option<String>) -> Self {
        let kept = |(window, placement)| Some(KeptWindow { name: name(window)?, placement });
        Self { splits, windows: layout.placements().filter_map(kept).collect() }
    }

    pub fn splits(&self) -> Splits {
        self.splits.within_bounds()
    }

    /// For [`Layout::arrange`]. A name for which `named` gives no window is skipped.
    pub fn placements(&self, named: &dyn Fn(&str) -> Option<Window>) -> Vec<(Window, Placement)> {
        self.windows.iter().filter_map(|kept| Some((named(&kept.name)?, kept.placement))).collect()
    }
}
