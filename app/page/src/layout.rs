//! Which windows are open, where, and which are in front. Plain data, with no view in it.

use crate::windows::Window;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Region {
    Left,
    Right,
    Bottom,
}

/// The shares of the screen, in percent, that lie before the two splitters.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Splits {
    pub(crate) left: f64,
    pub(crate) top: f64,
}

impl Default for Splits {
    fn default() -> Self {
        Self { left: 50.0, top: 73.0 }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Layout {
    /// In the order of their tabs.
    tabs: Vec<(Window, Region)>,
    /// The same windows from back to front. The last is the active window.
    stack: Vec<Window>,
    /// On a narrow screen every window shows in the left region, and remembers its own.
    pub(crate) narrow: bool,
}

impl Layout {
    pub(crate) fn windows(&self) -> impl Iterator<Item = Window> {
        self.tabs.iter().map(|&(window, _)| window)
    }

    pub(crate) fn windows_in(&self, region: Region) -> Vec<Window> {
        self.windows().filter(|&window| self.region_of(window) == Some(region)).collect()
    }

    pub(crate) fn region_of(&self, window: Window) -> Option<Region> {
        let &(_, region) = self.tabs.iter().find(|(open, _)| *open == window)?;
        Some(if self.narrow { Region::Left } else { region })
    }

    pub(crate) fn front_of(&self, region: Region) -> Option<Window> {
        self.stack.iter().copied().rfind(|&window| self.region_of(window) == Some(region))
    }

    pub(crate) fn active(&self) -> Option<Window> {
        self.stack.last().copied()
    }

    /// Opens `window` if need be, and makes it the active one.
    pub(crate) fn activate(&mut self, window: Window) {
        if self.region_of(window).is_none() {
            self.tabs.push((window, window.home()));
        }
        self.stack.retain(|&other| other != window);
        self.stack.push(window);
    }

    /// Brings `window` forward, but never over the window that the user is working in.
    pub(crate) fn offer(&mut self, window: Window) {
        let active = self.active();
        self.activate(window);
        if let Some(active) = active {
            self.activate(active);
        }
    }

    pub(crate) fn close_where(&mut self, should_close: impl Fn(Window) -> bool) {
        self.tabs.retain(|&(window, _)| !should_close(window));
        self.stack.retain(|&window| !should_close(window));
    }

    pub(crate) fn move_active(&mut self, region: Region) {
        if let Some(active) = self.active() {
            self.tabs.retain(|&(window, _)| window != active);
            self.tabs.push((active, region));
        }
    }

    pub(crate) fn send_all_home(&mut self) {
        for (window, region) in &mut self.tabs {
            *region = window.home();
        }
    }
}
