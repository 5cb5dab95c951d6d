// Keeps the site for use offline. An edition is one build's files. It is stored whole or not at all,
// and a page gets every file from the edition that it was opened with.

/** TypeScript cannot load a worker's types beside the page's, so the global scope goes untyped. */
const worker = /** @type {any} */ (self);
/** @type {string} */
const SCOPE = worker.registration.scope;
/** One origin may hold several copies of the site. */
const PREFIX = `bits-per-spike:v1:${SCOPE} `;
const { name, digests } = EDITION;
const OWN = PREFIX + name;
/** For each open page, the cache of its edition. A worker's memory does not last. */
const PAGES = `${PREFIX}pages`;

worker.addEventListener("install", (/** @type {any} */ event) => event.waitUntil(install()));
worker.addEventListener("activate", (/** @type {any} */ event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (/** @type {any} */ event) => {
  const address = event.request.url.replace(/[?#].*/s, "");
  if (event.request.method !== "GET" || !address.startsWith(SCOPE)) return;
  const path = address.slice(SCOPE.length) || "index.html";
  if (event.request.mode === "navigate") {
    // Some servers drop ".html". Other pages under this path are not ours to answer.
    const page = [path, `${path}.html`].find((each) => Object.hasOwn(digests, each));
    if (page) event.respondWith(openPage(page, event));
  } else if (Object.hasOwn(digests, path) || path.startsWith("assets/")) {
    event.respondWith(fileForPage(path, event));
  }
});

/**
 * Fails, and leaves the edition before in use, if any file is missing or is of another edition,
 * as during an upload.
 * @returns {Promise<void>}
 */
async function install() {
  const files = await Promise.all(
    Object.entries(digests).map(async ([path, integrity]) => {
      const response = await fetch(SCOPE + path, { integrity, cache: "no-cache" });
      // A copy, since a response that was redirected may not answer a navigation.
      return { path, copy: new Response(await response.blob(), { headers: response.headers }) };
    }),
  );
  const cache = await caches.open(OWN);
  await Promise.all(files.map(({ path, copy }) => cache.put(SCOPE + path, copy)));
  await worker.skipWaiting();
}

/** @returns {Promise<void>} */
async function activate() {
  await tidy();
  // A page that has no edition yet is that of a first visit, and has just had this one from the network.
  const pages = await caches.open(PAGES);
  for (const { id } of await worker.clients.matchAll({ includeUncontrolled: true })) {
    if (!(await pages.match(SCOPE + id))) await pages.put(SCOPE + id, new Response(OWN));
  }
  await worker.clients.claim();
}

/**
 * Forgets the pages that have closed, and deletes the editions that only they used.
 * @returns {Promise<void>}
 */
async function tidy() {
  const [pages, stored] = [await caches.open(PAGES), await caches.keys()];
  const used = [OWN, PAGES];
  for (const key of await pages.keys()) {
    const edition = await (await pages.match(key))?.text();
    if (edition && (await worker.clients.get(key.url.slice(SCOPE.length)))) used.push(edition);
    else await pages.delete(key);
  }
  // A newer edition is on its way.
  if (worker.registration.installing || worker.registration.waiting) return;
  for (const cache of stored)
    if (cache.startsWith(PREFIX) && !used.includes(cache)) await caches.delete(cache);
}

/**
 * @param {string} path
 * @param {{request: Request, resultingClientId: string, waitUntil: (work: Promise<void>) => void}} event
 * @returns {Promise<Response>}
 */
async function openPage(path, event) {
  try {
    await (await caches.open(PAGES)).put(SCOPE + event.resultingClientId, new Response(OWN));
    event.waitUntil(tidy());
  } catch {
    // Storage is full. The page still opens, and follows the newest edition.
  }
  return answer(OWN, path, event.request);
}

/**
 * @param {string} path
 * @param {{request: Request, clientId: string}} event
 * @returns {Promise<Response>}
 */
async function fileForPage(path, { request, clientId }) {
  const noted = await caches.match(SCOPE + clientId, { cacheName: PAGES }).catch(() => undefined);
  return answer((await noted?.text()) ?? OWN, path, request);
}

/**
 * @param {string} cacheName
 * @param {string} path
 * @param {Request} request for the network, should the browser have cleared its storage
 * @returns {Promise<Response>}
 */
async function answer(cacheName, path, request) {
  const kept = await caches.match(SCOPE + path, { cacheName, ignoreVary: true }).catch(() => undefined);
  return kept ?? fetch(request);
}
