/**
 * Keeps one release on the device, whole. The build fills in RELEASE: a name that changes with any
 * file, and each file's hash, so that a half-finished deployment fails to install.
 */

import { inWords, trLater } from "../language/messages.js";

const worker = /** @type {any} */ (self);
const release = RELEASE;
const { scope } = worker.registration;
// Other copies of the app may share this origin under other paths.
const prefix = `serialcount ${scope} `;
// Releases share the cache, so that a file which they share is fetched once.
const cacheName = `${prefix}files`;
const PAGE = "index.html";
// While this entry is there, the server has a newer page, which the user has asked for.
const NEWER = new URL("?newer", scope).href;

/** @param {string} path */
function keyOf(path) {
  return new URL(`${path}?${encodeURIComponent(release.files[path])}`, scope).href;
}

/** @param {string} key */
function saved(key) {
  return caches.match(key, { cacheName }).catch(() => undefined);
}

/** Returns the files that are not saved. Any app on this origin may delete the cache at any time. */
async function unsaved() {
  const keys = new Set((await (await caches.open(cacheName)).keys()).map(({ url }) => url));
  return Object.keys(release.files).filter((path) => !keys.has(keyOf(path)));
}

/** @param {string} path */
function isNeeded(path) {
  return !release.optional.includes(path);
}

/** @param {Response} page */
async function isThisRelease(page) {
  // Hosts add lines to HTML, so it is known by the name that stands near its end, not by a hash.
  return (await page.clone().text()).includes(release.name);
}

/**
 * @param {string} path
 * @param {RequestCache} cache
 */
async function fetchChecked(path, cache) {
  const integrity = path !== PAGE && isNeeded(path) ? release.files[path] : "";
  const response = await fetch(path === PAGE ? scope : path, { integrity, cache });
  if (!response.ok || (path === PAGE && !(await isThisRelease(response)))) throw new Error(path);
  // A fresh response, as a redirected one may not answer a navigation.
  const headers = { "Content-Type": response.headers.get("Content-Type") ?? "" };
  return new Response(await response.blob(), { headers });
}

/**
 * Fetches a file and saves it. Returns what went wrong, if anything.
 * @param {string} path
 * @returns {Promise<Wording | undefined>}
 */
async function save(path) {
  // The browser's own cache usually has the file already. If it has a wrong one, ask again.
  const response = await fetchChecked(path, isNeeded(path) ? "default" : "no-cache")
    .catch(() => fetchChecked(path, "reload"))
    .catch(() => null);
  if (!response) return trLater("{path} was missing, changed or cut off.", { path });
  try {
    await (await caches.open(cacheName)).put(keyOf(path), response);
    return undefined;
  } catch {
    return trLater("The browser has no room for it.");
  }
}

/** @type {Promise<Wording | undefined> | undefined} */
let filling;

/** Saves what is not yet saved. Each file is kept as it comes, even if another fails. */
function fill() {
  filling ??= (async () => {
    const paths = await unsaved();
    const problems = await Promise.all(paths.map(save));
    return problems.find((problem, index) => problem && isNeeded(paths[index]));
  })()
    .catch(() => trLater("The browser would not store it."))
    .finally(() => {
      filling = undefined;
    });
  return filling;
}

async function install() {
  const wording = await fill();
  if (!wording) return;
  // Pages of earlier releases show `problem`, and end it with a full stop themselves.
  const problem = inWords(wording).slice(0, -1);
  for (const page of await worker.clients.matchAll({ includeUncontrolled: true })) {
    page.postMessage({ scope, problem, wording });
  }
  throw new Error(problem);
}

async function activate() {
  for (const name of await caches.keys()) {
    if (name.startsWith(prefix) && name !== cacheName) await caches.delete(name);
  }
  const cache = await caches.open(cacheName);
  const wanted = new Set(Object.keys(release.files).map(keyOf));
  for (const request of await cache.keys()) {
    if (!wanted.has(request.url)) await cache.delete(request);
  }
  await worker.clients.claim();
}

/**
 * @param {string} path
 * @param {Request} request
 */
async function respond(path, request) {
  if (path === PAGE && (await saved(NEWER))) {
    const page = await fetch(request).catch(() => null);
    if (page?.ok) {
      if (await isThisRelease(page)) await (await caches.open(cacheName)).delete(NEWER);
      return page;
    }
  }
  return (await saved(keyOf(path))) ?? fetch(request);
}

/** @typedef {typeof QUESTIONS} Questions What a page may ask. */
const QUESTIONS = {
  name: async () => release.name,
  isWhole: async () => !(await unsaved()).some(isNeeded),
  fill,
  preferNetwork: async () => (await caches.open(cacheName)).put(NEWER, new Response()),
  // Pages of every release use these words.
  "take over": async () => void (await worker.skipWaiting()),
};

worker.oninstall = (/** @type {any} */ event) => event.waitUntil(install());
worker.onactivate = (/** @type {any} */ event) => event.waitUntil(activate());
worker.onmessage = (/** @type {any} */ event) => {
  if (!Object.hasOwn(QUESTIONS, event.data)) return;
  const answer = QUESTIONS[/** @type {keyof Questions} */ (event.data)]();
  event.waitUntil(answer.then((result) => event.ports[0]?.postMessage(result)));
};
worker.onfetch = (/** @type {any} */ event) => {
  const address = event.request.url.split(/[?#]/)[0];
  const path = address.slice(scope.length) || PAGE;
  if (!address.startsWith(scope) || !Object.hasOwn(release.files, path)) return;
  event.respondWith(respond(path, event.request));
};
