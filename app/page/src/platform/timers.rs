//! Doing something later. Actions are boxed, so that the page holds one copy of a timer's code.

use std::time::Duration;

use gloo::timers::callback::{Interval, Timeout};
use leptos::prelude::*;

pub(crate) fn after(delay: Duration, action: impl FnOnce() + 'static) {
    timeout(delay, Box::new(action)).forget();
}

/// Goes on for as long as the page lives.
pub(crate) fn every(period: Duration, action: impl Fn() + 'static) {
    interval(period, Box::new(action)).forget();
}

/// [`after`], but called off when the effect that calls it ends or runs again.
pub(crate) fn scoped_after(delay: Duration, action: impl FnOnce() + 'static) {
    StoredValue::new_local(timeout(delay, Box::new(action)));
}

/// [`every`], but only until the effect that calls it ends or runs again.
pub(crate) fn scoped_every(period: Duration, action: impl Fn() + 'static) {
    StoredValue::new_local(interval(period, Box::new(action)));
}

fn timeout(delay: Duration, action: Box<dyn FnOnce()>) -> Timeout {
    Timeout::new(delay.as_millis() as u32, move || untrack(action))
}

fn interval(period: Duration, action: Box<dyn Fn()>) -> Interval {
    Interval::new(period.as_millis() as u32, move || untrack(&action))
}
