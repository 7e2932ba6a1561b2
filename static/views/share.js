/** The Share dialog: links, QR code, embedding, files and printing. */

import { addressOf, isShareable } from "../app/address.js";
import { language, withLanguage } from "../language/language.js";
import { tr } from "../language/messages.js";
import { drawBlocks } from "./blocks.js";
import { print, save } from "./dialogs.js";
import { all, element, one } from "./dom.js";
import { qrCode } from "./qr.js";
import { setUpCard } from "./share-card.js";

// Many chat and mail programs cut a link that is longer.
const SAFE_LENGTH = 2000;
/** @type {Record<string, [string, string]>} */
const FILES = {
  scenario: ["scenario.json", "application/json"],
  posterior: ["posterior.csv", "text/csv"],
  groups: ["series.csv", "text/csv"],
  periods: ["over-time.csv", "text/csv"],
};

/** @param {import("../app/session.js").Session} session */
export function setUpShare(session) {
  const dialog = /** @type {HTMLDialogElement} */ (document.getElementById("share"));
  const refreshCard = setUpCard(session);
  const refresh = () => {
    if (!dialog.open) return;
    fill(session);
    refreshCard();
  };
  /** @param {ProblemBlock | null} problem */
  const complain = (problem) =>
    drawBlocks(one("#share-problem"), problem ? [{ ...problem, remedies: [] }] : []);

  one("#open-share").onclick = () => {
    one("#share-said").textContent = "";
    complain(null);
    dialog.showModal();
    refresh();
  };
  session.addEventListener("draft", refresh);
  session.addEventListener("reply", refresh);
  session.addEventListener("reply", () => {
    one("#leave-frame").setAttribute("href", `#${session.reply?.link.replace("&embed=true", "")}`);
  });
  one("#share-qr").addEventListener("toggle", () => {
    refresh();
    one("#share-qr").scrollIntoView({ block: "nearest" });
  });
  for (const node of all("[data-save]")) {
    node.onclick = async () => {
      const kind = node.dataset.save ?? "";
      const reply = await session.requests.export(kind);
      complain("error" in reply ? reply.error : null);
      if ("error" in reply) return;
      const [name, type] = FILES[kind];
      // Without a byte-order mark, Excel garbles names that are not ASCII.
      const mark = kind === "groups" || kind === "periods" ? "\ufeff" : "";
      save(`serialcount-${name}`, new Blob([mark, reply.text], { type }));
    };
  }
  one("#open-scenario").onclick = () => {
    dialog.close();
    one("#file").click();
  };
  one("#print").onclick = () => {
    dialog.close();
    print();
  };
  one("#pasted-link").onkeydown = ({ key }) => {
    if (key === "Enter") one("#open-link").click();
  };
  one("#open-link").onclick = async () => {
    const opened = await session.requests.openLink(one("#pasted-link").value);
    if ("error" in opened) return complain(opened.error);
    session.replace(opened.draft);
    language.follow(one("#pasted-link").value);
    one("#pasted-link").value = "";
    dialog.close();
  };
}

/** @param {import("../app/session.js").Session} session */
function fill({ reply, viewName }) {
  const scenario = viewName === "estimate" || viewName === "method";
  for (const node of all("[data-save]")) {
    const lacking = {
      groups: !reply?.panels.includes("members"),
      periods: !reply?.hints.dated?.length,
    };
    node.hidden =
      !scenario || (lacking[/** @type {"groups" | "periods"} */ (node.dataset.save)] ?? false);
    node.disabled = !reply;
  }
  one("#share-linkable").hidden = !reply?.linkable;
  one("#share-extras").hidden = !reply?.linkable;
  one("#share-unlinkable").hidden = Boolean(reply?.linkable);
  one("#share-unlinkable").textContent = !reply
    ? tr("The link will be here once the answer is.")
    : reply.error
      ? tr("There is no link until the problem in the form is fixed.")
      : tr("These data are too long for a link. Save the scenario and send that file instead.");
  if (!reply?.linkable) return;

  const link = reply.hints.shared ? withLanguage(reply.hints.shared) : reply.link;
  const address = addressOf(link);
  one("#share-link").value = address;
  one("#share-remark").textContent = [
    isShareable()
      ? tr("The scenario is in the link itself, so no server sees it.")
      : tr(
          'This copy has no public address. Others can paste the link below, under "Open a link", in their own copy.',
        ),
    reply.hints.linked,
    reply.hints.shared && tr("It is the students' link, so it does not give away the answer."),
    address.length > SAFE_LENGTH &&
      tr("It is long enough for some chat programs to cut it; the scenario file is safer."),
  ]
    .filter(Boolean)
    .join(" ");
  if (one("#share-qr").hasAttribute("open")) {
    one("#share-qr").lastElementChild?.replaceWith(qrCode(link, tr("QR code of the link")));
  }
  const src = addressOf(link.replace("&embed=true", "").replace(/&end=1$/, "&embed=true$&"));
  const frame = element("iframe", { title: "serialcount", width: "100%", height: "620" });
  frame.setAttribute("src", src);
  one("#embed-code").value = frame.outerHTML;
}
