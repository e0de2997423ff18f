//! The Web Worker that owns the analysis, so that the page never waits for one.
//! `loader.ts` passes each message to [`answer`].

mod drawings;
mod explanations;
mod service;
mod tables;
mod tasks;
mod traces;

use std::cell::RefCell;

use wasm_bindgen::prelude::*;

use service::Service;

thread_local! {
    static SERVICE: RefCell<Service> = RefCell::default();
}

fn main() {
    // Left to itself, a panic would reach the page as the one word "unreachable".
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&panic.to_string())));
}

#[wasm_bindgen]
pub fn answer(request: JsValue) -> Result<JsValue, JsValue> {
    let request = serde_wasm_bindgen::from_value(request)?;
    let response = SERVICE.with_borrow_mut(|service| service.answer(request));
    Ok(serde_wasm_bindgen::to_value(&response)?)
}
