/** The opening example, whose answer comes with the page and is drawn before Python has started. */

import { language, withLanguage, withoutLanguage } from "../language/language.js";

/**
 * Returns the opening example in the page's language, if the history's current entry holds it.
 * @param {Kept | null} kept
 * @returns {Opening | undefined}
 */
export function openingIn(kept) {
  const { opening, keys } = language;
  const { link } = opening.reply;
  const isOpening = kept
    ? JSON.stringify(kept) === JSON.stringify(opening.draft)
    : ["", link].includes(withoutLanguage(location.hash));
  if (!isOpening) return undefined;
  return { ...opening, reply: { ...opening.reply, link: keys.lang ? withLanguage(link) : link } };
}
