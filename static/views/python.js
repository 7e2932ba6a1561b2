/** Open in Python: the user's own code, in a worker of its own. */

import { locate } from "../engine/assets.js";
import { Channel } from "../engine/channel.js";
import { Stopped, wordsOf } from "../engine/failures.js";
import { tr } from "../language/messages.js";
import { one } from "./dom.js";

/** @param {import("../app/session.js").Session} session */
export function setUpPython(session) {
  const [code, output, run, stop, reset] = ["code", "output", "run", "stop", "reset-code"].map(
    (id) => one(`#${id}`),
  );
  const panel = one('[data-panel="python"]');
  /** @type {Channel | undefined} */
  let channel;
  let edited = false;

  function useScenario() {
    code.value = panel.textContent ?? "";
    edited = false;
    reset.hidden = output.hidden = true;
  }
  panel.addEventListener("drawn", () => {
    if (!edited && !run.disabled && code.value !== panel.textContent) useScenario();
  });
  code.addEventListener("input", () => {
    edited = true;
    reset.hidden = false;
  });
  reset.onclick = () => {
    useScenario();
    code.focus();
  };
  stop.onclick = () => channel?.end();

  run.onclick = async () => {
    output.hidden = stop.disabled = false;
    stop.focus();
    run.disabled = true;
    try {
      if (!channel) {
        channel = new Channel(({ stage, printed }) => {
          if (stage) output.textContent = `${tr(stage)}…`;
          if (printed) output.append(printed);
        });
        await channel.call(
          "startPythonPanel",
          await locate(["runtime", "wasm", "stdlib", "packages", "source", "micropip"]),
        );
      }
      output.textContent = "";
      const scenario = await session.requests.export("scenario");
      await channel.call("run", code.value, "text" in scenario ? scenario.text : "{}");
      output.textContent ||= tr("It ran, and printed nothing.");
    } catch (error) {
      const failure = `${wordsOf(error)} ${tr("Run it again to retry.")}`;
      output.append("\n", error instanceof Stopped ? tr("Stopped.") : failure);
      channel?.end();
      channel = undefined;
    }
    run.disabled = false;
    if (document.activeElement === stop) run.focus();
    stop.disabled = true;
  };
}
