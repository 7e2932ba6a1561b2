/**
 * Returns a draft with changes made. Null removes a key.
 * @param {Draft} draft
 * @param {Changes} changes
 * @returns {Draft}
 */
export function changed(draft, changes) {
  return Object.fromEntries(
    Object.entries({ ...draft, ...changes }).filter(([, value]) => value !== null),
  );
}

/**
 * Returns a draft with a remedy applied, which adds to the open panels and the series' settings.
 * @param {Draft} draft
 * @param {Changes} changes
 */
export function remedied(draft, changes) {
  const merged = { ...changes };
  if (changes.open) merged.open = [...(draft.open ?? []), ...changes.open];
  if (changes.own && !("serials" in changes)) {
    const own = new Map(Object.entries(draft.own ?? {}));
    for (const [name, keys] of Object.entries(changes.own)) {
      own.set(name, changed(own.get(name) ?? {}, keys));
    }
    merged.own = Object.fromEntries([...own].filter(([, keys]) => Object.keys(keys).length));
  }
  return changed(draft, merged);
}

/**
 * Returns the view whose draft this view uses. Method shares that of Estimate.
 * @param {string} [view]
 */
export function ownerOf(view = "estimate") {
  return view === "method" ? "estimate" : view;
}

const FORMAT = 2;

/**
 * Returns a draft as the history and the tab's storage keep it.
 * @param {Kept | null} draft
 */
export function toStored(draft) {
  return draft && { ...draft, format: FORMAT };
}

/**
 * Returns the draft in what was kept. In format 1, which had no mark, `step` was the slider `seen`.
 * @param {(Kept & {format?: number}) | null} stored
 * @returns {Kept | null}
 */
export function fromStored(stored) {
  if (!stored) return null;
  const { format, ...draft } = stored;
  return format ? draft : changed(draft, { step: null, seen: draft.step ?? null });
}
