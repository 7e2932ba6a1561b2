"""Frame times while the story is dragged, against those of the same page at rest."""

from statistics import median, quantiles

from playwright.sync_api import sync_playwright

from browser.driving import App, launch, serving

from .measuring import report

# One pointer move a frame, as a hand gives. With no step, the frames are only timed.
DRAG = """async step => {
  const frame = () => new Promise(requestAnimationFrame), times = [];
  const plot = step && document.querySelector(`[data-scene="${step}"] .plot`);
  const {left, top, width, height} = (plot || document.body).getBoundingClientRect();
  let last = await frame(), redrawn = 0, changed = false;
  const watcher = new MutationObserver(() => { changed = true; });
  if (plot) watcher.observe(plot.closest(".step"), {subtree: true, childList: true});
  for (let n = 0; n < 240; n++) {
    const share = 0.5 + 0.4 * Math.sin(n / 12);
    const place = {clientX: left + share * width, clientY: top + share * height};
    const move = new PointerEvent("pointermove", {...place, pointerId: 1, bubbles: true});
    if (plot) plot.dispatchEvent(move);
    const now = await frame();
    times.push(now - last);
    redrawn += changed;
    changed = false;
    last = now;
  }
  watcher.disconnect();
  return [times, redrawn];
}"""


def run():
    with sync_playwright() as playwright, serving() as address:
        page = launch(playwright).new_context(service_workers="block").new_page()
        for name, link in (("35 bars", "15,14,3&prior=uniform:0:35"), ("120 bars", "19,40,42,60")):
            page.goto(f"{address}#view=method&serials={link}")
            App(page).settle()
            page.wait_for_timeout(3000)
            rest = median(page.evaluate(DRAG, "")[0])
            report(f"{name}: a frame at rest", rest, "ms")
            for step in ("likelihood", "multiply", "median", "range", "prior"):
                page.click(f'#chapters [href$="={step}"]')
                App(page).settle()
                page.wait_for_selector("#story:not([data-moving])")
                page.locator(f'[data-scene="{step}"] .plot').hover()
                page.mouse.down()
                times, redrawn = page.evaluate(DRAG, step)
                page.mouse.up()
                slow = quantiles(times, n=20)[-1]
                report(f"{name}, {step}: a frame, median", median(times), "ms")
                report(f"{name}, {step}: 95th percentile / rest", slow / rest, "x", at_most=2.1)
                report(f"{name}, {step}: redraws a second", 1000 * redrawn / sum(times))
