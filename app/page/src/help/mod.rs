//! Help: which topics are open, how they are reached, and their addresses.

mod asking;
mod index;
mod lesson;
mod loading;
mod reader;
mod topics;

use arsmagna_help::{Address, FRAGMENT, Topic};
use leptos::ev;
use leptos::prelude::*;

use crate::dom;
use crate::layout::{Place, Region};
use crate::windows::Window;
use crate::workbench::Workbench;
use loading::Loading;
pub(crate) use topics::{CONTROL_PANEL, MENU, STATUS};

#[derive(Clone, Copy, Default)]
pub(crate) struct Help {
    loading: RwSignal<Loading>,
    /// One for each help window that there has been, by its number.
    trails: RwSignal<Vec<Trail>>,
    /// Whether the Help Cursor is on.
    pub(crate) is_pointing: RwSignal<bool>,
    pub(crate) links_menu: RwSignal<Option<LinksMenu>>,
}

#[derive(Clone)]
pub(crate) struct LinksMenu {
    /// In the viewport.
    pub(crate) at: (i32, i32),
    pub(crate) groups: [Vec<Topic>; 2],
}

/// What one window has shown, for Back and Forward.
struct Trail {
    stops: Vec<Stop>,
    here: usize,
}

#[derive(Clone, PartialEq)]
struct Stop {
    address: Address,
    /// How far it was scrolled when the reader left it.
    scroll: Option<i32>,
}

impl Help {
    fn stop(self, number: usize) -> Stop {
        let trail = &self.trails.read()[number];
        trail.stops[trail.here].clone()
    }

    pub(crate) fn topic(self, number: usize) -> Topic {
        self.stop(number).address.topic
    }

    fn can_step(self, number: usize, step: isize) -> bool {
        let trail = &self.trails.read()[number];
        trail.here.checked_add_signed(step).is_some_and(|there| there < trail.stops.len())
    }

    fn step(self, number: usize, step: isize) {
        if untrack(|| self.can_step(number, step)) {
            self.leave(number, |trail| trail.here = trail.here.saturating_add_signed(step));
        }
    }

    fn go(self, number: usize, address: Address) {
        self.leave(number, |trail| {
            trail.here += 1;
            trail.stops.truncate(trail.here);
            trail.stops.push(Stop { address, scroll: None });
        });
    }

    fn leave(self, number: usize, change: impl FnOnce(&mut Trail)) {
        let pane = reader::pane(number);
        let trail = &mut self.trails.write()[number];
        trail.stops[trail.here].scroll = pane.as_ref().map(|pane| pane.scroll_top());
        change(trail);
        // What had the keyboard is about to go.
        pane.inspect(|pane| _ = pane.focus());
    }

    fn list_links(self, number: usize, at: (i32, i32)) {
        let always: Vec<_> = Topic::named(topics::USING_HELP).into_iter().collect();
        let mut links = untrack(|| self.topic(number)).links();
        links.retain(|link| !always.contains(link));
        self.links_menu.set(Some(LinksMenu { at, groups: [links, always] }));
    }
}

impl Workbench {
    /// Opens a help window, unless one shows the topic already.
    pub(crate) fn show_help(self, address: Address) {
        let help = self.help;
        let showing = self.layout.read_untracked().windows().find_map(|window| match window {
            Window::Help(number) if untrack(|| help.topic(number)) == address.topic => Some(number),
            _ => None,
        });
        let stop = Stop { address, scroll: None };
        let mut trails = help.trails.write();
        if let Some(number) = showing {
            let trail = &mut trails[number];
            trail.stops[trail.here] = stop;
            return self.show(Window::Help(number));
        }
        // Help about a window must not cover it.
        let covers = self.layout.with_untracked(|layout| {
            layout.active_place() == Some(Place::Docked(Region::Right))
                && !matches!(layout.active(), Some(Window::Help(_)))
                && !MENU.contains(&stop.address.topic.id())
        });
        trails.push(Trail { stops: vec![stop], here: 0 });
        self.show(Window::Help(trails.len() - 1));
        if covers {
            self.layout.write().move_active(Region::Left);
        }
    }

    /// `address` is in the form of [`Address::parse`].
    pub(crate) fn show_help_on(self, address: &str) {
        // A section that has gone leaves its page.
        let page = || Topic::named(address.rsplit_once('/')?.0).map(Address::from);
        match Address::parse(address).or_else(page) {
            Some(address) => self.show_help(address),
            None => {
                self.notices.post("There is no help topic at that address. Try Help Topics.");
                self.show(Window::HelpTopics);
            }
        }
    }
}

pub(crate) fn reader_view(bench: Workbench, number: usize) -> AnyView {
    loading::once_loaded(bench, Window::Help(number), move || reader::view(bench, number))
}

pub(crate) fn index_view(bench: Workbench) -> AnyView {
    loading::once_loaded(bench, Window::HelpTopics, move || index::view(bench))
}

/// Call it once the first grammar is open, so that the editor does not wait for the help's text, and
/// a topic in the address ends up in front.
pub(crate) fn start(bench: Workbench) {
    loading::fetch(bench.help);
    let addressed = || Some(location().hash().ok()?.strip_prefix(FRAGMENT)?.to_owned());
    let follow = move || addressed().iter().for_each(|address| bench.show_help_on(address));
    follow();
    window_event_listener(ev::hashchange, move |_| follow());
    let topic = Memo::new(move |_| match bench.layout.read().active() {
        Some(Window::Help(number)) => Some(bench.help.topic(number)),
        _ => None,
    });
    Effect::new(move || match topic.get() {
        Some(topic) => dom::set_fragment(&format!("{FRAGMENT}{}", topic.id())),
        None if addressed().is_some() => dom::set_fragment(""),
        None => {}
    });
    asking::listen(bench);
}
