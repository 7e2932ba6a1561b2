/** The part of the Share dialog that shows the answer: as a picture, and as a paragraph. */

import { addressOf } from "../app/address.js";
import { tr } from "../language/messages.js";
import { all, one } from "./dom.js";
import { addressOfSvg, savePicture } from "./pictures.js";

/**
 * Sets up the card and the summary, and returns the function that brings them up to date.
 * @param {import("../app/session.js").Session} session
 */
export function setUpCard(session) {
  const title = one("#card-title");
  const parts = all("[data-of-answer]");
  /** @type {Promise<Picture | void>} */
  let latest = Promise.resolve();

  async function refresh() {
    const { reply } = session;
    if (!reply?.hints.has_summary) {
      // What is there belongs to other input, and must be neither seen nor copied.
      for (const part of parts) part.hidden = true;
      one("#share-summary").value = "";
      latest = Promise.resolve();
      return;
    }
    const asked = session.requests.picture({ title: title.value }).catch((e) => session.report(e));
    latest = asked;
    const picture = await asked;
    if (!picture || asked !== latest) return;
    for (const part of parts) part.hidden = !picture.summary;
    title.placeholder = picture.question;
    one("#card").src = addressOfSvg(picture.svg);
    const source = reply.linkable
      ? tr("Worked out with serialcount: {address}", { address: addressOf(reply.link) })
      : tr("Worked out with serialcount.");
    one("#share-summary").value = `${picture.summary} ${source}`;
  }

  title.oninput = refresh;
  for (const node of all("[data-save-card]")) {
    node.onclick = async () => {
      one("#share-said").textContent = "";
      const picture = await latest;
      if (picture) await savePicture("serialcount-card", picture.svg, node.dataset.saveCard ?? "");
    };
  }
  one("#share").addEventListener("close", () => {
    for (const part of parts) part.hidden = true;
  });
  return refresh;
}
