/**
 * Keeps one release on the device, whole. The build fills in RELEASE: a name that changes with any
 * file, and each file's hash, so that a half-finished deployment fails to install.
 */

const worker = /** @type {any} */ (self);
/** @type {{name: string, files: Record<string, string>}} */
const release = RELEASE;
// Other copies of the app may share this origin under other paths.
const prefix = `serialcount ${worker.registration.scope} `;
const cacheName = prefix + release.name;

async function install() {
  const files = await Promise.all(
    Object.entries(release.files).map(async ([path, integrity]) => {
      // The browser's own cache usually has the file already. If it has an old one, ask again.
      const response = await fetch(path, { integrity }).catch(() =>
        fetch(path, { integrity, cache: "reload" }),
      );
      // A fresh response, as a redirected one may not answer a navigation.
      const headers = { "Content-Type": response.headers.get("Content-Type") ?? "" };
      return { path, response: new Response(await response.blob(), { headers }) };
    }),
  );
  const cache = await caches.open(cacheName);
  await Promise.all(files.map(({ path, response }) => cache.put(path, response)));
}

async function activate() {
  for (const name of await caches.keys()) {
    if (name.startsWith(prefix) && name !== cacheName) await caches.delete(name);
  }
  await worker.clients.claim();
}

/** @param {string} path */
function cached(path) {
  return caches.match(path, { cacheName });
}

worker.oninstall = (/** @type {any} */ event) => event.waitUntil(install());
worker.onactivate = (/** @type {any} */ event) => event.waitUntil(activate());
worker.onmessage = () => worker.skipWaiting();
worker.onfetch = (/** @type {any} */ event) => {
  const { scope } = worker.registration;
  const address = event.request.url.split(/[?#]/)[0];
  const path = address.slice(scope.length) || "index.html";
  if (!address.startsWith(scope) || !Object.hasOwn(release.files, path)) return;
  event.respondWith(cached(path).then((response) => response ?? fetch(event.request)));
};
