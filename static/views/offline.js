/** The Offline dialog, the service worker, and the offer of a new version. */

import { build, locate } from "../engine/assets.js";
import { contents } from "../engine/contents.js";
import { one, save } from "./dom.js";

/** @param {import("../engine/client.js").Engine} engine */
export function setUpOffline(engine) {
  const dialog = /** @type {HTMLDialogElement} */ (document.getElementById("offline"));
  one("#open-offline").onclick = () => dialog.showModal();

  if (build.oneFile) {
    one("#offline-file").hidden = true;
    one("#notices").onclick = async (event) => {
      event.preventDefault();
      save("NOTICES.txt", new Blob([await contents((await locate(["notices"])).notices)]));
    };
    return say("This file is the whole app. It needs no network.", true);
  }
  const workers = serviceWorkers();
  if (!workers) {
    return say(
      "This browser will not keep the page here: that needs https, outside a private window or a frame. The one-file copy works anywhere.",
    );
  }

  one("#download-app").onclick = async (event) => {
    // A download link would bypass the service worker, and fail with no network.
    event.preventDefault();
    const response = await fetch("serialcount.html").catch(() => null);
    if (response?.ok) save("serialcount.html", await response.blob());
    else say("The one-file copy could not be fetched. Connect, and try again.");
  };
  addEventListener("beforeinstallprompt", (event) => {
    event.preventDefault();
    one("#install").hidden = false;
    one("#install").onclick = () => /** @type {any} */ (event).prompt();
  });
  say("Saving a copy on this device…");
  // Saving waits for the engine, so that it does not compete with the first answer.
  const begin = () => {
    if (engine.state === "loading") return;
    engine.removeEventListener("change", begin);
    register(workers).catch(unsaved);
  };
  engine.addEventListener("change", begin);
  begin();
}

function serviceWorkers() {
  try {
    return navigator.serviceWorker;
  } catch {
    // Merely asking throws in a frame that has no storage.
    return undefined;
  }
}

/**
 * @param {string} state
 * @param {boolean} [ready]
 */
function say(state, ready = false) {
  one("#offline-state").textContent = state;
  one("#open-offline").textContent = ready ? "Offline ✓" : "Offline";
  one("#open-offline").title = ready ? "Ready to work offline" : "";
}

function unsaved() {
  say("A copy could not be saved on this device. Reload to try again, or use the one-file copy.");
}

/** @param {ServiceWorkerContainer} workers */
async function register(workers) {
  const replacing = Boolean(workers.controller);
  let asked = false;
  workers.ready.then(() =>
    say(
      "Ready to work offline: this page now opens with no network, every feature included.",
      true,
    ),
  );
  workers.addEventListener("controllerchange", () => {
    if (asked) location.reload();
    // Another tab took the new version, and this one's files are gone.
    else if (replacing) offerUpdate(() => location.reload());
  });

  const registration = await workers.register("service-worker.js", { updateViaCache: "none" });
  const check = () => {
    const { waiting, active } = registration;
    if (!waiting || !active) return;
    offerUpdate(() => {
      asked = true;
      waiting.postMessage("take over");
    });
  };
  const follow = () => {
    const { installing } = registration;
    installing?.addEventListener("statechange", () => {
      if (installing.state === "redundant" && !registration.active) unsaved();
      check();
    });
  };
  registration.addEventListener("updatefound", follow);
  follow();
  check();
  // With no network there is simply no update.
  if (replacing) registration.update().catch(() => {});
}

/** @param {() => void} reload */
function offerUpdate(reload) {
  one("#update").hidden = false;
  one("#update button").onclick = reload;
}
