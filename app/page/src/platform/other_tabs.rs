//! Tells the IDE's other browser tabs which files this one has saved or deleted.

use arsmagna_model::file::FileId;
use arsmagna_model::stored;
use gloo::events::EventListener;
use wasm_bindgen::prelude::*;
use web_sys::{BroadcastChannel, MessageEvent};

use crate::platform::events;

pub(crate) struct OtherTabs {
    channel: BroadcastChannel,
    _on_message: EventListener,
}

impl OtherTabs {
    pub(crate) fn listen(on_saved: impl Fn(Vec<FileId>) + 'static) -> Option<Self> {
        let channel = BroadcastChannel::new(stored::FILES_CHANNEL).ok()?;
        let on_message = events::subscribe(&channel, "message", move |event| {
            if let Ok(ids) =
                serde_wasm_bindgen::from_value(event.unchecked_into::<MessageEvent>().data())
            {
                on_saved(ids);
            }
        });
        Some(Self { channel, _on_message: on_message })
    }

    pub(crate) fn tell(&self, ids: &[FileId]) {
        if let Ok(message) = serde_wasm_bindgen::to_value(ids) {
            _ = self.channel.post_message(&message);
        }
    }
}
