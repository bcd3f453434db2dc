#!/usr/bin/env python3
"""Opens a report and both kinds of plot in headless Chromium, and checks what it lays out."""

import base64
import fcntl
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
NAME = "<img src=x onerror=alert(1)> & 'caf\u00e9'.csv"
LABEL = "</text></svg><script>alert(2)</script>"

LOOK = """({
  text: document.documentElement.textContent,
  foreign: document.querySelectorAll('img, script, parsererror').length,
  overflow: document.documentElement.scrollWidth - innerWidth,
  deadLinks: [...document.querySelectorAll('a')].filter(a => !document.querySelector(a.hash)).length,
  charts: [...document.querySelectorAll('svg')].map(svg => {
    const progress = svg.textContent.includes('Progress at');
    const frame = svg.getBoundingClientRect();
    const boxes = query => [...svg.querySelectorAll(query)].map(e => e.getBoundingClientRect());
    const labels = boxes('text');
    return {
      width: frame.width,
      progress,
      // A run that ends at once has short curves.
      curves: boxes('g > path').filter(b => b.width > (progress ? 0 : frame.width / 4)).length,
      outside: boxes('text, g > path').filter(b => b.left < frame.left - 1 || b.right > frame.right + 1
        || b.top < frame.top - 1 || b.bottom > frame.bottom + 1).length,
      overlaps: labels.filter((a, i) => labels.slice(0, i).some(b =>
        a.left < b.right && b.left < a.right && a.top < b.bottom - 1 && b.top < a.bottom - 1)).length,
    };
  }),
})"""


class Browser:
    """Chromium, driven by the DevTools protocol over a pair of pipes."""

    def __init__(self, profile: Path) -> None:
        their_in, our_out = os.pipe()
        our_in, their_out = os.pipe()
        ends = [fcntl.fcntl(end, fcntl.F_DUPFD, 10) for end in (their_in, their_out)]
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
                 "--disable-background-networking", "--disable-component-update", "--hide-scrollbars",
                 "--host-resolver-rules=MAP * ~NOTFOUND", "--remote-debugging-pipe", f"--user-data-dir={profile}"]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")
        self.process = subprocess.Popen(
            ["bash", "-c", f'exec chromium "$@" 3<&{ends[0]} 4>&{ends[1]}', "-", *flags],
            pass_fds=ends, stderr=subprocess.DEVNULL)
        for end in (their_in, their_out, *ends):
            os.close(end)
        self.pipes = (our_in, our_out)
        self.unread = b""
        self.sent = 0
        self.events: list[dict[str, Any]] = []
        self.session: dict[str, str] = {}
        target = self.call("Target.createTarget", url="about:blank")["targetId"]
        self.session = {"sessionId": self.call("Target.attachToTarget", targetId=target, flatten=True)["sessionId"]}
        for domain in ("Page", "Network", "Log"):
            self.call(f"{domain}.enable")

    def receive(self) -> dict[str, Any]:
        while b"\0" not in self.unread:
            more = os.read(self.pipes[0], 1 << 20)
            assert more, "Chromium ended"
            self.unread += more
        message, self.unread = self.unread.split(b"\0", 1)
        event: dict[str, Any] = json.loads(message)
        assert event.get("method") != "Page.javascriptDialogOpening", "a name was run as a script"
        self.events.append(event)
        return event

    def call(self, method: str, **params: Any) -> dict[str, Any]:
        self.sent += 1
        request = {"id": self.sent, "method": method, "params": params, **self.session}
        os.write(self.pipes[1], json.dumps(request).encode() + b"\0")
        while (answer := self.receive()).get("id") != self.sent:
            pass
        return dict(answer["result"])

    def seen(self, method: str) -> list[dict[str, Any]]:
        return [event["params"] for event in self.events if event.get("method") == method]

    def check(self, file: Path, width: int, charts: int, phrases: list[str]) -> None:
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=900, deviceScaleFactor=1, mobile=False)
        self.events.clear()
        self.call("Page.navigate", url=file.as_uri())
        while not self.seen("Page.loadEventFired"):
            self.receive()
        page = self.call("Runtime.evaluate", expression=LOOK, returnByValue=True)["result"]["value"]
        if len(sys.argv) > 1:  # a folder for screenshots
            shot = self.call("Page.captureScreenshot", captureBeyondViewport=True)["data"]
            Path(sys.argv[1], f"{file.stem}-{width}.png").write_bytes(base64.b64decode(shot))
        assert [sent["request"]["url"] for sent in self.seen("Network.requestWillBeSent")] == [file.as_uri()]
        assert not self.seen("Log.entryAdded"), self.seen("Log.entryAdded")
        assert not [phrase for phrase in phrases if phrase not in page["text"]], phrases
        fixed = [chart for chart in page["charts"] if not chart["progress"]]  # the others depend on the runs' course
        assert (page["foreign"], page["deadLinks"], len(fixed)) == (0, 0, charts), page["charts"]
        assert page["overflow"] <= 0, page["overflow"]
        for chart in page["charts"]:
            assert chart["width"] > 300 and chart["curves"] > 0, chart
            assert chart["outside"] == chart["overlaps"] == 0, chart
        print(f"{file.name} at {width} px: {charts} chart(s) laid out")

    def close(self) -> None:
        for end in self.pipes:
            os.close(end)
        self.process.wait(timeout=60)


def deltaplan(*arguments: str | Path) -> None:
    subprocess.run([ROOT / "deltaplan", *arguments], check=True, stdout=subprocess.DEVNULL,
                   env={**os.environ, "LC_ALL": "C.UTF-8"})


def main(work: Path) -> None:
    graph = work / NAME
    shutil.copy(ROOT / "instances/branches.csv", graph)
    spec = work / "spec.yaml"
    spec.write_text(json.dumps({
        "title": LABEL,
        "instances": ["*.csv", {"generate": "history", "versions": 20}],
        "problems": "msr",
        "budgets": ["1.1x", "2x", "100x"],
        "algorithms": [{"name": "lmg", "label": LABEL}, "dp-msr", "auto", "exec:false"],
    }))
    deltaplan("experiment", "run", spec, "--dir", work / "results", "--jobs", "2")
    deltaplan("experiment", "report", spec, "--dir", work / "results")
    deltaplan("frontier", graph, "--retrieval", "sum", "--up-to", "3x", "--epsilon", "0.1", "--plot", work / "frontier.svg")
    deltaplan("compare", graph, "--problem", "bmr", "--budget", "0,500,2000,9000", "--plot", work / "compare.html")
    browser = Browser(work / "profile")
    try:
        for width in (1280, 400):
            browser.check(work / "results/report.html", width, 7,
                          [NAME, LABEL, "18 done, 6 failed", "proven optimum", "ended with code 1", "Progress at"])
        browser.check(work / "frontier.svg", 800, 1, [NAME, "lower bound"])
        browser.check(work / "compare.html", 800, 1, [NAME, "dp-bmr", "proven optimum"])
    finally:
        browser.close()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        main(Path(folder))
