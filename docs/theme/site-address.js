// A site that was built with no public address learns it here, so that its install lines work.
addEventListener("DOMContentLoaded", () => {
  const placeholder = "https://example.org/tanks/";
  const site = new URL("..", location.href).href;
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const { currentNode: text } = texts;
    text.nodeValue = text.nodeValue.replaceAll(`${placeholder}downloads/`, `${site}downloads/`);
  }
  for (const link of document.querySelectorAll(`a[href*="/downloads/serialcount"]`)) {
    const name = link.href.split("/").at(-1);
    link.href = `${site}downloads/${name}`;
    link.download = name;
    if (!name.endsWith(".ipynb")) continue;
    fetch(link.href)
      .then((response) => (response.ok ? response.text() : Promise.reject()))
      .then((text) => {
        link.href = URL.createObjectURL(new Blob([text.replaceAll(placeholder, site)]));
      })
      // The plain link is still there.
      .catch(() => {});
  }
});
