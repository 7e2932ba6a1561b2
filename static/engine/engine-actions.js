import { stageNamed } from "../language/messages.js";
import { contents } from "./contents.js";
import { startEngine } from "./engine-start.js";
import { downloads, unpackWheel } from "./loader.js";

// A pause this long after a request means that the page has all that it wanted.
const IDLE_MS = 200;

/** @param {import("./loader.js").Report} report */
export function engineActions(report) {
  /** @type {import("./loader.js").Pyodide} */
  let pyodide;
  /** @type {any} */
  let bridge;
  /** @type {(() => void) | undefined} */
  let whenIdle;
  let idleTimer = 0;
  /** @type {Promise<void> | undefined} */
  let started;

  /** @param {Assets} assets */
  async function start(assets) {
    ({ pyodide, whenIdle } = await startEngine(assets, report));
    bridge = pyodide.pyimport("serialcount.web.bridge").Bridge(report);
    awaitIdle();
  }

  function awaitIdle() {
    clearTimeout(idleTimer);
    idleTimer = setTimeout(() => {
      whenIdle?.();
      whenIdle = undefined;
    }, IDLE_MS);
  }

  return {
    /**
     * Starts the engine once. The hosted page asks twice: at its very top, and once it can listen.
     * @param {Assets} assets
     */
    startEngine(assets) {
      started ??= start(assets);
      return started;
    },

    /**
     * @param {string} request
     * @returns {string}
     */
    handle(request) {
      const reply = bridge.handle(request);
      awaitIdle();
      return reply;
    },

    /**
     * @param {string} id
     * @param {ArrayBuffer} data
     */
    hold: (id, data) => bridge.hold(id, data),

    /** @param {Asset} [catalogue] Without one, the engine answers in English. */
    async useLanguage(catalogue) {
      bridge.use_language(catalogue && (await contents(catalogue)));
    },

    /** @param {Assets} assets */
    async workbooks({ stdlib, micropip, ...wheels }) {
      const stage = stageNamed("Loading the workbook reader");
      const files = Object.values(wheels);
      const [library, installer, ...packages] = await Promise.all(
        downloads([stdlib, micropip, ...files], stage, report),
      );
      // The whole standard library takes the trimmed one's place.
      pyodide.FS.writeFile(pyodide.pyimport("json").__spec__.loader.archive, library);
      pyodide.pyimport("importlib").invalidate_caches();
      pyodide.pyimport("sitecustomize").start_event_loop();
      unpackWheel(pyodide, installer);
      report(stage);
      for (const [index, { name }] of files.entries()) {
        pyodide.FS.writeFile(`/tmp/${name}`, packages[index]);
        await pyodide.pyimport("micropip").install.callKwargs(`emfs:/tmp/${name}`, { deps: false });
      }
      report(stage);
      pyodide.pyimport("openpyxl");
    },

    /** @param {Assets} assets */
    async moreViews({ more_views }) {
      const archive = await downloads([more_views], stageNamed("Loading this view"), report)[0];
      pyodide.FS.writeFile("/lib/more_views.zip", archive);
      pyodide.pyimport("serialcount.web.bridge").add_archive("/lib/more_views.zip");
    },
  };
}
