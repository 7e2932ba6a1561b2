import "./style/index.css";
import { build } from "./engine/assets.js";
import { Engine } from "./engine/client.js";

// A sandboxed frame may not fetch its own server's files, but the one-file copy fetches none.
if (!build.oneFile && window.origin === "null") {
  location.replace(`serialcount.html${location.hash}`);
} else {
  const engine = new Engine();
  engine.start();
  // Imported afterwards, so that Python starts while the chart library is still being set up.
  import("./app/start.js").then(({ start }) => start(engine));
}
