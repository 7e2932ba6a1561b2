/** Links to the manual and the downloads, which are on the site and not in the one-file copy. */

import { build } from "../engine/assets.js";
import { save } from "./dialogs.js";
import { all, element } from "./dom.js";

// The notebook's install line has this address until a site gives it its own.
const PLACEHOLDER = "https://example.org/tanks/";

export function setUpSiteLinks() {
  const site = build.oneFile ? build.publicUrl : location.href;
  for (const node of all("[data-needs-site]")) node.hidden = !site;
  for (const link of site ? document.querySelectorAll("a[data-on-site]") : []) {
    const { href } = new URL(link.getAttribute("href") ?? "", site);
    link.setAttribute("href", href);
    if (!href.endsWith(".ipynb") || build.oneFile) continue;
    link.addEventListener("click", (event) => {
      event.preventDefault();
      saveNotebook(href).catch(() => element("a", { href, download: "" }).click());
    });
  }
}

/** @param {string} href */
async function saveNotebook(href) {
  const response = await fetch(href);
  if (!response.ok) throw new Error(response.statusText);
  const text = (await response.text()).replaceAll(PLACEHOLDER, new URL("..", href).href);
  await save("serialcount.ipynb", new Blob([text]));
}
