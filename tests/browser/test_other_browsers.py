"""Firefox and WebKitGTK, with --all-browsers. No driver is needed: a probe script reports back."""

import json
import os
import queue
import shutil
import signal
import subprocess
from base64 import b64encode
from hashlib import sha256
from pathlib import Path

import pytest

from browser.driving import serving
from browser.test_offline import workbook
from tooling.server import Handler
from tooling.site import DIST

PROBE = """
const until = async test => { while (!test()) await new Promise(done => setTimeout(done, 50)); };
async function use(view) {
  const page = view.document, html = page.documentElement;
  const $ = selector => page.querySelector(selector);
  const settled = () =>
    until(() => html.dataset.engine !== "loading" && !html.hasAttribute("data-busy"));
  const median = () => $('[data-result="median"]')?.dataset.value ?? $("[role=alert]")?.textContent;
  await settled();
  $("#serials").value = "30, 7";
  $("#serials").dispatchEvent(new Event("input", {bubbles: true}));
  await settled();
  const found = [median()], transfer = new DataTransfer();
  transfer.items.add(new File([Uint8Array.from(atob(WORKBOOK), c => c.charCodeAt(0))], "a.xlsx"));
  $("#afresh").click();
  $("#file").files = transfer.files;
  $("#file").dispatchEvent(new Event("change"));
  await settled();
  found.push($('[data-result="max"]')?.dataset.value ?? median());
  $("#code").value = "6 * 7";
  $("#run").click();
  await until(() => !$("#run").disabled);
  found.push($("#output").textContent.trim());
  $('[data-go="recapture"]').click();
  await settled();
  found.push(median());
  $("#language").value = "de";
  $("#language").dispatchEvent(new Event("change"));
  await settled();
  return [...found, $("[data-view=recapture] .headline").textContent];
}
const report = found =>
  fetch(HOME + "report", {method: "POST", mode: "no-cors", body: JSON.stringify(found)});
"""
FRAMED = """<iframe width=1200 height=900></iframe><script>%s
const frame = document.querySelector("iframe");
const load = src => new Promise(resolve => { frame.onload = resolve; frame.src = src; });
(async () => {
  await load("app/");
  await until(() => frame.contentDocument.querySelector("#open-offline").textContent.includes("✓"));
  await fetch("unplug", {method: "POST"});
  await load("app/?again");
  report(await use(frame.contentWindow));
})();
</script>"""
# A proxy that is not there keeps Firefox from calling home. Loopback bypasses it.
FIREFOX_SETTINGS = {
    "network.proxy.type": 1,
    "network.proxy.socks": "127.0.0.1",
    "network.proxy.socks_port": 9,
    "network.proxy.socks5_remote_dns": True,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
}


def command(browser, profile):
    if browser == "firefox":
        program = shutil.which("firefox-esr") or shutil.which("firefox")
        assert program, "Install Firefox (Debian: firefox-esr)."
        lines = [
            f"user_pref({json.dumps(key)}, {json.dumps(value)});"
            for key, value in FIREFOX_SETTINGS.items()
        ]
        (profile / "user.js").write_text("\n".join(lines))
        return [program, "--headless", "--no-remote", "--profile", profile]
    program = next(Path("/usr/lib").glob("*/webkit2gtk-*/MiniBrowser"), None)
    assert program, (
        "Install WebKitGTK's MiniBrowser and Xvfb (Debian: webkit2gtk-driver xvfb xauth)."
    )
    return ["xvfb-run", "-a", program]


@pytest.mark.parametrize("browser_name", ["firefox", "webkit"])
@pytest.mark.parametrize("form", ["hosted, then offline", "one file"])
def test_typing_a_workbook_python_another_view_and_german(browser_name, form, tmp_path):
    reports, hosted = queue.Queue(), shutil.copytree(DIST, tmp_path / "site/app")

    class Listening(Handler):
        def do_POST(self):
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            if self.path == "/unplug":
                shutil.rmtree(hosted)
            else:
                reports.put(json.loads(body))
            self.send_response(204)
            self.end_headers()

    with serving(hosted.parent, Listening) as address:
        probe = f'const HOME = "{address}", WORKBOOK = "{b64encode(workbook()).decode()}";{PROBE}'
        (hosted.parent / "index.html").write_text(FRAMED % probe, "utf-8")
        if form == "one file":
            probe += "use(window).then(report);"
            allowed = f"script-src 'sha256-{b64encode(sha256(probe.encode()).digest()).decode()}' "
            page = (DIST / "serialcount.html").read_text("utf-8").replace("script-src ", allowed, 1)
            (tmp_path / "copy.html").write_text(f"{page}<script>{probe}</script>", "utf-8")
            address = (tmp_path / "copy.html").as_uri()
        (profile := tmp_path / "profile").mkdir()
        env = os.environ | {"HOME": str(profile)}
        with subprocess.Popen(
            [*command(browser_name, profile), address], env=env, start_new_session=True
        ) as process:
            try:
                assert reports.get(timeout=120) == ["42", "60", "42", "149", "Etwa 150 Tiere"]
            finally:
                os.killpg(process.pid, signal.SIGKILL)
