// Keeps one whole build in the browser, so that the IDE starts with the network off.
//
// A build is cached completely or not at all. Its code is named by its contents, and the builds
// before it are kept while a tab may still be running one, so no tab ever meets another's files.

declare const self: ServiceWorkerGlobalScope;

/** Written before this script by scripts/lib/seal.js. `files` maps an address to its integrity hash. */
declare const BUILD: { id: string; files: Record<string, string> };

const { scope } = self.registration;
// Copies of the IDE at other paths share the origin's caches.
const PREFIX = `arsmagna ${scope} `;
const CACHE = PREFIX + BUILD.id;

async function download(address: string, integrity = ""): Promise<Response> {
  const response = await fetch(address, { cache: "no-cache", integrity });
  if (!response.ok) throw new Error(`${address} could not be fetched: ${response.status}`);
  // Reading the body frees the connection for the next file, and the copy forgets any redirection.
  return new Response(await response.blob(), { headers: response.headers });
}

async function install(): Promise<void> {
  // Some hosts add to a page as they serve it, so the page is known by its build and not by a hash.
  const page = await download(scope);
  if (!(await page.clone().text()).includes(BUILD.id)) throw new Error("the page is from another build");
  const files = await Promise.all(
    Object.entries(BUILD.files).map(async ([address, hash]) => [address, await download(address, hash)] as const),
  );
  // Caches are listed oldest first, and a build that is released again must count as the newest.
  await caches.delete(CACHE);
  const cache = await caches.open(CACHE);
  await Promise.all(files.map(([address, response]) => cache.put(address, response)));
  await cache.put(scope, page);
  await self.skipWaiting();
}

async function olderCaches(): Promise<string[]> {
  const names = (await caches.keys()).filter((name) => name.startsWith(PREFIX));
  return names.slice(0, Math.max(0, names.indexOf(CACHE)));
}

async function respond(request: Request): Promise<Response> {
  const address = request.url.replace(/[?#].*/, "");
  const isPage = address === scope || address === `${scope}index.html`;
  const cached = isPage
    ? await caches.match(scope, { cacheName: CACHE })
    : ((await caches.match(address, { cacheName: CACHE, ignoreVary: true })) ??
      (await caches.match(address, { ignoreVary: true })));
  return cached ?? fetch(request);
}

/** A page says which build it is, and hears which is the newest. */
async function greet({ data: build, source }: ExtendableMessageEvent): Promise<void> {
  source?.postMessage(BUILD.id);
  const tabs = await self.clients.matchAll({ type: "window", includeUncontrolled: true });
  if (build === BUILD.id && tabs.filter(({ url }) => url.startsWith(scope)).length === 1) {
    await Promise.all((await olderCaches()).map((name) => caches.delete(name)));
  }
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));
self.addEventListener("message", (event) => event.waitUntil(greet(event)));
self.addEventListener("fetch", (event) => {
  if (event.request.method === "GET" && event.request.url.startsWith(scope)) event.respondWith(respond(event.request));
});

export {};
