//! Keeps the IDE's browser tabs in step, so that none saves old text over another's new text.

use wasm_bindgen::prelude::*;
use web_sys::{BroadcastChannel, MessageEvent};

use super::File;

/// The number is the stored format's, whose records are the messages.
const CHANNEL: &str = "arsmagna.files.1";

pub(super) struct OtherTabs {
    channel: BroadcastChannel,
    _on_message: Closure<dyn Fn(MessageEvent)>,
}

impl OtherTabs {
    pub(super) fn listen(on_saved: impl Fn(File) + 'static) -> Option<Self> {
        let channel = BroadcastChannel::new(CHANNEL).ok()?;
        let on_message = Closure::new(move |event: MessageEvent| {
            if let Ok(file) = serde_wasm_bindgen::from_value(event.data()) {
                on_saved(file);
            }
        });
        channel.set_onmessage(Some(on_message.as_ref().unchecked_ref()));
        Some(Self { channel, _on_message: on_message })
    }

    pub(super) fn tell(&self, file: &File) {
        if let Ok(message) = serde_wasm_bindgen::to_value(file) {
            _ = self.channel.post_message(&message);
        }
    }
}
