/** The ways in which loading can fail. A worker has no catalogue, so its errors carry their wording. */

import { inWords, trLater } from "../language/messages.js";

/** Thrown into calls that were under way when their worker was stopped on purpose. */
export class Stopped extends Error {}

/**
 * Returns an error whose message the page can show in any language.
 * @param {"NotLoaded" | "Unsupported" | string} name
 * @param {Wording[]} sentences
 */
export function failure(name, ...sentences) {
  const wording = sentences.flat();
  return Object.assign(new Error(inWords(wording)), { name, wording });
}

/**
 * Returns the error for a file that did not arrive whole. Whatever was already running still works.
 * @param {string} file
 * @param {Wording} cause
 */
export function notLoaded(file, cause) {
  return failure("NotLoaded", trLater("The file {file} did not load.", { file }), cause);
}

/** @param {unknown} error */
export function isNotLoaded(error) {
  return error instanceof Error && error.name === "NotLoaded";
}

/**
 * Returns an error's message, in the current language if it is one of ours.
 * @param {unknown} error
 */
export function wordsOf(error) {
  if (!(error instanceof Error)) return String(error);
  return "wording" in error && Array.isArray(error.wording)
    ? inWords(error.wording)
    : error.message;
}
