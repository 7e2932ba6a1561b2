/** Bundles the page's scripts and styles, and typesets its formulas. Usage: OUT_FOLDER OLDEST_BROWSERS */

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import temml from "temml";

const [out] = process.argv.slice(2);
const oldest = JSON.parse(process.argv[3]);
const common = {
  bundle: true,
  minify: true,
  target: oldest.targets,
  define: { OLDEST_BROWSERS: JSON.stringify(oldest.versions) },
  legalComments: "none",
  outdir: out,
};

await Promise.all([
  build({
    ...common,
    entryPoints: { app: "static/main.js", "service-worker": "static/offline/service-worker.js" },
    format: "iife",
  }),
  build({
    ...common,
    entryPoints: {
      worker: "static/engine/worker.js",
      runtime: "static/engine/runtime.js",
      story: "static/story/story.js",
    },
    format: "esm",
    // Pyodide imports these only when it runs under Node.
    external: ["node:*", "ws"],
    logOverride: { "direct-eval": "silent", "commonjs-variable-in-esm": "silent" },
  }),
]);

const page = join(out, "page.html");
const typeset = readFileSync(page, "utf8").replace(
  /\\\((.+?)\\\)|\\\[(.+?)\\\]/g,
  (_, inline, block) =>
    temml.renderToString(inline ?? block, { displayMode: !inline, throwOnError: true }),
);
// Inline styles would need a looser Content-Security-Policy, and the style sheet covers them.
writeFileSync(page, typeset.replace(/(<m\w+[^>]*?) style="[^"]*"/g, "$1"));
