/** The charts' colours are the style sheet's, so that text, controls and charts agree. */

const ROLES = "prior likelihood posterior data faint second third fourth ink muted line card".split(
  " ",
);

/** @typedef {Record<string, string>} Palette */

/** @type {Map<string, Palette>} */
const known = new Map();

export const darkScheme = matchMedia("(prefers-color-scheme: dark)");

/**
 * @param {"light" | "dark"} [scheme]
 * @returns {Palette}
 */
export function palette(scheme = darkScheme.matches ? "dark" : "light") {
  let colours = known.get(scheme);
  if (!colours) {
    const style = getComputedStyle(document.documentElement);
    colours = Object.fromEntries(
      ROLES.map((role) => [role, style.getPropertyValue(`--${scheme}-${role}`).trim()]),
    );
    colours.font = style.fontFamily;
    known.set(scheme, colours);
  }
  return colours;
}
