"""Asks a running server for what a new user needs first: probe.py prices ADDRESS, or probe.py assets ADDRESS WWWROOT."""
import json
import re
import sys
import time
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

check, address = sys.argv[1:3]
opener = build_opener(ProxyHandler({}))


def fetch(path, body=None):
    print(path)
    request = Request(f"{address}/{path}", body and json.dumps(body).encode(), {"Content-Type": "application/json"} if body else {})
    with opener.open(request, timeout=120) as answer:
        return answer.read()


def prices():
    run = "api/runs/" + json.loads(fetch("api/runs", {"caseId": "sample-five-bus", "version": "ordc-2015"}))["id"]
    deadline = time.monotonic() + 120
    while (state := json.loads(fetch(run)))["status"] in ("queued", "running") and time.monotonic() < deadline:
        time.sleep(0.2)
    assert state["status"] == "done", state
    # Worked by hand in docs/samples.md, for 16:10.
    expected = [20, 11.25, 46.25, 37.5, 28.75]
    found = [bus["lmp"] for bus in json.loads(fetch(f"{run}/intervals/2"))["buses"]]
    assert len(found) == len(expected) and all(abs(a - b) < 0.001 for a, b in zip(found, expected)), found


def assets():
    linked = re.findall(r'<(?:script|link)\b[^>]*?\b(?:src|href)="([^"]+)"', fetch("").decode())
    assert any("blazor.web" in path for path in linked) and any("MudBlazor" in path for path in linked), linked
    for path in linked:
        assert len(fetch(path)) > 100, f"{path} is empty"
    # Scripts import the others later: the charts' code, Plotly itself and the map's outline.
    wwwroot = Path(sys.argv[3])
    for file in wwwroot.rglob("*"):
        path = file.relative_to(wwwroot).as_posix()
        if file.is_file() and not path.startswith("samples/"):
            served = fetch(path)
            assert served == file.read_bytes(), f"{path} differs"
            for library in re.findall(rb"_content/[\w./-]+\.js", served):
                assert len(fetch(library.decode())) > 100, f"{library} is empty"


{"prices": prices, "assets": assets}[check]()
