/** Firefox before 119 ignores properties such as `ariaLabel`. This ties them to their attributes. */

const ARIA = [
  "Current",
  "Disabled",
  "Expanded",
  "Hidden",
  "Invalid",
  "Label",
  "Live",
  "Pressed",
  "ValueText",
];

export function reflectAria() {
  const attributes = new Map(ARIA.map((name) => [`aria${name}`, `aria-${name.toLowerCase()}`]));
  for (const [property, attribute] of attributes.set("role", "role")) {
    if (property in Element.prototype) continue;
    Object.defineProperty(Element.prototype, property, {
      get() {
        return this.getAttribute(attribute);
      },
      set(value) {
        if (value === null) this.removeAttribute(attribute);
        else this.setAttribute(attribute, value);
      },
    });
  }
}
