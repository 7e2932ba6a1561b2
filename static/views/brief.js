/** The answer of a view in words that stand alone. */

const RATE = '[data-needs]:not([hidden]) > [data-panel="over-time"]';

/**
 * "Over time" comes after the answer, in a request of its own, so Python's summary lacks it.
 * @param {Element | null} view
 */
export function rateIn(view) {
  const claim = view?.querySelector(`${RATE} .claim`);
  return claim?.textContent ? [claim.textContent] : [];
}

/**
 * Returns a part of the view's answer that still belongs to earlier input, if there is one.
 * @param {Element | null} view
 */
export function stalePartOf(view) {
  return view?.querySelector(`[data-region][data-stale], ${RATE}[data-stale]`) ?? null;
}

/**
 * The lines that go above a saved picture.
 * @param {Element | null} view
 * @returns {string[]}
 */
export function captionOf(view) {
  return [...JSON.parse(view?.getAttribute("data-caption") ?? "[]"), ...rateIn(view)];
}
