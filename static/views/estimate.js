/** What the Estimate form does beyond editing the draft: files, summaries, and choices on offer. */

import { LONGEST_TYPED } from "../app/held-file.js";
import { build } from "../engine/assets.js";
import { all, element, one } from "./dom.js";

const NO_DATA = Object.fromEntries(build.keys.data.map((key) => [key, null]));
/** @type {Record<string, [string, string]>} */
const BY = {
  column: ["The column that names each run", "such as Factory"],
  columns: ["The columns, with commas between", "all that hold serials"],
  blocks: ["Serials at which blocks start", "as the gap test proposes"],
};

/** @param {import("../app/session.js").Session} session */
export function setUpEstimate(session) {
  const serials = one("#serials");
  const examples = one("#examples");

  one("#afresh").onclick = () => {
    session.replace({});
    serials.focus();
  };
  // Choices about how to read a text should not outlive it.
  serials.addEventListener("input", () => {
    if (!serials.value && anySet(session.draft, build.keys.reading)) session.apply(NO_DATA);
  });
  one("#use-summary").oninput = ({ target }) => {
    for (const [key, value] of Object.entries(session.reply?.hints.seen ?? {})) {
      one(`[name="${key}"]`).value ||= value;
    }
    const typed = build.keys.summary.map((key) => [key, one(`[name="${key}"]`).value]);
    const summary = /** @type {HTMLInputElement} */ (target).checked;
    // The fields out of use keep their text, for when the box is ticked back.
    session.edit(
      summary
        ? { ...NO_DATA, ...Object.fromEntries(typed) }
        : { ...NO_DATA, serials: serials.value },
    );
  };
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

  setUpFiles(session, serials);
  session.addEventListener("draft", () => reflect(session));
  session.addEventListener("reply", () => offer(session));
}

/**
 * @param {import("../app/session.js").Session} session
 * @param {HTMLInputElement} serials
 */
function setUpFiles(session, serials) {
  const chooser = one("#file");
  /** @param {File | undefined} file */
  const open = (file) => file && session.openFile(file, NO_DATA);

  one("#choose-file").onclick = () => chooser.click();
  chooser.onchange = () => {
    open(chooser.files?.[0]);
    chooser.value = "";
  };
  one("#held-file button").onclick = () => {
    session.apply(NO_DATA);
    serials.focus();
  };
  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    open(event.dataTransfer.files[0]);
  });
  serials.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text") ?? "";
    if (text.length <= LONGEST_TYPED) return;
    event.preventDefault();
    const { value, selectionStart, selectionEnd } = serials;
    const parts = [value.slice(0, selectionStart ?? 0), text, value.slice(selectionEnd ?? 0)];
    open(new File(parts, "Pasted text"));
  });
}

/**
 * @param {Changes} draft
 * @param {string[]} keys
 */
function anySet(draft, keys) {
  return keys.some((key) => draft[key]);
}

/** @param {import("../app/session.js").Session} session */
function reflect({ draft, viewName }) {
  if (viewName !== "estimate") return;
  const summary = build.keys.summary.some((key) => key in draft);
  one("#typed").hidden = summary && !draft.serials;
  one("#summary").hidden = !summary;
  one("#use-summary").checked = summary;
  one("#serials").hidden = Boolean(draft.file);
  one("#held-file").hidden = !draft.file;
  one("#held-file span").textContent = draft.file?.name ?? "";
  // Links can still say it this way. Once shown it stays, so that it can be emptied and refilled.
  if (draft.trim) one('[data-widget="trim"]').hidden = false;
  one("#rulings").hidden = summary || draft.numbering === "unbroken";
  one("#bounds").hidden = !build.boundedFamilies.includes(draft.prior?.family ?? "power");

  const [label, placeholder] = BY[draft.split ?? ""] ?? [];
  one("#by").hidden = !label;
  one("#by span").textContent = label ?? "";
  one("#by input").placeholder = placeholder ?? "";
  const combine = draft.combine || (draft.split === "columns" ? "parts" : "series");
  one('[name="combine"]').value = combine;
  one("[data-series-only]").hidden = combine === "parts";

  // A closed section says what in it is not the usual, so that no setting acts unseen.
  const first = [draft.first ?? []].flat().join(" to ");
  const states = {
    numbering: [
      first && `from ${first}`,
      draft.numbering !== "auto" && draft.numbering,
      anySet(draft, build.keys.rulings) && "your choices",
      draft.step && `in steps of ${draft.step}`,
      draft.split && draft.split !== "none" && "split",
      draft.pooling === "none" && "not pooled",
      draft.missing === "fill" && "missing ones filled in",
      draft.restarts && draft.restarts !== "never" && `afresh each ${draft.restarts}`,
    ],
    sampling: [
      ...Object.entries(build.samplings).map(([flag, name]) => anySet(draft, [flag]) && name),
      draft.repeats === "refuse" && "no repeats",
      draft.batches && (draft.batches === "true" ? "in batches" : "one by one"),
      draft.bias && draft.bias !== "1" && "biased",
    ],
    reading: [anySet(draft, build.keys.reading) && "your choices"],
  };
  for (const [name, parts] of Object.entries(states)) {
    one(`#${name}-state`).textContent = parts.filter(Boolean).join(", ");
  }
  one("#unused-state").textContent = anySet(draft, ["probes", "in_use"]) ? "allowed for" : "";
  one("#settings-state").textContent = Object.values(states).flat().filter(Boolean).join(", ");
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
    const options = [...names].map((name) => element("option", { value: name }, name));
    select.replaceChildren(element("option", { value: "" }, "Work it out"), ...options);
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
  const hasDates = hints.dated?.length || reply.regions["no-rate"];
  for (const node of all("[data-dated]")) {
    node.hidden = !hasDates && !anySet(draft, ["restarts", "dated", "day_first", "epoch"]);
  }
  const dated = hints.dated ?? [];
  const list = one("#dates-of select");
  one("#dates-of").hidden = dated.length < 2 && !dated[0];
  list.replaceChildren(...dated.map((name) => element("option", { value: name }, name)));
  if (draft.dates_of && dated.includes(draft.dates_of)) list.value = draft.dates_of;
}
