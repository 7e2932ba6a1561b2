/** The page's own types. Those that cross to Python are written by py/tooling/typescript.py. */

/** Some of a draft's keys, each with its new value, or with null to remove it. */
type Changes = Record<string, any>;

/** A draft as the history keeps it. With `unread`, it is only the edits made to that link. */
type Kept = Draft & { unread?: string };

/** A file of the build: at an address, or gzipped in base64 inside the one-file page. */
interface Asset {
  name: string;
  size: number;
  url?: string;
  /** Set where the file at that address is gzipped. */
  gzippedSize?: number;
  packed?: string;
  fresh?: boolean;
}

type Assets = Record<string, Asset>;

type Build = PageSettings & {
  assets: Assets;
  oneFile: boolean;
  release: string;
  parts: string[];
  languages: string[];
};

/** The values of a message's named slots. */
type Values = Record<string, string | number>;

/** Sentences that are yet to be put into the page's language. */
type Wording = { message: string; values: Values }[];

/** A worker answers a call with its result or its failure, and may report along the way. */
interface WorkerMessage {
  id?: number;
  result?: unknown;
  failure?: { name: string; message: string; wording?: Wording };
  stage?: string;
  fraction?: number;
  printed?: string;
}

/** A part of the form that edits one key of the draft. */
interface Editor {
  set(value?: any): void;
  hint?(hints: Hints): void;
}

interface Window {
  /** From early-worker.js, until the engine takes it. */
  earlyWorker?: Worker;
}

declare module "pyodide/pyodide.asm.mjs";
declare module "*.css";

/** Defined by the build, for the service worker. */
declare const RELEASE: { name: string; files: Record<string, string>; optional: string[] };
/** Defined by the build: the oldest supported version of each browser. */
declare const OLDEST_BROWSERS: { chrome: string; firefox: string; safari: string };
