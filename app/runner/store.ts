// Downloads the compiler, and keeps it in the browser.
//
// Each part is named by the hash of its unpacked contents, and the cache belongs to no one build of
// the site. So a release that has the same compiler finds it already here.

interface Part {
  /** What the package calls it. */
  name: string;
  hash: string;
  /** Packed. */
  size: number;
}

export const meta = (name: string): string => document.querySelector<HTMLMetaElement>(`meta[name="${name}"]`)?.content ?? "";

/** scripts/lib/seal.js lists them as `NAME:HASH:SIZE`. There are none if the host left the compiler out. */
const PARTS: Part[] = [...meta("arsmagna-compiler").matchAll(/(\S+):(\S+):(\d+)/g)].map(([, name = "", hash = "", size]) => ({ name, hash, size: Number(size) }));
// Copies of the IDE at other paths share the origin's caches.
const CACHE = `arsmagna-compiler ${new URL(".", document.baseURI).href}`;

/** The parts that the browser would not store, which then last as long as the page. */
const unstored = new Map<string, Blob>();
let download: AbortController | undefined;

const addressOf = ({ hash }: Part): string => new URL(`compiler/${hash}.bin`, document.baseURI).href;

async function stored(part: Part): Promise<Blob | undefined> {
  try {
    return unstored.get(part.hash) ?? (await (await caches.match(addressOf(part), { cacheName: CACHE }))?.blob());
  } catch {
    return undefined;
  }
}

/** By name, or `undefined` unless they are all here. */
export async function storedParts(): Promise<Record<string, Blob> | undefined> {
  const entries = await Promise.all(PARTS.map(async (part) => [part.name, await stored(part)] as const));
  return entries.length > 0 && entries.every(([, blob]) => blob) ? (Object.fromEntries(entries) as Record<string, Blob>) : undefined;
}

/** In bytes. It is 0 if the site has no compiler. */
export const compilerSize = (): number => PARTS.reduce((sum, { size }) => sum + size, 0);

async function isWhole(blob: Blob, { hash }: Part): Promise<boolean> {
  try {
    const unpacked = await new Response(blob.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
    const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", unpacked));
    return [...digest].map((byte) => byte.toString(16).padStart(2, "0")).join("") === hash;
  } catch {
    return false;
  }
}

async function fetchPart(part: Part, signal: AbortSignal, onBytes: (count: number) => void): Promise<Blob> {
  const cut = (): never => {
    throw new Error("the connection failed");
  };
  const response = await fetch(addressOf(part), { signal, cache: "no-store" }).catch(cut);
  if (!response.ok) throw new Error(`the site answered ${response.status}; if it has been updated, reload the page`);
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, next) {
      onBytes(chunk.length);
      next.enqueue(chunk);
    },
  });
  const blob = await new Response(response.body?.pipeThrough(counter)).blob().catch(cut);
  if (!(await isWhole(blob, part))) throw new Error("what arrived does not match its hash");
  return blob;
}

async function keep(part: Part, blob: Blob): Promise<void> {
  try {
    const cache = await caches.open(CACHE);
    const outdated = (await cache.keys()).filter(({ url }) => !PARTS.map(addressOf).includes(url));
    await Promise.all(outdated.map((request) => cache.delete(request)));
    await cache.put(addressOf(part), new Response(blob));
  } catch {
    unstored.set(part.hash, blob);
  }
}

/** Fetches the parts that are missing. The result says whether the browser has stored them. */
export async function getCompiler(onProgress: (bytes: number) => void): Promise<boolean> {
  if (!isSecureContext) throw new Error("a browser can check and keep it only if the page is served over HTTPS");
  const { signal } = (download = new AbortController());
  let done = 0;
  for (const part of PARTS) {
    if (await stored(part)) done += part.size;
    else await keep(part, await fetchPart(part, signal, (count) => signal.aborted || onProgress((done += count))));
  }
  signal.throwIfAborted();
  return unstored.size === 0;
}

export function cancelDownload(): void {
  download?.abort();
}

export async function forgetParts(): Promise<void> {
  unstored.clear();
  await caches.delete(CACHE).catch(() => {});
}
