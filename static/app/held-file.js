import { createStore, del, get, keys, set } from "idb-keyval";
import { build } from "../engine/assets.js";

// More text than this makes a text field sluggish, so it is held as a file instead.
export const LONGEST_TYPED = 100_000;
// Nothing tells a page that no tab or history entry needs a file, so a visit deletes the old ones.
const KEPT_MS = 24 * 60 * 60 * 1000;
// Some browsers now and then never answer a request for storage.
const PATIENCE_MS = 3000;

const store = createStore("serialcount files", "files");

/**
 * A file that stands in for typed serials. Its bytes stay here, so that a new worker can have
 * them, and in the browser's storage, for a reload, for Back and for a duplicated tab.
 */
export class HeldFile {
  /**
   * @param {FileMention} mention What a draft holds of it.
   * @param {Promise<ArrayBuffer>} data
   */
  constructor(mention, data) {
    this.mention = mention;
    this.data = data;
  }

  /** @param {File} file */
  static of(file) {
    const mention = { id: `${Date.now()}-${Math.random()}`, name: file.name };
    // One byte past the limit is enough for Python to refuse it, as it does an unreadable file.
    const data = file
      .slice(0, build.mostBytes + 1)
      .arrayBuffer()
      .catch(() => new ArrayBuffer(0));
    const held = new HeldFile(mention, data);
    held.keep();
    return held;
  }

  /**
   * Returns the file that a draft names, if storage still has it.
   * @param {FileMention} mention
   */
  static async recall(mention) {
    const tooLate = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
    const read = async () => get(mention.id, store);
    const data = await Promise.race([read().catch(doWithout), tooLate]);
    return data ? new HeldFile(mention, Promise.resolve(data)) : null;
  }

  /** Puts the file in storage, unless it is there. */
  async keep() {
    const { id } = this.mention;
    try {
      if (!(await keys(store)).includes(id)) await set(id, await this.data, store);
    } catch {
      doWithout();
    }
  }
}

/** @param {string} [inUse] The id of this tab's own file. */
export async function deleteOldFiles(inUse) {
  try {
    for (const id of await keys(store)) {
      const age = Date.now() - Number.parseInt(String(id), 10);
      if (age > KEPT_MS && id !== inUse) await del(id, store);
    }
  } catch {
    // With no storage, nothing was kept.
  }
}

/** With no storage, a reload asks for the file again. */
function doWithout() {}
