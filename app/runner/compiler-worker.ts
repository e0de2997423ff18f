// The worker that holds Clang. It answers each request with one message, in order.
import type { CompilerAnswer, CompilerRequest } from "./messages";
import { compile, load, locate } from "./toolchain";

let parts: Record<string, Blob> = {};

// scripts/lib/compiler.js makes the package call this in place of `fetch`.
Object.assign(self, {
  async readCompilerPart({ pathname }: URL): Promise<Response> {
    const name = pathname.slice(pathname.lastIndexOf("/") + 1);
    const bytes = parts[name]?.stream().pipeThrough(new DecompressionStream("gzip"));
    return new Response(bytes, { headers: { "content-type": "application/wasm" } });
  },
});

async function answer(request: CompilerRequest): Promise<CompilerAnswer> {
  if ("compile" in request) return { answer: await compile(request.compile) };
  if ("locate" in request) return { answer: await locate(request.program, request.locate) };
  parts = request.load;
  await load();
  return { answer: null };
}

let last = Promise.resolve();
self.onmessage = ({ data }: MessageEvent<CompilerRequest>): void => {
  last = last.then(() => answer(data).catch((error: unknown) => ({ failure: String(error) }))).then((reply) => postMessage(reply));
};
