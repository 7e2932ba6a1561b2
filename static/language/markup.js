/**
 * Translates the markup where it stands. py/tooling/markup_messages.py marks what holds a message.
 * A translation only ever goes in as text, and the elements inside a sentence stay the same ones.
 */

import { all } from "../views/dom.js";

// An element inside a sentence: <name>its words</name>, or {name} where it has none to translate.
const PART = /<(\w+)>(.*?)<\/\1>|\{(\w+)\}/g;

/**
 * @param {string[]} messages In the new language, by the numbers that the markup gives them.
 * @param {ParentNode} [root]
 */
export function translateMarkup(messages, root = document) {
  for (const node of all("[data-tr]", root)) {
    for (const [place, number] of new URLSearchParams(node.dataset.tr)) {
      const words = messages[Number(number)];
      if (place === "text") setText(node, words);
      else if (place === "sentence") setSentence(node, words);
      else node.setAttribute(place, words);
    }
  }
  for (const { content } of root.querySelectorAll("template")) translateMarkup(messages, content);
}

/**
 * Replaces an element's own words, and leaves the fields beside them and the spaces around them.
 * @param {Element} node
 * @param {string} words
 */
function setText(node, words) {
  const text = [...node.childNodes].find((child) => child instanceof Text && child.data.trim());
  if (text instanceof Text) text.data = text.data.replace(/\S.*\S|\S/s, () => words);
}

/**
 * Rewrites a sentence around the elements inside it, in the order that its translation has them.
 * @param {Element} node
 * @param {string} sentence
 */
function setSentence(node, sentence) {
  const parts = new Map(all(":scope > [data-part]", node).map((part) => [part.dataset.part, part]));
  /** @type {(Node | string)[]} */
  const children = [];
  let end = 0;
  for (const { 0: whole, 1: name, 2: words, 3: slot, index } of sentence.matchAll(PART)) {
    const part = parts.get(name ?? slot);
    if (part && name) part.textContent = words;
    children.push(sentence.slice(end, index), part ?? "");
    end = index + whole.length;
  }
  node.replaceChildren(...children, sentence.slice(end));
}
