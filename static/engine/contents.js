import { trLater } from "../language/messages.js";
import { isNotLoaded, notLoaded } from "./failures.js";

const GONE = trLater(
  "The server no longer has it. The site may have been updated, so reload this page.",
);

/**
 * Returns an asset's bytes, whole. Anything less is an error that names the file.
 * @param {Asset} asset
 * @param {(bytes: number) => void} [received]
 */
export async function contents(asset, received) {
  const bytes = new Uint8Array(asset.size);
  let length = 0;
  try {
    const reader = (await open(asset)).getReader();
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      if (length + part.value.length > asset.size)
        throw notLoaded(asset.name, trLater("Something else came instead."));
      bytes.set(part.value, length);
      length += part.value.length;
      received?.(part.value.length);
    }
    if (length < asset.size) throw notLoaded(asset.name, trLater("It was cut off."));
  } catch (error) {
    if (isNotLoaded(error)) throw error;
    const cause = asset.url
      ? trLater("It was blocked, cut off or damaged on the way.")
      : trLater("This copy is damaged.");
    throw notLoaded(asset.name, cause);
  }
  return bytes;
}

/** @param {Asset} asset */
async function open(asset) {
  if (asset.url) {
    const response = await fetch(asset.url, { cache: asset.fresh ? "reload" : "default" });
    const { ok, status, body } = response;
    if (status === 404) throw notLoaded(asset.name, GONE);
    if (!ok || !body) throw notLoaded(asset.name, trLater("The server said {status}.", { status }));
    return asset.gzippedSize ? body.pipeThrough(new DecompressionStream("gzip")) : body;
  }
  const text = atob(asset.packed ?? "");
  const gzipped = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) gzipped[i] = text.charCodeAt(i);
  const { readable, writable } = new DecompressionStream("gzip");
  const writer = writable.getWriter();
  // A failure here surfaces where the stream is read.
  Promise.allSettled([writer.write(gzipped), writer.close()]);
  return /** @type {ReadableStream<Uint8Array>} */ (readable);
}

/**
 * Returns a script's address. From a file, Chromium refuses a blob: worker and accepts a data: one.
 * @param {Asset} asset
 */
export async function scriptUrl(asset) {
  if (asset.url) return asset.url;
  const code = new TextDecoder().decode(await contents(asset));
  return `data:text/javascript,${encodeURIComponent(code)}`;
}

/**
 * Throws the reason for which a script could not be imported. An import does not say, but a fetch does.
 * @param {Asset} asset
 * @returns {Promise<never>}
 */
export async function whyNot(asset) {
  await contents(asset);
  throw notLoaded(asset.name, trLater("It was blocked or damaged, or needs a newer browser."));
}
