//! The commands of the Windows menu. Most act on the active window.

use leptos::prelude::*;

use crate::commands::Command;
use crate::layout::{Place, Region, Splits};
use crate::windows::Window;
use crate::workbench::Workbench;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Arrangement {
    Close,
    CloseOthers,
    Hide,
    Maximize,
    Float,
    MoveTo(Region),
    Cascade,
    Restore,
    Reset,
    /// An entry in the list of open and hidden windows.
    SwitchTo(Window),
}

impl Arrangement {
    /// The menu of the whole screen, or the shorter one of a strip of tabs.
    pub(crate) fn groups(bench: Workbench, place: Option<Place>) -> Vec<Vec<Command>> {
        use Arrangement::*;
        let layout = bench.layout.read();
        let windows =
            place.map_or_else(|| layout.windows().collect(), |place| layout.windows_in(place));
        let mut groups = vec![vec![Close, CloseOthers, Hide]];
        if !layout.narrow {
            let moves = [Region::Left, Region::Right, Region::Bottom].map(MoveTo);
            groups.push([Maximize, Float].into_iter().chain(moves).collect());
        }
        if place.is_none() {
            groups.push(vec![Cascade, Restore, Reset]);
        }
        groups.push(windows.into_iter().map(SwitchTo).collect());
        groups.into_iter().map(|group| group.into_iter().map(Command::Arrange).collect()).collect()
    }

    pub(crate) fn label(self, bench: Workbench) -> String {
        let fixed = match self {
            Self::SwitchTo(window) => {
                let is_hidden = bench.layout.read().is_hidden(window);
                return window.title(bench) + if is_hidden { " (hidden)" } else { "" };
            }
            Self::Close => "Close",
            Self::CloseOthers => "Close Other Tabs",
            Self::Hide => "Hide",
            Self::Maximize => "Maximize",
            Self::Float => "Float",
            Self::MoveTo(Region::Left) => "Move to Left",
            Self::MoveTo(Region::Right) => "Move to Right",
            Self::MoveTo(Region::Bottom) => "Move to Bottom",
            Self::Cascade => "Cascade",
            Self::Restore => "Restore Windows",
            Self::Reset => "Reset Layout",
        };
        fixed.into()
    }

    pub(crate) fn is_enabled(self, bench: Workbench) -> bool {
        let layout = bench.layout.read();
        let place = layout.active_place();
        match self {
            Self::Close | Self::Hide => place.is_some(),
            Self::CloseOthers => place.is_some_and(|place| layout.windows_in(place).len() > 1),
            Self::Maximize | Self::Float | Self::Cascade => place.is_some() && !layout.narrow,
            Self::MoveTo(region) => {
                place.is_some_and(|place| place != Place::Docked(region)) && !layout.narrow
            }
            Self::Restore => {
                layout.maximized().is_some() || layout.windows().any(|open| layout.is_hidden(open))
            }
            Self::Reset | Self::SwitchTo(_) => true,
        }
    }

    pub(crate) fn is_checked(self, bench: Workbench) -> Option<bool> {
        let layout = bench.layout.read();
        match self {
            Self::Maximize => Some(layout.maximized().is_some()),
            Self::Float => Some(matches!(layout.active_place(), Some(Place::Floating(_)))),
            Self::SwitchTo(window) => Some(layout.active() == Some(window)),
            _ => None,
        }
    }

    pub(crate) fn perform(self, bench: Workbench) {
        let mut layout = bench.layout.write();
        let active = layout.active();
        match self {
            Self::Close => layout.close_where(|window| Some(window) == active),
            Self::CloseOthers => {
                let tabs = layout.active_place().map_or(vec![], |place| layout.windows_in(place));
                layout.close_where(|window| Some(window) != active && tabs.contains(&window));
            }
            Self::Hide => layout.hide_active(),
            Self::Maximize => layout.toggle_maximized(),
            Self::Float => layout.toggle_floating(),
            Self::MoveTo(region) => layout.move_active(region),
            Self::Cascade => layout.cascade(),
            Self::Restore => layout.restore(),
            Self::Reset => {
                layout.send_all_home();
                bench.splits.set(Splits::default());
            }
            Self::SwitchTo(window) => layout.activate(window),
        }
        bench.focus_active_window();
    }
}
