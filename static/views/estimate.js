/** What the Estimate form does beyond editing the draft: its menu, and the choices on offer. */

import { build } from "../engine/assets.js";
import { inWords, tr, trLater } from "../language/messages.js";
import { all, element, one, optionFor } from "./dom.js";
import { isSummary } from "./serials-box.js";
import { anySet, showSummaries } from "./setting-summaries.js";

/** @type {Record<string, [Wording, Wording]>} */
const BY = {
  column: [trLater("The column that names each run"), trLater("such as Factory")],
  columns: [trLater("The columns, with commas between"), trLater("all that hold serials")],
  blocks: [trLater("Serials at which blocks start"), trLater("as the gap test proposes")],
};

/** @param {import("../app/session.js").Session} session */
export function setUpEstimate(session) {
  const examples = one("#examples");

  // Clearing the serial that brought its question to the front must not take the question away.
  for (const field of all("[data-question] [name]")) {
    field.addEventListener("input", () => {
      if (!session.draft.question) session.edit({ question: one("#questions :checked").value });
    });
  }
  one('[name="split"]').addEventListener("input", () => {
    one('[name="by"]').value = "";
    session.edit({ by: null });
  });

  const closeMenu = () => examples.removeAttribute("open");
  document.addEventListener("click", ({ target }) => {
    if (!(target instanceof Element) || !target.closest("#examples summary")) closeMenu();
    if (target instanceof Element && target.closest("#examples a"))
      one("summary", examples).focus();
  });
  document.addEventListener("focusin", ({ target }) => {
    if (target instanceof Node && !examples.contains(target)) closeMenu();
  });
  examples.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    closeMenu();
    one("summary", examples).focus();
  });

  session.addEventListener("draft", () => reflect(session));
  session.addEventListener("reply", () => offer(session));
}

/** @param {import("../app/session.js").Session} session */
function reflect({ draft, viewName }) {
  if (viewName !== "estimate") return;
  // Links can still say it this way. Once shown it stays, so that it can be emptied and refilled.
  if (draft.trim) one('[data-widget="trim"]').hidden = false;
  one("#rulings").hidden = isSummary(draft) || draft.numbering === "unbroken";
  // These are found from the gaps between serials, which a count and a largest do not show.
  for (const [name, value] of [
    ["numbering", "broken"],
    ["batches", "true"],
  ]) {
    const option = one(`[name="${name}"] [value="${value}"]`);
    option.disabled = isSummary(draft) && one(`[name="${name}"]`).value !== value;
  }
  one("#bounds").hidden = !build.boundedFamilies.includes(draft.prior?.family ?? "power");

  const [label, placeholder] = BY[draft.split ?? ""] ?? [];
  one("#by").hidden = !label;
  one("#by span").textContent = inWords(label ?? []);
  one("#by input").placeholder = inWords(placeholder ?? []);
  const combine = draft.combine || (draft.split === "columns" ? "parts" : "series");
  one('[name="combine"]').value = combine;
  one("[data-series-only]").hidden = combine === "parts";

  showSummaries(draft);
}

/** @param {import("../app/session.js").Session} session */
function offer({ draft, reply, viewName }) {
  if (viewName !== "estimate" || !reply) return;
  const { hints } = reply;
  for (const label of all("[data-hint]")) {
    const select = one("select", label);
    const chosen = draft[/** @type {"sheet" | "column"} */ (select.name)];
    const names = new Set(hints[/** @type {"sheets" | "columns"} */ (label.dataset.hint)]);
    if (select.name === "column") for (const name of hints.date_columns ?? []) names.delete(name);
    if (chosen) names.add(chosen);
    label.hidden = names.size < 2 && !chosen;
    const options = [...names].map((name) => optionFor(name, hints));
    select.replaceChildren(element("option", { value: "" }, tr("Work it out")), ...options);
    select.value = chosen ?? "";
  }
  // Only a table has columns to split by.
  for (const option of all('[name="split"] [value^="column"]')) {
    option.disabled = (hints.columns?.length ?? 0) < 2 && draft.split !== option.value;
  }
  const columns = draft.split === "column" ? (hints.columns ?? []) : [];
  one("#column-names").replaceChildren(...columns.map((value) => element("option", { value })));
  one("#only").hidden = (hints.columns?.length ?? 0) < 2 && !draft.only;
  one("#encoding").hidden = !hints.encoding && !draft.encoding;
  if (hints.groups) one("#grouped").hidden = !hints.groups.length;
  const hasDates = hints.dated?.length || hints.has_dates;
  for (const node of all("[data-dated]")) {
    node.hidden = !hasDates && !anySet(draft, ["restarts", "dated", "day_first", "epoch"]);
  }
  const { belief = "" } = hints;
  const isCompared = belief && draft.compare?.length;
  one("#belief-state").textContent = isCompared ? tr("{belief}, and others", { belief }) : belief;
  offerQuestions(draft, hints);
}

/**
 * @param {Draft} draft
 * @param {Hints} hints
 */
function offerQuestions(draft, hints) {
  const { dated = [], question = "count", serial = "1042" } = hints;
  one("#questions").hidden = !dated.length;
  one(`#questions [value="${question}"]`).checked = true;
  for (const node of all("[data-question]")) {
    node.hidden = !node.dataset.question?.split(" ").includes(question);
  }
  one('[name="when"]').placeholder = tr("such as {serial}", { serial });
  const list = one("#dates-of select");
  one("#dates-of").hidden = dated.length < 2 && !dated[0];
  list.replaceChildren(...dated.map((name) => optionFor(name, hints)));
  if (draft.dates_of && dated.includes(draft.dates_of)) list.value = draft.dates_of;
}
