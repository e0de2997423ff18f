// The worker's entry point. It listens from the start, so no request is lost while the wasm loads,
// and turns every failure into an error event, which the page can see.

declare function importScripts(url: string): void;
declare const wasm_bindgen: {
  (options: { module_or_path: string }): Promise<unknown>;
  answer(request: unknown): unknown;
};

importScripts("arsmagna-worker.js");
const loaded = wasm_bindgen({ module_or_path: "arsmagna-worker_bg.wasm" });

self.onmessage = (event: MessageEvent): void => {
  loaded.then(() => postMessage(wasm_bindgen.answer(event.data))).catch(reportError);
};
