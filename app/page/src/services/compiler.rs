//! Whether this browser has the C compiler, and getting it.

use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::platform::runner;
use crate::services::notices::Notices;
use crate::services::service::Service;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Presence {
    /// The browser's cache has yet to answer.
    Unknown,
    /// The host built the site without it.
    LeftOut,
    Absent,
    Downloading,
    Failed(String),
    Ready,
}

pub(crate) type Compiler = Service<State>;

pub(crate) struct State {
    notices: Notices,
    pub(crate) presence: RwSignal<Presence>,
    /// Of the download, in bytes.
    pub(crate) size: f64,
    pub(crate) received: RwSignal<f64>,
    /// Counts the downloads, so that the end of a cancelled one is not taken for the next one's.
    attempt: StoredValue<u32>,
}

impl Compiler {
    pub(crate) fn new(notices: Notices) -> Self {
        let size = runner::compiler_size();
        let compiler = Self::keep(State {
            notices,
            presence: RwSignal::new(if size > 0.0 { Presence::Unknown } else { Presence::LeftOut }),
            size,
            received: Default::default(),
            attempt: Default::default(),
        });
        spawn_local(async move { _ = compiler.look().await });
        compiler
    }

    /// Reactive.
    pub(crate) fn is_ready(self) -> bool {
        *self.presence.read() == Presence::Ready
    }

    /// Asks the browser anew, since another tab may have fetched or removed it.
    pub(crate) async fn look(self) -> bool {
        let is_here = runner::has_compiler().await;
        match self.presence.get_untracked() {
            Presence::Unknown | Presence::Absent | Presence::Failed(_) if is_here => {
                self.presence.set(Presence::Ready);
            }
            Presence::Unknown | Presence::Ready if !is_here => self.presence.set(Presence::Absent),
            _ => {}
        }
        is_here
    }

    /// Says whether the compiler is now here.
    pub(crate) async fn get(self) -> bool {
        let attempt = self.attempt.get_value();
        self.received.set(0.0);
        self.presence.set(Presence::Downloading);
        let outcome = runner::get_compiler(move |bytes| self.received.set(bytes)).await;
        if self.attempt.get_value() != attempt {
            return false;
        }
        if outcome == Ok(false) {
            self.notices.post("This browser would not store the compiler, so it lasts only until you leave the page.");
        }
        self.presence.set(outcome.clone().map_or_else(Presence::Failed, |_| Presence::Ready));
        outcome.is_ok()
    }

    pub(crate) fn cancel(self) {
        *self.attempt.write_value() += 1;
        runner::cancel_download();
        self.presence.set(Presence::Absent);
    }

    pub(crate) fn remove(self) {
        spawn_local(async move {
            runner::remove_compiler().await;
            self.presence.set(Presence::Absent);
            self.notices.flash("The compiler was removed. Run offers to get it again.".into());
        });
    }
}
