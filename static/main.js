import "./style/index.css";
import { start } from "./app/start.js";
import { build } from "./engine/assets.js";
import { Engine } from "./engine/client.js";
import { language } from "./language/language.js";
import { reflectAria } from "./views/aria.js";
import { watchForFaults } from "./views/faults.js";

reflectAria();

// A sandboxed frame may not fetch its own server's files, but the one-file copy fetches none.
if (!build.oneFile && window.origin === "null") {
  location.replace(`serialcount.html${location.hash}`);
} else {
  const engine = new Engine();
  watchForFaults(engine);
  engine.start();
  language.begin(location.hash);
  // A fault from here on has a message of its own, in place of the notice below.
  queueMicrotask(() => start(engine));
}

// Last, so that the notice shows if anything above has failed.
document.getElementById("unstarted")?.remove();
