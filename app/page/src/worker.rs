//! The page's end of the worker: requests in, responses out, and a way to stop it in mid-thought.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;

use arsmagna_protocol::{Request, Response};
use futures::channel::oneshot;
use leptos::prelude::{RwSignal, Set};
use wasm_bindgen::prelude::*;
use web_sys::MessageEvent;

use crate::dom;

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

type Outcome = Result<Response, Failure>;

/// Starts a Web Worker when one is needed, and another after it is stopped or has crashed.
#[derive(Default)]
pub(crate) struct Worker {
    running: Option<Running>,
}

struct Running {
    handle: web_sys::Worker,
    mailbox: Rc<Mailbox>,
    _on_message: Closure<dyn Fn(MessageEvent)>,
    _on_error: Closure<dyn Fn(JsValue)>,
}

#[derive(Default)]
struct Mailbox {
    /// Responses come in the order of their requests.
    waiting: RefCell<VecDeque<oneshot::Sender<Outcome>>>,
    has_answered: Cell<bool>,
    has_crashed: Cell<bool>,
}

impl Worker {
    pub(crate) fn ask(
        &mut self,
        request: &Request,
        alarm: Alarm,
    ) -> impl Future<Output = Outcome> + use<> {
        let sent =
            self.send(request, alarm).map_err(|error| Failure::Failed(dom::describe(&error)));
        async move { sent?.await.unwrap_or(Err(Failure::Stopped)) }
    }

    /// Every unanswered request ends with [`Failure::Stopped`], and the last analysis is forgotten.
    pub(crate) fn stop(&mut self) {
        self.running = None;
    }

    /// Leaves alone a worker that has yet to answer: it may be downloading, and would have to start over.
    pub(crate) fn stop_if_busy(&mut self) {
        self.running.take_if(|running| {
            running.mailbox.has_answered.get() && !running.mailbox.waiting.borrow().is_empty()
        });
    }

    fn send(
        &mut self,
        request: &Request,
        alarm: Alarm,
    ) -> Result<oneshot::Receiver<Outcome>, JsValue> {
        let running = match self.running.take() {
            Some(running) if !running.mailbox.has_crashed.get() => running,
            _ => Running::start(alarm)?,
        };
        let running = self.running.insert(running);
        running.handle.post_message(&serde_wasm_bindgen::to_value(request)?)?;
        let (sender, receiver) = oneshot::channel();
        running.mailbox.waiting.borrow_mut().push_back(sender);
        Ok(receiver)
    }
}

impl Running {
    fn start(alarm: Alarm) -> Result<Self, JsValue> {
        let handle = web_sys::Worker::new(&dom::meta("arsmagna-worker").unwrap_or_default())?;
        let mailbox = Rc::<Mailbox>::default();
        let (for_messages, for_errors) = (mailbox.clone(), mailbox.clone());
        let on_message =
            Closure::new(move |event: MessageEvent| for_messages.deliver(event.data()));
        let on_error =
            Closure::new(move |event: JsValue| for_errors.crash(dom::describe(&event), alarm));
        handle.set_onmessage(Some(on_message.as_ref().unchecked_ref()));
        handle.set_onerror(Some(on_error.as_ref().unchecked_ref()));
        Ok(Self { handle, mailbox, _on_message: on_message, _on_error: on_error })
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.handle.set_onmessage(None);
        self.handle.set_onerror(None);
        self.handle.terminate();
        self.mailbox.waiting.borrow_mut().clear();
    }
}

impl Mailbox {
    fn deliver(&self, message: JsValue) {
        self.has_answered.set(true);
        let outcome = match serde_wasm_bindgen::from_value(message) {
            Ok(Response::Refused(reason)) => Err(Failure::Failed(reason)),
            Ok(response) => Ok(response),
            Err(error) => Err(Failure::Failed(error.to_string())),
        };
        if let Some(sender) = self.waiting.borrow_mut().pop_front() {
            _ = sender.send(outcome);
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
