//! Watches the worker: shows the progress of a long analysis, and starts afresh after a crash.

use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use arsmagna_model::layout::{Layout, Place};
use arsmagna_model::window::Window;
use arsmagna_protocol::Sources;
use leptos::prelude::*;

use crate::platform::timers;
use crate::services::analysis::Analysis;
use crate::services::analyzer::Analyzer;
use crate::services::desk::Desk;
use crate::services::notices::Notices;
use crate::services::workspace::Workspace;

/// After this long the Statistical Summary comes forward, with its Cancel button.
const PATIENCE_IN_SECONDS: u32 = 2;

/// How things stood before the Statistical Summary came forward.
#[derive(Clone, Copy)]
struct Intrusion {
    was_open: bool,
    covered: Option<Window>,
}

impl Intrusion {
    fn begin(layout: &mut Layout) -> Self {
        let was_open = layout.is_open(Window::SUMMARY);
        let home = Place::Docked(layout.home(Window::SUMMARY));
        let covered = layout.front_of(layout.place_of(Window::SUMMARY).unwrap_or(home));
        layout.offer(Window::SUMMARY);
        Self { was_open, covered }
    }

    fn end(self, desk: Desk) {
        let mut layout = desk.layout.write();
        if !self.was_open {
            if layout.active() == Some(Window::SUMMARY) {
                desk.focus_active_window();
            }
            layout.close_where(|window| window == Window::SUMMARY);
        } else if let Some(covered) = self.covered.filter(|&window| layout.is_open(window))
            // What the analysis has brought forward, such as Warnings, stays there.
            && layout.is_in_view(Window::SUMMARY)
        {
            layout.offer(covered);
        }
    }
}

pub(crate) fn time_analyses(analyzer: Analyzer, desk: Desk) {
    let seconds = analyzer.seconds;
    let intrusion = Rc::new(Cell::new(None::<Intrusion>));
    Effect::new(move || {
        seconds.set(0);
        if let Some(intrusion) = intrusion.take() {
            intrusion.end(desk);
        }
        if !analyzer.running.get() {
            return;
        }
        let intrusion = intrusion.clone();
        let tick = move || {
            *seconds.write() += 1;
            if seconds.get_untracked() == PATIENCE_IN_SECONDS {
                intrusion.set(Some(Intrusion::begin(&mut desk.layout.write())));
            }
        };
        timers::scoped_every(Duration::from_secs(1), tick);
    });
}

/// A new worker knows nothing, so it is given the grammar, but not again if that text kills it too.
pub(crate) fn recover_from_crashes(
    workspace: Workspace,
    analyzer: Analyzer,
    analysis: Analysis,
    notices: Notices,
) {
    let mut retried: Option<Sources> = None;
    Effect::new(move || {
        let Some(reason) = analyzer.crash.get() else { return };
        let sources = untrack(|| workspace.sources());
        analyzer.invalidate();
        let outcome = if retried == sources {
            "again. Edit the grammar or choose Analyze Grammar to restart it"
        } else {
            retried = sources;
            analysis.analyze_after_pause();
            "and has been restarted"
        };
        notices.post(format!("The analyzer crashed {outcome}. Your text is unharmed. ({reason})"));
    });
}
