"""A script written for a release still runs, and gets what it got then."""
import json
import shutil
import subprocess
import sys
from pathlib import Path

RESOURCES = Path(__file__).resolve().parents[2] / "src/test/resources"
FREE = {"seconds", "planBy", "boundBy", "whyNotCertified"}


def assert_holds(then, now, place):
    """Every value of the old JSON is in the new one, which may have further keys."""
    if isinstance(then, dict):
        assert then.keys() <= now.keys(), place
        for key in then.keys() - FREE:
            assert_holds(then[key], now[key], f"{place}.{key}")
    elif isinstance(then, list):
        assert len(then) == len(now), place
        for i, (old, new) in enumerate(zip(then, now)):
            assert_holds(old, new, f"{place}.{i}")
    else:
        assert then == now, place


def then_and_now(release, tmp_path):
    """What a release's calls gave and now give, once their parameters have been compared."""
    folder = shutil.copytree(RESOURCES / release, tmp_path / "release")
    then = json.loads((folder / "calls.json").read_text())
    script = subprocess.run([sys.executable, "calls.py"], cwd=folder, check=True, stdout=subprocess.PIPE)
    now = json.loads(script.stdout)
    for name, parameters in then.pop("parameters").items():
        assert [each for each in now["parameters"][name] if each in parameters] == parameters, name
    return then, now


def test_every_call_of_5e0a454_gives_what_it_gave(tmp_path):
    then, now = then_and_now("release-5e0a454", tmp_path)
    # A search may take another course, so only its keys and its verdict are fixed.
    assert then.pop("adversary").keys() <= now["adversary"].keys()
    [claim] = then.pop("audit")
    assert claim.keys() <= now["audit"][0].keys()
    assert now["audit"][0]["verdict"] == claim["verdict"]
    assert_holds(then, now, "calls")


def test_every_call_of_1ee6377_gives_what_it_gave(tmp_path):
    assert_holds(*then_and_now("release-1ee6377", tmp_path), "calls")
