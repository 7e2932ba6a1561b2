/** The menu of languages, and what the page says when it cannot show the one that was asked for. */

import { wordsOf } from "../engine/failures.js";
import { language } from "../language/language.js";
import { tr } from "../language/messages.js";
import { one } from "./dom.js";

export function setUpLanguageSwitch() {
  const menu = one("#language");
  const notice = one("#language-notice");

  function show() {
    if (language.isLoading) return;
    menu.value = language.code;
    one("#translation-note").hidden = language.isEnglish;
    // The style sheet shows this in a panel that waits for its contents.
    document.documentElement.style.setProperty("--working", JSON.stringify(tr("Working…")));
    const { unknown, failure } = language;
    notice.hidden = !unknown && !failure;
    notice.textContent = failure
      ? tr("The translation could not be loaded. {cause}", { cause: wordsOf(failure) })
      : unknown &&
        tr(
          'The link asks for the language "{code}", which this page does not have. Choose another at the bottom of the page.',
          { code: unknown.slice(0, 20) },
        );
  }

  menu.onchange = () => language.choose(menu.value);
  language.addEventListener("asked", show);
  language.addEventListener("change", show);
  show();
}
