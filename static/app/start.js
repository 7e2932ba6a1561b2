/** Connects the page's parts. */

import { language } from "../language/language.js";
import { setUpActivity } from "../views/activity.js";
import { print, setUpDialogs } from "../views/dialogs.js";
import { all, one } from "../views/dom.js";
import { setUpEstimate } from "../views/estimate.js";
import { keepFocus } from "../views/focus.js";
import { setUpInPlaceEditing } from "../views/in-place.js";
import { setUpLanguageSwitch } from "../views/language-switch.js";
import { setUpMethod } from "../views/method.js";
import { setUpOffline } from "../views/offline.js";
import { setUpPictures } from "../views/pictures.js";
import { setUpPython } from "../views/python.js";
import { setUpRemedies } from "../views/remedies.js";
import { setUpSerialsBox } from "../views/serials-box.js";
import { setUpShare } from "../views/share.js";
import { setUpSiteLinks } from "../views/site-links.js";
import { setUpWaysToTheAnswer } from "../views/to-the-answer.js";
import { deleteOldFiles } from "./held-file.js";
import { Session } from "./session.js";

const PAUSE_MS = 400;

/** @param {import("../engine/client.js").Engine} engine */
export async function start(engine) {
  if (language.isLoading) await withPageHidden(language.ready);
  setUpLanguageSwitch();
  const session = new Session(engine);
  const quiet = firstPause(session);
  setUpDialogs();
  setUpSiteLinks();
  setUpActivity(session, engine);
  setUpEstimate(session);
  setUpSerialsBox(session);
  setUpInPlaceEditing();
  setUpPictures(session);
  setUpMethod(session);
  setUpShare(session);
  setUpWaysToTheAnswer(session);
  setUpPython(session);
  setUpOffline(quiet);
  quiet.then(() => deleteOldFiles(session.draft.file?.id));
  // Another tab may have cleared this one's file away as old.
  document.addEventListener("visibilitychange", () => document.hidden || session.keepFile());

  for (const link of all("[data-go]")) {
    link.onclick = (event) => {
      if (event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      session.go(link.dataset.go ?? "");
    };
  }
  setUpRemedies(session);
  keepFocus(session);
  for (const node of all("[data-print]")) node.onclick = () => printOnly(node.closest("details"));
  document.addEventListener("toggle", () => session.toggled(), true);
  document.addEventListener("change", () => session.finishStep());
  addEventListener("popstate", () => session.followAddress());

  // Serials typed before this script ran are an edit like any other.
  const early = one("#serials").value;
  session.begin();
  if (early) session.replace({ serials: early });
}

/**
 * Hides the page until its translation has come, so that it does not flash up in English first.
 * @param {Promise<void>} translated
 */
async function withPageHidden(translated) {
  const html = document.documentElement;
  html.toggleAttribute("data-busy", true);
  html.toggleAttribute("data-translating", true);
  await translated;
  html.toggleAttribute("data-translating", false);
}

/**
 * Resolves once Python has been idle for a moment. Work that can wait starts then, so as not to
 * compete with the first answer or the first edits.
 * @param {Session} session
 */
function firstPause(session) {
  return new Promise((resolve) => {
    let timer = 0;
    session.addEventListener("busy", () => {
      clearTimeout(timer);
      if (!session.busy) timer = window.setTimeout(resolve, PAUSE_MS);
    });
  });
}

/** @param {Element | null} part */
function printOnly(part) {
  const mark = (/** @type {boolean} */ on) => {
    part?.classList.toggle("printing", on);
    document.body.classList.toggle("printing-part", on);
  };
  mark(true);
  addEventListener("afterprint", () => mark(false), { once: true });
  print();
}
