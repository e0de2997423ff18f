//! All that a window says about itself. The rest of the page knows no more of it than this.

use arsmagna_help::{HelpAt, Topic};
use arsmagna_model::layout::Region;
use arsmagna_model::window::Window;
use leptos::prelude::*;
use web_sys::Element;

use crate::platform::icons::Icon;
use crate::services::command::Command;

/// It is given the window, since one declaration serves a whole numbered family.
type Of<T> = Box<dyn Fn(Window) -> T + Send + Sync>;
type Resolver = Box<dyn Fn(&str) -> Option<Window> + Send + Sync>;
type TopicFinder = Box<dyn Fn(Window, &Element) -> Option<Topic> + Send + Sync>;
type Commands = Box<dyn Fn() -> Vec<Command> + Send + Sync>;

/// A part of a menu that windows can add to. Within one, the list of windows gives the order.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Group {
    // The Action menu.
    Start,
    Run,
    Traces,
    Tests,
    Save,
    Workspace,
    // The Browse menu.
    Texts,
    Problems,
    LesserProblems,
    Statistics,
    Symbols,
    Rules,
    Drawings,
    // The Options menu.
    Appearance,
    // The Help menu.
    Help,
}

/// What the stored layout calls a window.
#[derive(Clone, Copy)]
pub(crate) enum Kept {
    ByStableName,
    As(&'static str),
    /// Its contents do not outlast the visit.
    Never,
}

pub(crate) struct Declaration {
    pub(super) family: Window,
    pub(super) title: Of<String>,
    pub(super) icon: Icon,
    pub(super) topic: Of<HelpAt>,
    pub(super) view: Of<AnyView>,
    pub(super) home: Region,
    pub(super) has_content: Option<Of<bool>>,
    pub(super) count: Option<Of<usize>>,
    pub(super) stable_name: Option<Of<Option<String>>>,
    pub(super) resolver: Option<Resolver>,
    pub(super) kept: Kept,
    pub(super) needs_parser: bool,
    pub(super) topic_finder: Option<TopicFinder>,
    pub(super) focus: Option<Of<()>>,
    pub(super) forget: Option<Box<dyn Fn() + Send + Sync>>,
    pub(super) offers: Vec<Offer>,
}

pub(super) struct Offer {
    pub(super) group: Group,
    /// `None` for the command that shows the window.
    pub(super) commands: Option<Commands>,
}

impl Declaration {
    /// A window that opens on the right, is in no menu, and is not about a grammar.
    pub(crate) fn new(
        family: Window,
        title: &'static str,
        icon: Icon,
        topic: HelpAt,
        view: impl Fn(Window) -> AnyView + Send + Sync + 'static,
    ) -> Self {
        Self::boxed(family, title, icon, topic, Box::new(view))
    }

    fn boxed(
        family: Window,
        title: &'static str,
        icon: Icon,
        topic: HelpAt,
        view: Of<AnyView>,
    ) -> Self {
        Self {
            family,
            title: Box::new(|_| title.into()),
            icon,
            topic: Box::new(move |_| topic),
            view,
            home: Region::Right,
            has_content: None,
            count: None,
            stable_name: None,
            resolver: None,
            kept: Kept::ByStableName,
            needs_parser: false,
            topic_finder: None,
            focus: None,
            forget: None,
            offers: Vec::new(),
        }
    }

    /// A title that changes, or that differs within the family.
    pub(crate) fn titled(
        mut self,
        title: impl Fn(Window) -> String + Send + Sync + 'static,
    ) -> Self {
        self.title = Box::new(title);
        self
    }

    /// A topic that differs within the family.
    pub(crate) fn explained_at(
        mut self,
        topic: impl Fn(Window) -> HelpAt + Send + Sync + 'static,
    ) -> Self {
        self.topic = Box::new(topic);
        self
    }

    /// What F1 opens on an element within the window, where there is a closer topic than its own.
    pub(crate) fn explaining(
        mut self,
        finder: impl Fn(Window, &Element) -> Option<Topic> + Send + Sync + 'static,
    ) -> Self {
        self.topic_finder = Some(Box::new(finder));
        self
    }

    /// The region where it opens.
    pub(crate) fn at_home_in(mut self, home: Region) -> Self {
        self.home = home;
        self
    }

    /// It can be opened only while this holds.
    pub(crate) fn when(
        mut self,
        has_content: impl Fn(Window) -> bool + Send + Sync + 'static,
    ) -> Self {
        self.has_content = Some(Box::new(has_content));
        self
    }

    /// The number of its entries, shown beside its name when there are any.
    pub(crate) fn counting(
        mut self,
        count: impl Fn(Window) -> usize + Send + Sync + 'static,
    ) -> Self {
        self.count = Some(Box::new(count));
        self
    }

    /// What share links and the stored layout call it. Once released, that never changes.
    ///
    /// A window with such a name is about the grammar, and closes when another grammar opens.
    pub(crate) fn shared_as(self, name: &'static str) -> Self {
        let window = self.family;
        self.shared_by(move |_| Some(name.into()), move |other| (other == name).then_some(window))
    }

    /// [`Declaration::shared_as`] with a name that varies. `resolver` is offered every name, and
    /// answers for its own.
    pub(crate) fn shared_by(
        mut self,
        name: impl Fn(Window) -> Option<String> + Send + Sync + 'static,
        resolver: impl Fn(&str) -> Option<Window> + Send + Sync + 'static,
    ) -> Self {
        self.stable_name = Some(Box::new(name));
        self.resolver = Some(Box::new(resolver));
        self
    }

    pub(crate) fn kept(mut self, kept: Kept) -> Self {
        self.kept = kept;
        self
    }

    /// A share link that names it has the parser built.
    pub(crate) fn needing_parser(mut self) -> Self {
        self.needs_parser = true;
        self
    }

    /// How it takes the keyboard. Otherwise that goes to its `data-first` element, editor or grid.
    pub(crate) fn focused_by(mut self, focus: impl Fn(Window) + Send + Sync + 'static) -> Self {
        self.focus = Some(Box::new(focus));
        self
    }

    /// Is called when another grammar opens, whether or not the window is open.
    pub(crate) fn on_new_grammar(mut self, forget: impl Fn() + Send + Sync + 'static) -> Self {
        self.forget = Some(Box::new(forget));
        self
    }

    /// Lists the window in a menu.
    pub(crate) fn in_menu(mut self, group: Group) -> Self {
        self.offers.push(Offer { group, commands: None });
        self
    }

    /// Adds commands of its own to a menu. They are made each time that the menu opens.
    pub(crate) fn offering(
        mut self,
        group: Group,
        commands: impl Fn() -> Vec<Command> + Send + Sync + 'static,
    ) -> Self {
        self.offers.push(Offer { group, commands: Some(Box::new(commands)) });
        self
    }
}
