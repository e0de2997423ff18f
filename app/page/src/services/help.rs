//! Which topics are open in help windows, and how they are reached.

use arsmagna_help::{Address, HelpAt, Topic};
use arsmagna_model::layout::{Place, Region};
use arsmagna_model::window::Window;
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::HtmlElement;

use crate::platform::dom::Point;
use crate::platform::{dom, transfer};
use crate::services::desk::Desk;
use crate::services::notices::Notices;
use crate::services::service::Service;

pub(crate) const USING_HELP: HelpAt = HelpAt("using-help");
/// The topics of the Help menu.
pub(crate) const MENU: [HelpAt; 4] =
    [HelpAt("getting-started"), HelpAt("lessons"), USING_HELP, HelpAt("whats-new")];

/// The help's text is fetched apart from the page.
#[derive(Clone, Default, PartialEq)]
pub(crate) enum Loading {
    #[default]
    UnderWay,
    Failed(String),
    Done,
}

pub(crate) type Help = Service<State>;

pub(crate) struct State {
    desk: Desk,
    notices: Notices,
    pub(crate) loading: RwSignal<Loading>,
    /// One for each help window that there has been, by its number.
    trails: RwSignal<Vec<Trail>>,
    /// Whether the Help Cursor is on.
    pub(crate) is_pointing: RwSignal<bool>,
    pub(crate) links_menu: RwSignal<Option<LinksMenu>>,
}

#[derive(Clone)]
pub(crate) struct LinksMenu {
    pub(crate) at: Point,
    pub(crate) groups: [Vec<Topic>; 2],
}

/// What one window has shown, for Back and Forward.
struct Trail {
    stops: Vec<Stop>,
    here: usize,
}

#[derive(Clone, PartialEq)]
pub(crate) struct Stop {
    pub(crate) address: Address,
    /// How far it was scrolled when the reader left it.
    pub(crate) scroll: Option<i32>,
}

impl Help {
    pub(crate) fn new(desk: Desk, notices: Notices) -> Self {
        Self::keep(State {
            desk,
            notices,
            loading: Default::default(),
            trails: Default::default(),
            is_pointing: Default::default(),
            links_menu: Default::default(),
        })
    }

    pub(crate) fn fetch(self) {
        self.loading.set(Loading::UnderWay);
        spawn_local(async move {
            let text = transfer::fetch_text(arsmagna_help::TEXT_FILE).await;
            let loaded = text.and_then(|text| Ok(arsmagna_help::load(text)?));
            self.loading.set(
                loaded.map_or_else(
                    |error| Loading::Failed(dom::describe(&error)),
                    |()| Loading::Done,
                ),
            );
        });
    }

    pub(crate) fn stop(self, number: usize) -> Stop {
        let trail = &self.trails.read()[number];
        trail.stops[trail.here].clone()
    }

    pub(crate) fn topic(self, number: usize) -> Topic {
        self.stop(number).address.topic
    }

    pub(crate) fn can_step(self, number: usize, step: isize) -> bool {
        let trail = &self.trails.read()[number];
        trail.here.checked_add_signed(step).is_some_and(|there| there < trail.stops.len())
    }

    pub(crate) fn step(self, number: usize, step: isize) {
        if untrack(|| self.can_step(number, step)) {
            self.leave(number, |trail| trail.here = trail.here.saturating_add_signed(step));
        }
    }

    pub(crate) fn go(self, number: usize, address: Address) {
        self.leave(number, |trail| {
            trail.here += 1;
            trail.stops.truncate(trail.here);
            trail.stops.push(Stop { address, scroll: None });
        });
    }

    fn leave(self, number: usize, change: impl FnOnce(&mut Trail)) {
        let pane = pane(number);
        let trail = &mut self.trails.write()[number];
        trail.stops[trail.here].scroll = pane.as_ref().map(|pane| pane.scroll_top());
        change(trail);
        // What had the keyboard is about to go.
        pane.inspect(|pane| _ = pane.focus());
    }

    pub(crate) fn list_links(self, number: usize, at: Point) {
        let always: Vec<_> = Topic::named(USING_HELP.0).into_iter().collect();
        let mut links = untrack(|| self.topic(number)).links();
        links.retain(|link| !always.contains(link));
        self.links_menu.set(Some(LinksMenu { at, groups: [links, always] }));
    }

    /// Opens a help window, unless one shows the topic already.
    pub(crate) fn show_help(self, address: Address) {
        let is_showing = |&number: &usize| untrack(|| self.topic(number)) == address.topic;
        let showing = self
            .desk
            .layout
            .read_untracked()
            .windows()
            .find_map(|window| window.number_in(Window::HELP).filter(is_showing));
        let stop = Stop { address, scroll: None };
        let mut trails = self.trails.write();
        if let Some(number) = showing {
            let trail = &mut trails[number];
            trail.stops[trail.here] = stop;
            return self.desk.show(Window::HELP.numbered(number));
        }
        // Help about a window must not cover it.
        let covers = self.desk.layout.with_untracked(|layout| {
            layout.active_place() == Some(Place::Docked(Region::Right))
                && layout.active().map(Window::family) != Some(Window::HELP)
                && !MENU.contains(&stop.address.topic.into())
        });
        trails.push(Trail { stops: vec![stop], here: 0 });
        self.desk.show(Window::HELP.numbered(trails.len() - 1));
        if covers {
            self.desk.layout.write().move_active(Region::Left);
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
                self.desk.show(Window::HELP_TOPICS);
            }
        }
    }
}

pub(crate) fn pane(number: usize) -> Option<HtmlElement> {
    dom::find(&format!("#pane-{}", Window::HELP.numbered(number).key()))
}
