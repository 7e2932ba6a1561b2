/** Names the unusual settings beside each closed section's title, so that none acts unseen. */

import { build } from "../engine/assets.js";
import { tr } from "../language/messages.js";
import { one } from "./dom.js";

/**
 * Returns whether any of these keys is filled in.
 * @param {Changes} draft
 * @param {string[]} keys
 */
export function anySet(draft, keys) {
  return keys.some((key) => draft[key]);
}

/** @param {Draft} draft */
export function showSummaries(draft) {
  const sections = {
    numbering: [
      draft.first && startInWords(draft.first),
      draft.numbering === "broken" && tr("typos and skips allowed for"),
      draft.numbering === "unbroken" && tr("unbroken"),
      anySet(draft, build.keys.rulings) && tr("your choices"),
      draft.step && tr("in steps of {step}", { step: draft.step }),
      draft.split && draft.split !== "none" && tr("split"),
      draft.pooling === "none" && tr("not pooled"),
      draft.missing === "fill" && tr("missing ones filled in"),
      draft.restarts === "year" && tr("afresh each year"),
      draft.restarts === "month" && tr("afresh each month"),
    ],
    sampling: [
      ...Object.entries(build.samplings).map(([flag, name]) => anySet(draft, [flag]) && tr(name)),
      draft.repeats === "refuse" && tr("no repeats"),
      draft.batches && (draft.batches === "true" ? tr("in batches") : tr("one by one")),
      draft.bias && draft.bias !== "1" && tr("biased"),
    ],
    reading: [anySet(draft, build.keys.reading) && tr("your choices")],
    unused: [anySet(draft, ["probes", "in_use"]) && tr("allowed for")],
  };
  const settings = [...sections.numbering, ...sections.sampling, ...sections.reading];
  for (const [name, parts] of Object.entries({ ...sections, settings })) {
    one(`#${name}-state`).textContent = parts.filter(Boolean).join(", ");
  }
}

/** @param {string | string[]} first */
function startInWords(first) {
  if (Array.isArray(first)) return tr("from {low} to {high}", { low: first[0], high: first[1] });
  return first === "unknown" ? tr("start unknown") : tr("from {first}", { first });
}
