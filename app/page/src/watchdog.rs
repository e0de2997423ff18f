//! Watches the worker: shows the progress of a long analysis, and starts afresh after a crash.

use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use arsmagna_protocol::Sources;
use leptos::prelude::*;

use crate::layout::{Layout, Place};
use crate::windows::Window;
use crate::workbench::Workbench;

/// After this long the Statistical Summary comes forward, with its Cancel button.
const PATIENCE_IN_SECONDS: u32 = 2;

pub(crate) fn start(bench: Workbench) {
    time_analyses(bench);
    recover_from_crashes(bench);
}

/// How things stood before the Statistical Summary came forward.
#[derive(Clone, Copy)]
struct Intrusion {
    was_open: bool,
    covered: Option<Window>,
}

impl Intrusion {
    fn begin(layout: &mut Layout) -> Self {
        let was_open = layout.is_open(Window::Summary);
        let home = Place::Docked(Window::Summary.home());
        let covered = layout.front_of(layout.place_of(Window::Summary).unwrap_or(home));
        layout.offer(Window::Summary);
        Self { was_open, covered }
    }

    fn end(self, bench: Workbench) {
        let mut layout = bench.layout.write();
        if !self.was_open {
            if layout.active() == Some(Window::Summary) {
                bench.focus_active_window();
            }
            layout.close_where(|window| window == Window::Summary);
        } else if let Some(covered) = self.covered.filter(|&window| layout.is_open(window))
            // What the analysis has brought forward, such as Warnings, stays there.
            && layout.is_in_view(Window::Summary)
        {
            layout.offer(covered);
        }
    }
}

fn time_analyses(bench: Workbench) {
    let seconds = bench.analyzer.seconds;
    let intrusion = Rc::new(Cell::new(None::<Intrusion>));
    Effect::new(move || {
        seconds.set(0);
        if let Some(intrusion) = intrusion.take() {
            intrusion.end(bench);
        }
        if !bench.analyzer.running.get() {
            return;
        }
        let intrusion = intrusion.clone();
        let tick = move || {
            *seconds.write() += 1;
            if seconds.get_untracked() == PATIENCE_IN_SECONDS {
                intrusion.set(Some(Intrusion::begin(&mut bench.layout.write())));
            }
        };
        if let Ok(clock) = set_interval_with_handle(tick, Duration::from_secs(1)) {
            on_cleanup(move || clock.clear());
        }
    });
}

/// A new worker knows nothing, so it is given the grammar, but not again if that text kills it too.
fn recover_from_crashes(bench: Workbench) {
    let mut retried: Option<Sources> = None;
    Effect::new(move || {
        let Some(reason) = bench.analyzer.crash.get() else { return };
        let sources = untrack(|| bench.workspace.sources());
        let revision = bench.analyzer.invalidate();
        let outcome = if retried == sources {
            "again. Edit the grammar or choose Analyze Grammar to restart it"
        } else {
            retried = sources;
            bench.analyze_after_pause(revision);
            "and has been restarted"
        };
        bench
            .notices
            .post(format!("The analyzer crashed {outcome}. Your text is unharmed. ({reason})"));
    });
}
