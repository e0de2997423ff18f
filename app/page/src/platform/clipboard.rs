//! Writing to the clipboard.

use futures::future::LocalBoxFuture;
use gloo::file::Blob;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

const PLAIN_TEXT: &str = "text/plain";

#[wasm_bindgen]
extern "C" {
    type ClipboardItem;

    #[wasm_bindgen(constructor, catch)]
    fn new(blobs: &js_sys::Object) -> Result<ClipboardItem, JsValue>;
    #[wasm_bindgen(js_namespace = ["navigator", "clipboard"], catch)]
    fn write(items: &js_sys::Array) -> Result<js_sys::Promise, JsValue>;
    #[wasm_bindgen(js_namespace = ["navigator", "clipboard"], js_name = writeText, catch)]
    fn write_text(text: &str) -> Result<js_sys::Promise, JsValue>;
}

pub(crate) fn copy(text: &str) -> impl Future<Output = Result<(), JsValue>> + use<> {
    let written = write_text(text);
    async { JsFuture::from(written?).await.map(drop) }
}

/// Copies a text that has yet to come. If none comes, that is no error of the clipboard's.
pub(crate) fn copy_later(
    text: LocalBoxFuture<'static, Option<String>>,
) -> impl Future<Output = Result<(), JsValue>> {
    let blob = wasm_bindgen_futures::future_to_promise(async move {
        let text = text.await.ok_or("there is no text")?;
        Ok(Blob::new_with_options(text.as_str(), Some(PLAIN_TEXT)).into())
    });
    let written = write_later(&blob);
    async move {
        let outcome = async { JsFuture::from(written?).await }.await;
        if JsFuture::from(blob).await.is_ok() { outcome.map(drop) } else { Ok(()) }
    }
}

/// Safari opens the clipboard only during the click itself, so it is handed a promise of the text.
fn write_later(blob: &js_sys::Promise) -> Result<js_sys::Promise, JsValue> {
    let blobs = js_sys::Object::new();
    js_sys::Reflect::set(&blobs, &PLAIN_TEXT.into(), blob)?;
    write(&js_sys::Array::of1(&ClipboardItem::new(&blobs)?.into()))
}
