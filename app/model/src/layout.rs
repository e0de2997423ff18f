//! Which windows are open, where, and which are in front. Plain data, with no view in it.

use arsmagna_sorting::CompactSort;
use serde::{Deserialize, Serialize};

use crate::window::Window;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Region {
    Left,
    Right,
    Bottom,
}

/// A strip of tabs: one of the regions, or the frame around one floating window.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    Docked(Region),
    Floating(Window),
}

/// The shares of the screen, in percent, that lie before the two splitters.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Splits {
    pub left: f64,
    pub top: f64,
}

impl Splits {
    /// No region gets too small to be found.
    pub fn within_bounds(self) -> Self {
        let [left, top] = [self.left, self.top].map(|percent| percent.clamp(15.0, 85.0));
        Self { left, top }
    }
}

impl Default for Splits {
    fn default() -> Self {
        Self { left: 50.0, top: 73.0 }
    }
}

/// Where a floating window would like to be, in CSS pixels. The style sheet keeps it on screen.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bounds {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
}

impl Bounds {
    /// Large enough for its strip of tabs and its grips.
    pub fn usable(self) -> Self {
        Self { width: self.width.max(280), height: self.height.max(140), ..self }
    }

    /// Each step leaves the title of the one before in view. A full pile starts another.
    fn cascaded(step: usize) -> Self {
        let (pile, step) = ((step / 8) as i32, (step % 8) as i32);
        Self { x: 96 + 36 * step + 200 * pile, y: 56 + 36 * step, width: 640, height: 420 }
    }
}

/// All that a layout knows of one window. Its serde form, and those of its parts, are stored.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Placement {
    region: Region,
    floating: Option<Bounds>,
    /// `None` for a hidden window.
    depth: Option<usize>,
}

#[derive(Clone, Debug, PartialEq)]
struct Entry {
    window: Window,
    /// Remembered while the window floats, and while the screen is narrow.
    region: Region,
    floating: Option<Bounds>,
}

pub struct Layout {
    /// The region where a window opens.
    home: Box<dyn Fn(Window) -> Region + Send + Sync>,
    /// Every open window, in the order of the tabs.
    entries: Vec<Entry>,
    /// Those that are not hidden, from back to front. The last is the active window.
    stack: Vec<Window>,
    /// Whether the active window's place fills the screen.
    is_maximized: bool,
    /// On a narrow screen every window shows in the left region.
    pub narrow: bool,
}

impl Layout {
    pub fn new(home: impl Fn(Window) -> Region + Send + Sync + 'static) -> Self {
        Self {
            home: Box::new(home),
            entries: Vec::new(),
            stack: Vec::new(),
            is_maximized: false,
            narrow: false,
        }
    }

    pub fn home(&self, window: Window) -> Region {
        (self.home)(window)
    }

    /// Hidden ones included.
    pub fn windows(&self) -> impl Iterator<Item = Window> {
        self.entries.iter().map(|entry| entry.window)
    }

    pub fn windows_in(&self, place: Place) -> Vec<Window> {
        self.windows().filter(|&window| self.place_of(window) == Some(place)).collect()
    }

    pub fn is_open(&self, window: Window) -> bool {
        self.entry(window).is_some()
    }

    pub fn is_hidden(&self, window: Window) -> bool {
        self.is_open(window) && self.depth(window).is_none()
    }

    /// Whether no other tab, and no maximized window, lies over `window`.
    pub fn is_in_view(&self, window: Window) -> bool {
        self.place_of(window)
            .is_some_and(|place| self.front_of(place) == Some(window) && !self.is_covered(place))
    }

    /// `None` for a window that is closed or hidden.
    pub fn place_of(&self, window: Window) -> Option<Place> {
        self.depth(window)?;
        let entry = self.entry(window)?;
        Some(match entry.floating {
            _ if self.narrow => Place::Docked(Region::Left),
            Some(_) => Place::Floating(window),
            None => Place::Docked(entry.region),
        })
    }

    pub fn front_of(&self, place: Place) -> Option<Window> {
        self.stack.iter().copied().rfind(|&window| self.place_of(window) == Some(place))
    }

    /// How many windows lie behind `window`.
    pub fn depth(&self, window: Window) -> Option<usize> {
        self.stack.iter().position(|&other| other == window)
    }

    pub fn bounds(&self, window: Window) -> Option<Bounds> {
        self.entry(window)?.floating
    }

    pub fn active(&self) -> Option<Window> {
        self.stack.last().copied()
    }

    pub fn active_place(&self) -> Option<Place> {
        self.place_of(self.active()?)
    }

    pub fn maximized(&self) -> Option<Place> {
        self.active_place().filter(|_| self.is_maximized)
    }

    pub fn is_covered(&self, place: Place) -> bool {
        self.maximized().is_some_and(|maximized| maximized != place)
    }

    /// The window `step` tabs away from the active one, wrapping at the ends.
    pub fn neighbour(&self, step: isize) -> Option<Window> {
        let shown: Vec<_> = self.windows().filter(|&window| !self.is_hidden(window)).collect();
        let index = shown.iter().position(|&window| Some(window) == self.active())?;
        Some(shown[(index as isize + step).rem_euclid(shown.len() as isize) as usize])
    }

    /// Opens `window` if need be, and makes it the active one.
    pub fn activate(&mut self, window: Window) {
        self.change_stack(|layout| {
            layout.lift(window);
            layout.stack.push(window);
        });
    }

    /// Brings `window` forward, unless the user has hidden it, and never over the active window.
    pub fn offer(&mut self, window: Window) {
        if !self.is_hidden(window) && self.active() != Some(window) {
            self.lift(window);
            self.stack.insert(self.stack.len().saturating_sub(1), window);
        }
    }

    /// [`Layout::offer`], except that `watched` stays in view if it is so now.
    pub fn offer_behind(&mut self, window: Window, watched: Window) {
        let is_watched = self.is_in_view(watched);
        self.offer(window);
        if is_watched {
            self.offer(watched);
        }
    }

    pub fn close_where(&mut self, should_close: impl Fn(Window) -> bool) {
        self.change_stack(|layout| {
            layout.entries.retain(|entry| !should_close(entry.window));
            layout.stack.retain(|&window| !should_close(window));
        });
    }

    pub fn hide_active(&mut self) {
        self.change_stack(|layout| _ = layout.stack.pop());
    }

    /// Brings back what is hidden, and what a maximized window covers.
    pub fn restore(&mut self) {
        self.is_maximized = false;
        let hidden: Vec<_> = self.windows().filter(|&window| self.is_hidden(window)).collect();
        self.stack.extend(hidden);
    }

    pub fn toggle_maximized(&mut self) {
        self.is_maximized ^= true;
    }

    pub fn move_active(&mut self, region: Region) {
        if let Some(window) = self.active() {
            self.is_maximized = false;
            self.entries.retain(|entry| entry.window != window);
            self.entries.push(Entry { window, region, floating: None });
        }
    }

    /// Floats the active window, or sends it back to its region.
    pub fn toggle_floating(&mut self) {
        let Some(window) = self.active() else { return };
        let taken: Vec<_> = self.entries.iter().filter_map(|entry| entry.floating).collect();
        let free = (0..).map(Bounds::cascaded).find(|bounds| !taken.contains(bounds));
        self.is_maximized = false;
        self.set_bounds(window, free.filter(|_| self.bounds(window).is_none()));
    }

    pub fn set_bounds(&mut self, window: Window, bounds: Option<Bounds>) {
        if let Some(entry) = self.entries.iter_mut().find(|entry| entry.window == window) {
            entry.floating = bounds;
        }
    }

    pub fn cascade(&mut self) {
        self.is_maximized = false;
        for (step, window) in self.stack.clone().into_iter().enumerate() {
            self.set_bounds(window, Some(Bounds::cascaded(step)));
        }
    }

    pub fn send_all_home(&mut self) {
        self.is_maximized = false;
        for entry in &mut self.entries {
            (entry.region, entry.floating) = ((self.home)(entry.window), None);
        }
    }

    pub fn placements(&self) -> impl Iterator<Item = (Window, Placement)> {
        self.entries.iter().map(|&Entry { window, region, floating }| {
            (window, Placement { region, floating, depth: self.depth(window) })
        })
    }

    /// The reverse of [`Layout::placements`]. The active window stays so, and no window closes.
    pub fn arrange(&mut self, mut placements: Vec<(Window, Placement)>) {
        let active = self.active();
        for &(window, Placement { region, floating, .. }) in &placements {
            self.close_where(|open| open == window);
            self.entries.push(Entry { window, region, floating: floating.map(Bounds::usable) });
        }
        placements.retain(|(_, placement)| placement.depth.is_some());
        placements.compact_sort_by_key(|(_, placement)| placement.depth);
        for window in placements.into_iter().map(|(window, _)| window).chain(active) {
            self.activate(window);
        }
    }

    fn entry(&self, window: Window) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.window == window)
    }

    /// Leaves `window` open but out of the stack.
    fn lift(&mut self, window: Window) {
        if !self.is_open(window) {
            self.entries.push(Entry { window, region: self.home(window), floating: None });
        }
        self.stack.retain(|&other| other != window);
    }

    /// A place stays maximized only as long as the user stays in it.
    fn change_stack(&mut self, change: impl FnOnce(&mut Self)) {
        let before = self.active_place();
        change(self);
        self.is_maximized &= self.active_place() == before;
    }
}
