import "./style/index.css";
import { start } from "./app/start.js";
import { build } from "./engine/assets.js";
import { Engine } from "./engine/client.js";

document.getElementById("unstarted")?.remove();

// A sandboxed frame may not fetch its own server's files, but the one-file copy fetches none.
if (!build.oneFile && window.origin === "null") {
  location.replace(`serialcount.html${location.hash}`);
} else {
  const engine = new Engine();
  engine.start();
  // In a later task, so that the worker has its orders before the first drawing holds things up.
  setTimeout(() => start(engine));
}
