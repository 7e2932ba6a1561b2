/** The page's language: the one that a link names, or the user's choice, or else the browser's. */

import { build, locate } from "../engine/assets.js";
import { contents } from "../engine/contents.js";
import { translateMarkup } from "./markup.js";
import { useMessages } from "./messages.js";

const ENGLISH = "en";
const STORAGE_KEY = "serialcount language";
const LINK_KEY = /(^#?|&(?:amp;|#0*38;)?)lang=([^&]*)/;

/** Fires "asked" when a language is asked for, and "change" once it is in use or has failed. */
class Language extends EventTarget {
  code = ENGLISH;
  /** The opening example with its answer, in this language. */
  opening = build.opening;
  /** What the last link asked for, if the page has no such language. */
  unknown = "";
  /** @type {unknown} Why the last language that was asked for did not load. */
  failure;
  /** @type {Promise<void>} Resolves once the last language that was asked for is in use. */
  ready = Promise.resolve();

  #wanted = ENGLISH;
  #isChosen = false;
  #loads = 0;
  /** @type {Catalogue["markup"]} */
  #markup = [];

  get isEnglish() {
    return this.code === ENGLISH;
  }

  get isLoading() {
    return this.#wanted !== this.code;
  }

  /** The keys that carry the language in a link. English that nobody chose needs none. */
  get keys() {
    return this.#isChosen || !this.isEnglish ? { lang: this.code } : {};
  }

  /** @param {string} link The fragment that the page was opened with. */
  begin(link) {
    const stored = offered(storedChoice());
    this.#isChosen = Boolean(stored);
    const usual = stored ?? navigator.languages.map(offered).find(Boolean) ?? ENGLISH;
    this.#use(this.#namedIn(link) ?? usual);
  }

  /**
   * Changes to the language that a link names, if it names one.
   * @param {string} link
   */
  follow(link) {
    this.#use(this.#namedIn(link) ?? this.#wanted);
  }

  /**
   * Changes the language, for later visits too.
   * @param {string} code
   */
  choose(code) {
    this.#isChosen = true;
    this.unknown = "";
    try {
      localStorage.setItem(STORAGE_KEY, code);
    } catch {
      // A frame may have no storage. The link still holds the choice.
    }
    this.#use(code);
  }

  /** @param {string} link */
  #namedIn(link) {
    const asked = link.slice(link.indexOf("#") + 1).match(LINK_KEY)?.[2] ?? "";
    const code = offered(asked);
    this.unknown = code ? "" : asked;
    this.#isChosen ||= Boolean(code);
    return code;
  }

  /** @param {string} code */
  #use(code) {
    this.failure = undefined;
    if (code !== this.#wanted) {
      this.#wanted = code;
      this.ready = this.#load(code);
    }
    this.dispatchEvent(new Event("asked"));
  }

  /** @param {string} code */
  async #load(code) {
    const load = ++this.#loads;
    try {
      const catalogue = code === ENGLISH ? undefined : await fetchCatalogue(code);
      if (load !== this.#loads) return this.ready;
      this.#apply(code, catalogue);
    } catch (error) {
      if (load !== this.#loads) return this.ready;
      this.#wanted = this.code;
      this.failure = error;
    }
    this.dispatchEvent(new Event("change"));
  }

  /**
   * @param {string} code
   * @param {Catalogue} [catalogue]
   */
  #apply(code, catalogue) {
    this.code = document.documentElement.lang = code;
    this.opening = catalogue?.opening ?? build.opening;
    // Every catalogue lists the markup's English, so the last one can also bring that back.
    this.#markup = catalogue?.markup ?? this.#markup;
    useMessages(catalogue);
    const words = this.#markup.map(([english, translated]) => (catalogue ? translated : english));
    if (words.length) translateMarkup(words);
  }
}

export const language = new Language();

/**
 * Returns a fragment without its "#" and its language, which is no part of the scenario.
 * @param {string} link
 */
export function withoutLanguage(link) {
  return link.replace(LINK_KEY, "").replace(/^[#&]/, "");
}

/**
 * Returns a whole link with the page's language in it, even if that is English that nobody chose.
 * @param {string} link
 */
export function withLanguage(link) {
  return LINK_KEY.test(link) ? link : link.replace(/&end=1$/, `&lang=${language.code}$&`);
}

/**
 * Returns the code of the page's language that suits a tag such as "de-AT", if it has one.
 * @param {string} tag
 */
function offered(tag) {
  const wanted = (tag.match(/^[a-z]+(?:[-_][a-z]+)?/i)?.[0] ?? "").toLowerCase().replace("_", "-");
  const find = (/** @type {string} */ name) =>
    build.languages.find((code) => code.toLowerCase() === name);
  return find(wanted) ?? find(wanted.split("-")[0]);
}

function storedChoice() {
  try {
    return localStorage.getItem(STORAGE_KEY) ?? "";
  } catch {
    return "";
  }
}

/**
 * @param {string} code
 * @returns {Promise<Catalogue>}
 */
async function fetchCatalogue(code) {
  const [asset] = Object.values(await locate([`page-${code}`]));
  return JSON.parse(new TextDecoder().decode(await contents(asset)));
}
