/** Looks up the messages of the scripts and the markup in the current language's catalogue. */

// The catalogue joins a context to its message with this character, as gettext does.
const AFTER_CONTEXT = "\u0004";

/** @type {Catalogue["messages"]} */
let translations = {};

/** @param {Catalogue["messages"]} messages Empty for English. */
export function useMessages(messages) {
  translations = messages;
}

/**
 * Returns a message in the current language, with its named slots filled.
 * @param {string} message In English, and written out in the call for the catalogue to find it.
 * @param {Values} [values]
 */
export function tr(message, values = {}) {
  const english = message.slice(message.indexOf(AFTER_CONTEXT) + 1);
  const words = Object.hasOwn(translations, message) ? translations[message] : english;
  return words.replace(/\{(\w+)\}/g, (slot, name) => String(values[name] ?? slot));
}

/**
 * Returns a message as data, for where the language is not known yet, as in a worker.
 * @param {string} message
 * @param {Values} [values]
 * @returns {Wording}
 */
export function trLater(message, values = {}) {
  return [{ message, values }];
}

/**
 * Returns the sentences from `trLater` in the current language. Finished text is left as it is.
 * @param {Wording | string} wording
 */
export function inWords(wording) {
  if (typeof wording === "string") return wording;
  return wording.map(({ message, values }) => tr(message, values)).join(" ");
}

/**
 * Returns a number that JavaScript wrote, with the current language's decimal mark.
 * @param {string} number
 */
export function localNumber(number) {
  return number.replace(".", translations[`decimal mark${AFTER_CONTEXT}.`] ?? ".");
}
