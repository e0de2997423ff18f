//! Files on the disk, through the File System Access API, which only some browsers have.

use arsmagna_formats::MOST_FILE_BYTES;
use js_sys::{Array, Function, Object, Promise, Reflect, Uint8Array};
use leptos::prelude::window;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::DataTransfer;

use crate::platform::transfer;

#[wasm_bindgen]
extern "C" {
    /// A `FileSystemFileHandle`.
    #[derive(Clone)]
    pub(crate) type Handle;
    #[wasm_bindgen(method, getter)]
    pub(crate) fn name(this: &Handle) -> String;
    #[wasm_bindgen(method, catch, js_name = getFile)]
    async fn get_file(this: &Handle) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method, catch, js_name = createWritable)]
    async fn create_writable(this: &Handle) -> Result<JsValue, JsValue>;

    type Writable;
    #[wasm_bindgen(method, catch)]
    async fn write(this: &Writable, bytes: Uint8Array) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method, catch)]
    async fn close(this: &Writable) -> Result<JsValue, JsValue>;
}

impl Handle {
    pub(crate) async fn file(&self) -> Result<web_sys::File, JsValue> {
        Ok(self.get_file().await?.unchecked_into())
    }

    pub(crate) async fn bytes(&self) -> Option<Vec<u8>> {
        transfer::read(&self.file().await.ok()?, MOST_FILE_BYTES).await.ok()
    }

    pub(crate) async fn replace(&self, bytes: &[u8]) -> Result<(), JsValue> {
        let stream: Writable = self.create_writable().await?.unchecked_into();
        stream.write(bytes.into()).await?;
        stream.close().await.map(drop)
    }
}

/// Calls a method that not every browser has. What it throws becomes a rejected promise.
fn call(target: &JsValue, method: &str, argument: &JsValue) -> Option<JsFuture> {
    let method: Function = Reflect::get(target, &method.into()).ok()?.dyn_into().ok()?;
    let outcome = method.call1(target, argument);
    Some(
        outcome
            .map_or_else(|error| Promise::reject(&error), |value| Promise::resolve(&value))
            .into(),
    )
}

fn ask(picker: &str, option: &str, value: JsValue) -> Option<JsFuture> {
    let options = Object::new();
    Reflect::set(&options, &option.into(), &value).ok()?;
    call(&window(), picker, &options)
}

pub(crate) fn choose_files() -> Option<JsFuture> {
    ask("showOpenFilePicker", "multiple", true.into())
}

pub(crate) fn is_cancellation(error: &JsValue) -> bool {
    Reflect::get(error, &"name".into()).is_ok_and(|name| name == "AbortError")
}

/// One for each of the dropped files, in order, or none at all.
pub(crate) fn dropped_handles(dropped: &DataTransfer) -> Vec<JsFuture> {
    let items = Reflect::get(dropped, &"items".into()).map(|items| Array::from(&items));
    let is_file =
        |item: &JsValue| Reflect::get(item, &"kind".into()).is_ok_and(|kind| kind == "file");
    let files = items.unwrap_or_default().into_iter().filter(is_file);
    files.filter_map(|item| call(&item, "getAsFileSystemHandle", &JsValue::UNDEFINED)).collect()
}

pub(crate) fn choose_destination(name: &str) -> Option<JsFuture> {
    ask("showSaveFilePicker", "suggestedName", name.into())
}

/// The installed app is given the handles of the files that it is opened with.
pub(crate) fn on_launch(open: impl Fn(Array) + 'static) {
    let consumer = Closure::<dyn Fn(JsValue)>::new(move |launch: JsValue| {
        if let Ok(handles) = Reflect::get(&launch, &"files".into()).and_then(JsCast::dyn_into) {
            open(handles);
        }
    });
    if let Some(queue) = window().get("launchQueue") {
        call(&queue, "setConsumer", &consumer.into_js_value());
    }
}
