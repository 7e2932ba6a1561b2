/** Two ways to the answer: the skip link, and a bar that repeats it while it is out of sight. */

import { tr } from "../language/messages.js";
import { all, element, one } from "./dom.js";

/** @param {import("../app/session.js").Session} session */
export function setUpWaysToTheAnswer(session) {
  const bar = one("#peek");
  const view = () => one(`[data-view="${session.viewName}"]`);

  function goToAnswer() {
    const candidates = [".headline", ".results", "h2"].flatMap((kind) => all(kind, view()));
    goTo(candidates.find((node) => node.offsetParent) ?? view());
  }
  one("#skip").onclick = (event) => {
    // The address holds the scenario, so it must not become that of an anchor.
    event.preventDefault();
    goToAnswer();
  };

  const watcher = new IntersectionObserver(
    (entries) => {
      bar.hidden = entries.at(-1)?.isIntersecting ?? true;
    },
    { threshold: 0.9 },
  );
  // Notices that float above the bar must clear it, however many lines it takes.
  new ResizeObserver(() => {
    document.documentElement.style.setProperty("--bar", `${bar.offsetHeight}px`);
  }).observe(bar);

  /**
   * Repeats a part of the view whenever that part is out of sight.
   * @param {HTMLElement | undefined} source
   * @param {(string | undefined)[]} lines
   */
  function repeat(source, [first, second]) {
    watcher.disconnect();
    delete bar.dataset.stale;
    bar.dataset.of = session.viewName;
    bar.classList.toggle("of-problem", Boolean(source?.matches(".problem:not(.prompt)")));
    bar.replaceChildren(element("b", {}, first ?? ""), " ", element("span", {}, second ?? ""));
    bar.onclick = () => source && goTo(source);
    if (source && first) watcher.observe(source);
    else bar.hidden = true;
  }

  session.addEventListener("draft", () => {
    if (bar.dataset.of !== session.viewName) bar.hidden = true;
    bar.dataset.stale = "";
  });
  function repeatAnswer() {
    const { error, hints } = session.reply ?? {};
    if (error) return repeat(all(".problem", view())[0], [tr("No answer yet."), error.message]);
    const headline = all(".headline", view()).find((node) => !node.closest("[hidden]"));
    if (!hints || headline?.closest("[data-stale]")) return;
    const lines = hints.has_summary ? [headline, headline?.nextElementSibling] : [];
    repeat(
      headline,
      lines.map((node) => node?.textContent ?? ""),
    );
  }
  session.addEventListener("reply", repeatAnswer);
  // The rate and the date come after the reply.
  for (const panel of all('[data-panel="rate"], [data-panel="date"]')) {
    panel.addEventListener("drawn", repeatAnswer);
  }
  document.addEventListener("blank", () => {
    const [why] = all("[data-waiting] p", view());
    repeat(why, [why?.firstChild?.textContent ?? ""]);
  });
}

/** @param {HTMLElement} target */
function goTo(target) {
  target.tabIndex = -1;
  target.focus();
}
