//! The page's end of the service worker, `app/offline/service-worker.ts`.

use std::time::Duration;

use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{MessageEvent, ServiceWorkerContainer};

use crate::platform::{dom, events, timers};

const SCRIPT: &str = "service-worker.js";
const BETWEEN_CHECKS: Duration = Duration::from_secs(60 * 60);

/// Installs this build for use offline, and calls `on_newer` once a newer one has been installed.
pub(crate) fn start(on_newer: impl Fn() + 'static) {
    let container = window().navigator().service_worker();
    // Browsers offer service workers only over HTTPS and on loopback. The IDE works without one.
    let Some(build) = dom::meta("arsmagna-build").filter(|_| !container.is_undefined()) else {
        return;
    };

    let greet = {
        let (container, build) = (container.clone(), build.clone());
        move || _ = container.controller().map(|worker| worker.post_message(&build.as_str().into()))
    };
    greet();
    events::listen(&container, "controllerchange", move |_| greet());
    events::listen(&container, "message", move |event| {
        if event.unchecked_into::<MessageEvent>().data() != build {
            on_newer();
        }
    });

    let check = move || spawn_local(install_newest(container.clone()));
    check();
    timers::every(BETWEEN_CHECKS, check.clone());
    events::listen(&document(), "visibilitychange", move |_| {
        if !document().hidden() {
            check();
        }
    });
}

/// A failure needs no word: the network is off or a release is half uploaded, and there is a next time.
async fn install_newest(container: ServiceWorkerContainer) {
    let Ok(registration) = JsFuture::from(container.register(SCRIPT)).await else { return };
    let registration = registration.dyn_into::<web_sys::ServiceWorkerRegistration>();
    if let Ok(update) = registration.and_then(|registration| registration.update()) {
        _ = JsFuture::from(update).await;
    }
}
