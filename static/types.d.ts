/** The shapes that cross between the page and Python. */

/** The form's contents, as typed. serialcount.text reads it. */
type Draft = Record<string, any>;

interface Remedy {
  label: string;
  /** Keys of the draft to set. Null removes one. */
  changes: Draft;
}

interface Problem {
  field: string;
  prompt?: boolean;
  message: string;
  remedies: Remedy[];
}

type Inline = string | number | { text: string; role?: string; result?: string; value?: string };

/** One of the kinds in serialcount.page.blocks. */
type Block = { type: string } & Record<string, any>;

interface Reply {
  link: string;
  linkable: boolean;
  regions: Record<string, Block[]>;
  panels: string[];
  hints: Record<string, any>;
  error: Problem | null;
}

/** Positions run from 0 to 1 along each axis. */
type Point = [number, number];

interface ChartAxis {
  title: string;
  ticks: [number, string][];
}

interface Layer {
  kind: "line" | "dashed" | "area" | "band" | "dots" | "stems" | "marks";
  role: string;
  name: string;
  points: (Point | null)[];
}

interface ChartSpec {
  key: string;
  title: string;
  size: string;
  summary: string;
  x: ChartAxis;
  y: ChartAxis | null;
  layers: Layer[];
  labels: { at: Point; text: string; role: string }[];
  by_row?: boolean;
  table: { head: string[]; rows: Inline[][]; at: number[] };
}

/** A file of the build: at an address, or gzipped in base64 inside the one-file page. */
interface Asset {
  name: string;
  size: number;
  url?: string;
  packed?: string;
  fresh?: boolean;
}

type Assets = Record<string, Asset>;

interface Build {
  assets: Assets;
  oneFile: boolean;
  publicUrl: string;
  mostBytes: number;
  opening: { draft: Draft; reply: Reply };
  /** What each view's form holds at first. */
  starts: Record<string, Draft>;
}

/** A part of the form that edits one key of the draft. */
interface Editor {
  set(value?: any): void;
  hint?(hints: Reply["hints"]): void;
}

declare module "pyodide/pyodide.asm.mjs";
declare module "*.css";

/** Defined by the build, for the service worker. */
declare const RELEASE: { name: string; files: Record<string, string> };
