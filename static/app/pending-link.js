/** A link that Python has yet to read, with the edits that were made since it was opened. */

import { changed } from "./drafts.js";
import { HeldFile } from "./held-file.js";

export class PendingLink {
  /**
   * @param {string} link
   * @param {Changes} edits
   * @param {Draft | null} [fuller] A draft of the same scenario, whose file is still in storage.
   */
  constructor(link, edits, fuller) {
    this.link = link;
    this.edits = edits;
    this.fuller = fuller;
  }

  /** @returns {Kept} What the history keeps of it. */
  get kept() {
    return this.fuller ? changed(this.fuller, this.edits) : { ...this.edits, unread: this.link };
  }

  /**
   * Returns the fuller draft with its file if that can be had, and otherwise the link's own.
   * @param {import("./requests.js").Requests} requests
   * @returns {Promise<{draft: Draft, file?: HeldFile} | Refused>}
   */
  async open(requests) {
    const file = this.fuller?.file && (await HeldFile.recall(this.fuller.file));
    return this.fuller && file ? { draft: this.fuller, file } : requests.openLink(this.link);
  }
}
