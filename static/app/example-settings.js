/** Settings that came with an example last only while the data are still that example's. */

import { build } from "../engine/assets.js";
import { changed, ownerOf } from "./drafts.js";

export class ExampleSettings {
  /** @type {Map<string, {example: ExampleEntry, untouched: Changes}>} By view. */
  #borrowed = new Map();

  /**
   * Notes which of a newly opened draft's settings are an example's.
   * @param {Changes} draft
   */
  notice(draft) {
    const view = ownerOf(draft.view);
    this.#borrowed.delete(view);
    // The compact view hides the settings, which are then the choice of whoever embedded it.
    if (draft.embed) return;
    const example = build.examples.find((each) => each.view === view && fits(each, draft));
    if (!example) return;
    const same = Object.entries(example.settings).filter(([key, v]) => isSame(draft[key], v));
    this.#borrowed.set(view, { example, untouched: Object.fromEntries(same) });
  }

  /**
   * Returns the further changes that an edit brings. They are undone if the data fit again, as
   * they do when a long serial is typed digit by digit.
   * @param {Draft} draft
   * @param {Changes} edit
   * @returns {Changes}
   */
  after(draft, edit) {
    if (draft.view === "shapes") return shapeExampleAfter(draft, edit);
    const borrowed = this.#borrowed.get(ownerOf(draft.view));
    if (!borrowed) return {};
    const { example, untouched } = borrowed;
    const editsData = example.dataKeys.some((key) => key in edit);
    if (!editsData) {
      // An example's search went one way only.
      const dropsSearch = "direction" in edit && "now" in untouched;
      for (const key of [...Object.keys(edit), ...(dropsSearch ? ["now"] : [])]) {
        delete untouched[key];
      }
      return dropsSearch ? { now: null } : {};
    }
    if (fits(example, changed(draft, edit))) return { ...untouched };
    return Object.fromEntries(Object.keys(untouched).map((key) => [key, null]));
  }
}

/**
 * Returns the changes that make example points follow the shape. The user's own stay as they are.
 * @param {Draft} draft
 * @param {Changes} edit
 * @returns {Changes}
 */
function shapeExampleAfter(draft, edit) {
  const { free, grid: cells } = build.shapeExamples;
  const isExample = [free, cells].flatMap(Object.values).includes(draft.points ?? "");
  if (!isExample || !("shape" in edit || "grid" in edit)) return {};
  const { shape, grid } = changed(draft, edit);
  const onGrid = grid && cells[shape || "interval"];
  return onGrid ? { points: onGrid } : { points: free[shape || "interval"], grid: null };
}

/**
 * Returns whether most of the example's values are still there, and all others lie in its range.
 * @param {ExampleEntry} example
 * @param {Changes} draft
 */
function fits({ dataKeys, data, room }, draft) {
  const present = valuesIn(dataKeys.map((key) => draft[key] ?? "").join(" "));
  const own = [...valuesIn(data)];
  const kept = own.filter((value) => present.delete(value));
  if (2 * kept.length <= own.length) return false;
  // A date counts by its year.
  const added = [...present].map((value) => Number.parseFloat(value));
  return added.every((value) => room && room[0] <= value && value <= room[1]);
}

/** @param {string} text */
function valuesIn(text) {
  return new Set(text.match(/\d[\d.-]*\d|\d/g));
}

/**
 * @param {unknown} one
 * @param {unknown} other
 */
function isSame(one, other) {
  /** @param {any} value */
  const written = (value) =>
    JSON.stringify(value instanceof Object ? Object.entries(value).sort() : value);
  return written(one) === written(other);
}
