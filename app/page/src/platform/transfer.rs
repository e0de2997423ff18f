//! Bytes on their way in and out: the user's files, downloads, and files of the site.

use std::time::Duration;

use arsmagna_formats::Error;
use futures::channel::oneshot;
use gloo::file::FileReadError::{AbortedEarly, NotFound, NotReadable, Security};
use gloo::file::callbacks::read_as_bytes;
use gloo::file::{Blob, ObjectUrl};
use leptos::prelude::{document, window};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{HtmlAnchorElement, Response};

use crate::platform::timers;

/// How long the browser is given to start a download.
const URL_LIFETIME: Duration = Duration::from_secs(60);

pub(crate) async fn read(file: &web_sys::File, most_bytes: usize) -> Result<Vec<u8>, String> {
    if file.size() > most_bytes as f64 {
        return Err(Error::TooLarge { most_bytes }.to_string());
    }
    let (sender, receiver) = oneshot::channel();
    let _reader = read_as_bytes(&file.clone().into(), |bytes| _ = sender.send(bytes));
    match receiver.await.unwrap_or(Err(AbortedEarly)) {
        Ok(bytes) => Ok(bytes),
        Err(NotFound(reason) | NotReadable(reason) | Security(reason)) => Err(reason),
        Err(AbortedEarly) => Err("the reading was interrupted".into()),
    }
}

pub(crate) fn download(name: &str, bytes: &[u8]) -> Result<(), JsValue> {
    // With a text type, some browsers add ".txt" to the name.
    let url = ObjectUrl::from(Blob::new_with_options(bytes, Some("application/octet-stream")));
    let link: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    link.set_href(&url);
    link.set_download(base_name(name));
    link.click();
    timers::after(URL_LIFETIME, move || drop(url));
    Ok(())
}

pub(crate) fn base_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

pub(crate) async fn fetch_text(address: &str) -> Result<String, JsValue> {
    let response: Response =
        JsFuture::from(window().fetch_with_str(address)).await?.unchecked_into();
    if !response.ok() {
        return Err(format!("the server answered {}", response.status()).into());
    }
    Ok(JsFuture::from(response.text()?).await?.as_string().unwrap_or_default())
}
