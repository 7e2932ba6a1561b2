/** What this tab keeps to outlast a reload. A frame may have no storage, and then keeps nothing. */

import { fromStored, toStored } from "./drafts.js";

/** @param {string} name */
function keyOf(name) {
  return `serialcount ${location.pathname} ${name}`;
}

/**
 * @param {string} name
 * @param {string} text
 */
function put(name, text) {
  try {
    // If the new text does not fit, the old must not pass for it.
    sessionStorage.removeItem(keyOf(name));
    sessionStorage.setItem(keyOf(name), text);
  } catch {
    // The link and the history still hold what they can.
  }
}

/** @param {string} name */
function get(name) {
  try {
    return sessionStorage.getItem(keyOf(name));
  } catch {
    return null;
  }
}

/**
 * @param {string} name
 * @param {unknown} value
 */
function keepValue(name, value) {
  put(name, JSON.stringify(value));
}

/** @param {string} name */
function keptValue(name) {
  return JSON.parse(get(name) ?? "null");
}

/**
 * Remembers a view's input for when the user returns to it, as the address bar holds only one.
 * @param {string} view
 * @param {string | null} link
 * @param {Draft} draft All that was typed.
 */
export function remember(view, link, draft) {
  if (link) put(view, link);
  keepValue(`${view} draft`, toStored(draft));
}

/**
 * @param {string} view
 * @returns {{link: string | null, draft: Draft | null}}
 */
export function remembered(view) {
  return { link: get(view), draft: fromStored(keptValue(`${view} draft`)) };
}

/**
 * Keeps the input for a reload, as the address bar lacks whatever has not been answered.
 * @param {Kept | null} draft
 */
export function leave(draft) {
  keepValue("left", { hash: location.hash, draft: toStored(draft) });
}

/** @returns {Kept | null} */
export function leftBeforeReload() {
  const left = keptValue("left");
  const [entry] = performance.getEntriesByType("navigation");
  const reloaded =
    /** @type {PerformanceNavigationTiming | undefined} */ (entry)?.type === "reload";
  return reloaded && left?.hash === location.hash ? fromStored(left.draft) : null;
}
