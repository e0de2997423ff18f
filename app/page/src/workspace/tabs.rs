//! Tells the IDE's other browser tabs which files this one has saved or deleted.

use wasm_bindgen::prelude::*;
use web_sys::{BroadcastChannel, MessageEvent};

use super::FileId;

/// The number is the stored format's.
const CHANNEL: &str = "arsmagna.files.1";

pub(super) struct OtherTabs {
    channel: BroadcastChannel,
    _on_message: Closure<dyn Fn(MessageEvent)>,
}

impl OtherTabs {
    pub(super) fn listen(on_saved: impl Fn(Vec<FileId>) + 'static) -> Option<Self> {
        let channel = BroadcastChannel::new(CHANNEL).ok()?;
        let on_message = Closure::new(move |event: MessageEvent| {
            if let Ok(ids) = serde_wasm_bindgen::from_value(event.data()) {
                on_saved(ids);
            }
        });
        channel.set_onmessage(Some(on_message.as_ref().unchecked_ref()));
        Some(Self { channel, _on_message: on_message })
    }

    pub(super) fn tell(&self, ids: &[FileId]) {
        if let Ok(message) = serde_wasm_bindgen::to_value(ids) {
            _ = self.channel.post_message(&message);
        }
    }
}
