/**
 * Python's memory, saved on this device just after a first start, so that later starts skip the
 * imports. It holds nothing of the user's. Storage may be absent or full, which is never an error.
 */

import { createStore, del, getMany, set } from "idb-keyval";

// Some browsers now and then never answer a request for storage.
const PATIENCE_MS = 3000;
const PAGE_BYTES = 65_536;

export class Snapshot {
  #store = createStore("serialcount snapshots", "snapshots");
  /** Each copy of the app on this origin keeps one. */
  #key = new URL(".", location.href).href;
  /** Set while a snapshot is being tried, so that one which hangs or crashes is tried only once. */
  #trial = `${this.#key} on trial`;
  #madeFrom;

  /** @param {Asset[]} assets Their addresses change with their contents. */
  constructor(assets) {
    // Memory points into tables that Pyodide fills by what the browser can do.
    this.#madeFrom = [navigator.userAgent, ...assets.map(({ url }) => url)].join(" ");
  }

  /** @returns {Promise<Uint8Array | undefined>} */
  recall() {
    const tooLate = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
    return Promise.race([this.#read().catch(() => undefined), tooLate]);
  }

  async #read() {
    const [saved, onTrial] = await getMany([this.#key, this.#trial], this.#store);
    if (onTrial || saved?.madeFrom !== this.#madeFrom) return undefined;
    const [buffer] = await Promise.all([
      saved.blob.arrayBuffer(),
      set(this.#trial, true, this.#store),
    ]);
    const pages = new Uint8Array(buffer);
    if (checksum(pages) !== saved.checksum) return undefined;
    const memory = new Uint8Array(saved.length);
    for (const [index, start] of saved.starts.entries()) {
      memory.set(pages.subarray(index * PAGE_BYTES, (index + 1) * PAGE_BYTES), start);
    }
    return memory;
  }

  /** Notes that Python has started from the snapshot, so that it may be used again. */
  async passed() {
    await del(this.#trial, this.#store);
  }

  /** @param {Uint8Array<ArrayBuffer>} memory */
  async keep(memory) {
    // Most of it is zeros, which need not be stored.
    const starts = [];
    for (let start = 0; start < memory.length; start += PAGE_BYTES) {
      if (!isBlank(memory.subarray(start, start + PAGE_BYTES))) starts.push(start);
    }
    const blob = new Blob(starts.map((start) => memory.subarray(start, start + PAGE_BYTES)));
    const sum = checksum(new Uint8Array(await blob.arrayBuffer()));
    const saved = { madeFrom: this.#madeFrom, length: memory.length, starts, blob, checksum: sum };
    await set(this.#key, saved, this.#store);
    await this.passed();
  }
}

/** @param {Uint8Array} bytes Their number is a multiple of four. */
function wordsOf(bytes) {
  return new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
}

/** @param {Uint8Array} page */
function isBlank(page) {
  const words = wordsOf(page);
  for (let i = 0; i < words.length; i++) if (words[i]) return false;
  return true;
}

/**
 * Returns the FNV-1a checksum by words, as damaged memory might run and answer wrongly. A real
 * hash is several times as slow, and is not offered over plain http.
 * @param {Uint8Array} memory
 */
function checksum(memory) {
  const words = wordsOf(memory);
  let sum = memory.length;
  for (let i = 0; i < words.length; i++) sum = Math.imul(sum ^ words[i], 16777619);
  return sum;
}
