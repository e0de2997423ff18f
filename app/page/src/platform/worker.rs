//! The page's end of a Web Worker that answers each message with one, in order, and a way to stop
//! it in mid-thought. What the messages mean is its owner's business.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;

use futures::channel::oneshot;
use gloo::events::EventListener;
use leptos::prelude::{RwSignal, Set};
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::MessageEvent;

use crate::platform::{dom, events};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Failure {
    /// The worker was stopped on purpose, or another request crashed it.
    Stopped,
    /// The worker crashed on this request, and the alarm has been given.
    Crashed,
    Failed(String),
}

/// Is given the reason whenever a worker that had been answering crashes.
type Alarm = RwSignal<Option<String>>;

type Outcome = Result<JsValue, Failure>;

/// Starts a Web Worker when one is needed, and another after it is stopped or has crashed.
pub(crate) struct Worker {
    /// The name of the `meta` element that holds its address.
    script: &'static str,
    alarm: Alarm,
    running: Option<Running>,
}

struct Running {
    handle: web_sys::Worker,
    mailbox: Rc<Mailbox>,
    _listeners: [EventListener; 2],
}

#[derive(Default)]
struct Mailbox {
    /// Responses come in the order of their requests.
    waiting: RefCell<VecDeque<oneshot::Sender<Outcome>>>,
    has_answered: Cell<bool>,
    has_crashed: Cell<bool>,
}

impl Worker {
    pub(crate) fn new(script: &'static str, alarm: Alarm) -> Self {
        Self { script, alarm, running: None }
    }

    pub(crate) fn ask<R: Serialize>(
        &mut self,
        request: &R,
    ) -> impl Future<Output = Outcome> + use<R> {
        let sent = self.send(request).map_err(|error| Failure::Failed(dom::describe(&error)));
        async move { sent?.await.unwrap_or(Err(Failure::Stopped)) }
    }

    /// Every unanswered request ends with [`Failure::Stopped`], and what the worker held is lost.
    pub(crate) fn stop(&mut self) {
        self.running = None;
    }

    /// Leaves alone a worker that has yet to answer: it may be downloading, and would have to start over.
    pub(crate) fn stop_if_busy(&mut self) {
        self.running.take_if(|running| {
            running.mailbox.has_answered.get() && !running.mailbox.waiting.borrow().is_empty()
        });
    }

    fn send(&mut self, request: &impl Serialize) -> Result<oneshot::Receiver<Outcome>, JsValue> {
        let running = match self.running.take() {
            Some(running) if !running.mailbox.has_crashed.get() => running,
            _ => Running::start(self.script, self.alarm)?,
        };
        let running = self.running.insert(running);
        running.handle.post_message(&serde_wasm_bindgen::to_value(request)?)?;
        let (sender, receiver) = oneshot::channel();
        running.mailbox.waiting.borrow_mut().push_back(sender);
        Ok(receiver)
    }
}

impl Running {
    fn start(script: &str, alarm: Alarm) -> Result<Self, JsValue> {
        let handle = web_sys::Worker::new(&dom::meta(script).unwrap_or_default())?;
        let mailbox = Rc::<Mailbox>::default();
        let (for_messages, for_errors) = (mailbox.clone(), mailbox.clone());
        let on_message = events::subscribe(&handle, "message", move |event| {
            for_messages.deliver(event.unchecked_into::<MessageEvent>().data())
        });
        let on_error = events::subscribe(&handle, "error", move |event| {
            for_errors.crash(dom::describe(&event), alarm)
        });
        Ok(Self { handle, mailbox, _listeners: [on_message, on_error] })
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.handle.terminate();
        self.mailbox.waiting.borrow_mut().clear();
    }
}

impl Mailbox {
    fn deliver(&self, message: JsValue) {
        self.has_answered.set(true);
        if let Some(sender) = self.waiting.borrow_mut().pop_front() {
            _ = sender.send(Ok(message));
        }
    }

    /// A worker that never answered has not loaded, and another would fare no better unasked.
    fn crash(&self, reason: String, alarm: Alarm) {
        if self.has_crashed.replace(true) {
            return;
        }
        let mut waiting = self.waiting.borrow_mut();
        let failure = if self.has_answered.get() {
            alarm.set(Some(reason));
            if let Some(culprit) = waiting.pop_front() {
                _ = culprit.send(Err(Failure::Crashed));
            }
            Failure::Stopped
        } else {
            Failure::Failed(reason)
        };
        for sender in waiting.drain(..) {
            _ = sender.send(Err(failure.clone()));
        }
    }
}
