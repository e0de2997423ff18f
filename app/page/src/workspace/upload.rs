//! Reading a file that the user chose or dropped.

use arsmagna_core::SourceFile;
use wasm_bindgen_futures::JsFuture;

use super::{File, Kind};
use crate::dom;

const MOST_MEGABYTES: f64 = 8.0;

pub(crate) async fn read(upload: &web_sys::File) -> Result<File, String> {
    let name = upload.name();
    if upload.size() > MOST_MEGABYTES * 1e6 {
        return Err(format!("{name} was not opened: it is larger than {MOST_MEGABYTES} MB."));
    }
    let buffer = JsFuture::from(upload.array_buffer()).await;
    let buffer =
        buffer.map_err(|error| format!("{name} could not be read: {}", dom::describe(&error)))?;
    let source = SourceFile::decode(&name, &js_sys::Uint8Array::new(&buffer).to_vec());
    if source.text().contains('\0') {
        return Err(format!("{name} was not opened: it is not a text file."));
    }
    Ok(File::new(Kind::from_name(&name), &source))
}
