import { build } from "../engine/assets.js";

// More text than this makes a text field sluggish, so it is held as a file instead.
export const LONGEST_TYPED = 100_000;

/** A file that stands in for typed serials. Its bytes stay here, so that a new worker can have them. */
export class HeldFile {
  static #made = 0;

  /** @param {File} file */
  constructor(file) {
    /** What a draft holds of it. The time keeps it apart from files in the history from before a reload. */
    this.mention = { id: `${Date.now()}-${HeldFile.#made++}`, name: file.name };
    // One byte past the limit is enough for Python to refuse it, as it does an unreadable file.
    this.data = file
      .slice(0, build.mostBytes + 1)
      .arrayBuffer()
      .catch(() => new ArrayBuffer(0));
  }
}
