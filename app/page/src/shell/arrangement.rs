//! The commands of the Windows menu. Most act on the active window.

use arsmagna_help::HelpAt;
use arsmagna_model::layout::{Place, Region, Splits};
use arsmagna_model::window::Window;
use leptos::prelude::*;

use crate::services::command::Command;
use crate::services::desk::Desk;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Arrangement {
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
    pub(super) fn groups(desk: Desk, place: Option<Place>) -> Vec<Vec<Command>> {
        use Arrangement::*;
        let layout = desk.layout.read();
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
        groups
            .into_iter()
            .map(|group| group.into_iter().map(|it| it.command(desk)).collect())
            .collect()
    }

    pub(super) fn command(self, desk: Desk) -> Command {
        let label = untrack(|| self.label(desk));
        let command = Command::new(&label, self.topic(desk), move || self.perform(desk))
            .when(move || self.is_enabled(desk));
        let layout = desk.layout.read_untracked();
        match self {
            Self::Maximize => command.switch(layout.maximized().is_some()),
            Self::Float => {
                command.switch(matches!(layout.active_place(), Some(Place::Floating(_))))
            }
            Self::SwitchTo(window) => command.choice(layout.active() == Some(window)),
            _ => command,
        }
    }

    fn topic(self, desk: Desk) -> HelpAt {
        match self {
            Self::SwitchTo(window) => desk.topic(window),
            Self::Close | Self::CloseOthers => HelpAt("workbench/windows#Close"),
            Self::Hide => HelpAt("workbench/windows#Hide"),
            Self::Maximize => HelpAt("workbench/windows#Maximize"),
            Self::Float => HelpAt("workbench/windows#Float"),
            Self::MoveTo(_) => HelpAt("workbench/windows#Move to"),
            Self::Cascade => HelpAt("workbench/windows#Cascade"),
            Self::Restore => HelpAt("workbench/windows#Restore Windows"),
            Self::Reset => HelpAt("workbench/windows#Reset Layout"),
        }
    }

    pub(super) fn label(self, desk: Desk) -> String {
        let fixed = match self {
            Self::SwitchTo(window) => {
                let is_hidden = desk.layout.read().is_hidden(window);
                return desk.title(window) + if is_hidden { " (hidden)" } else { "" };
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

    fn is_enabled(self, desk: Desk) -> bool {
        let layout = desk.layout.read();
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

    pub(super) fn perform(self, desk: Desk) {
        let mut layout = desk.layout.write();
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
                desk.splits.set(Splits::default());
            }
            Self::SwitchTo(window) => layout.activate(window),
        }
        desk.focus_active_window();
    }
}
