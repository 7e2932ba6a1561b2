/** Looks up the messages of the scripts in the current language's catalogue. */

/** @type {Catalogue["messages"]} */
let translations = {};
let decimalMark = ".";

/** @param {Catalogue} [catalogue] English needs none. */
export function useMessages(catalogue) {
  translations = catalogue?.messages ?? {};
  decimalMark = catalogue?.decimalMark ?? ".";
}

/**
 * Returns a message in the current language, with its named slots filled.
 * @param {string} message In English, and written out in the call for the catalogue to find it.
 * @param {Values} [values]
 */
export function tr(message, values = {}) {
  const words = Object.hasOwn(translations, message) ? translations[message] : message;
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
 * Marks the name of a worker's stage for the catalogue. The page translates it when it shows it.
 * @param {string} name
 */
export function stageNamed(name) {
  return name;
}

/**
 * Returns the sentences from `trLater` in the current language.
 * @param {Wording} wording
 */
export function inWords(wording) {
  return wording.map(({ message, values }) => tr(message, values)).join(" ");
}

/**
 * Returns a number that JavaScript wrote, with the current language's decimal mark.
 * @param {string} number
 */
export function localNumber(number) {
  return number.replace(".", decimalMark);
}
