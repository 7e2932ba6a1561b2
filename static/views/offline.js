/** The Offline dialog, and the offer of a new version. */

import { build, locate } from "../engine/assets.js";
import { contents } from "../engine/contents.js";
import { isNotLoaded, wordsOf } from "../engine/failures.js";
import { language } from "../language/language.js";
import { inWords, tr, trLater } from "../language/messages.js";
import { oneFileCopy } from "../offline/one-file.js";
import { SavedCopy } from "../offline/saved-copy.js";
import { save } from "./dialogs.js";
import { button, one } from "./dom.js";

/** @type {{wording: Wording, ready: boolean}} Whether the page would open with no network, and why. */
let state = { wording: [], ready: false };

/** @param {Promise<unknown>} quiet */
export function setUpOffline(quiet) {
  const dialog = /** @type {HTMLDialogElement} */ (document.getElementById("offline"));
  one("#open-offline").onclick = () => dialog.showModal();
  language.addEventListener("change", showState);

  if (build.oneFile) {
    one("#offline-file").hidden = true;
    one("#notices").onclick = async (event) => {
      event.preventDefault();
      save("NOTICES.txt", new Blob([await contents((await locate(["notices"])).notices)]));
    };
    return say(trLater("This file is the whole app. It needs no network."), true);
  }
  one("#download-app").onclick = (event) => {
    event.preventDefault();
    downloadOneFile();
  };
  const workers = serviceWorkers();
  if (!workers) {
    return say(
      trLater(
        "This browser will not keep the page here: that needs https, outside a private window or a frame. The one-file copy works anywhere.",
      ),
    );
  }
  addEventListener("beforeinstallprompt", (event) => {
    event.preventDefault();
    one("#install").hidden = false;
    one("#install").onclick = () => /** @type {any} */ (event).prompt();
  });
  keepSaved(workers, quiet);
}

/**
 * @param {ServiceWorkerContainer} workers
 * @param {Promise<unknown>} quiet
 */
async function keepSaved(workers, quiet) {
  const saving = () => say(trLater("Saving a copy on this device…"));
  const copy = new SavedCopy(workers, {
    saving,
    saved: () =>
      say(
        trLater(
          "Ready to work offline: this page now opens with no network, every feature included.",
        ),
        true,
      ),
    unsaved: (problem) =>
      say([
        ...trLater("No whole copy is saved on this device."),
        ...problem,
        ...trLater("Connect and reload, or use the one-file copy."),
      ]),
    updateReady: (reload) => announce(tr("A new version is ready."), button(tr("Reload"), reload)),
    updateFailed: (problem, useOnline) =>
      announce(
        tr("A new version could not be saved: {problem} You are using the older one.", {
          problem: inWords(problem),
        }),
        button(tr("Use the new one online"), useOnline),
      ),
  });
  saving();
  await quiet;
  await copy.check();
  copy.lookForUpdate();
  // The tick must hold whenever someone may be about to rely on it.
  one("#open-offline").addEventListener("click", () => copy.check());
  for (const name of ["focus", "online", "offline"]) addEventListener(name, () => copy.check());
}

async function downloadOneFile() {
  const note = one("#download-state");
  note.textContent = tr("Putting the file together…");
  try {
    await save("serialcount.html", await oneFileCopy());
    note.textContent = "";
  } catch (error) {
    if (!isNotLoaded(error)) throw error;
    note.textContent = `${wordsOf(error)} ${tr("Check the connection, and try again.")}`;
  }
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
 * @param {Wording} wording
 * @param {boolean} [ready]
 */
function say(wording, ready = false) {
  state = { wording, ready };
  showState();
}

function showState() {
  one("#offline-state").textContent = inWords(state.wording);
  one("#open-offline").textContent = `${tr("Offline")}${state.ready ? " ✓" : ""}`;
  one("#open-offline").title = state.ready ? tr("Ready to work offline") : "";
}

/**
 * @param {string} news
 * @param {HTMLElement} action
 */
function announce(news, action) {
  const banner = one("#update");
  // The same news again must not take the button from under a finger.
  if (!banner.textContent?.startsWith(news)) banner.replaceChildren(`${news} `, action);
  banner.hidden = false;
}
