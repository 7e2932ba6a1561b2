/** All that the user has entered: each view's draft, and the one file that a draft may name. */

import { tr } from "../language/messages.js";
import { changed, ownerOf } from "./drafts.js";
import { HeldFile, LONGEST_TYPED } from "./held-file.js";

export class DraftStore {
  /** @type {Draft} The draft of the view on show. */
  current = {};
  /** @type {HeldFile | null} */
  file = null;
  /** @type {Map<string, Draft>} */
  #byView = new Map();

  /** @param {Draft} draft */
  set(draft) {
    this.current = draft;
    this.#byView.set(ownerOf(draft.view), draft);
  }

  /** @param {string} view */
  lastIn(view) {
    return this.#byView.get(ownerOf(view));
  }

  /** @param {string} view */
  forget(view) {
    this.#byView.delete(ownerOf(view));
  }

  /** @param {File} file */
  hold(file) {
    this.file = HeldFile.of(file);
    return this.file.mention;
  }

  /**
   * Returns whether a draft from the history is whole: a file that it names must still be held.
   * @param {Draft | null} draft
   */
  canRestore(draft) {
    return Boolean(draft) && (!draft?.file || draft.file.id === this.file?.mention.id);
  }

  /**
   * Returns the draft, with a list that is too long for a text field held as a file.
   * @param {Draft} draft
   */
  fitForForm(draft) {
    const { serials = "" } = draft;
    if (serials.length <= LONGEST_TYPED) return draft;
    return changed(draft, {
      serials: null,
      file: this.hold(new File([serials], tr("A long list"))),
    });
  }
}
