"""Small calls share a JVM, and behave as if each had its own."""
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import networkx
import pytest
from test_programs import eventually, running

import deltaplan
from deltaplan import _pool


def kept():
    return [each.jvm._process.pid for each in _pool._idle]


def storage(size):
    graph = networkx.DiGraph()
    graph.add_node("only", size=size)
    return deltaplan.solve(graph, "bmr", 0)["storage"]


def test_one_jvm_serves_results_errors_and_warnings_apart(recwarn):
    Path("graph.txt").write_text("0 1 5 0\n0 2 5 0\n1 2 1 1\n2 1 1 1\n")
    assert storage(1) == 1
    first = kept()
    with pytest.raises(deltaplan.DeltaplanError, match="^gone.txt[^\n]*$"):
        deltaplan.solve("gone.txt", "bmr", 0)
    with pytest.raises(deltaplan.DeltaplanError, match="^stdin"):
        deltaplan.run("info", "-")
    with pytest.warns(UserWarning, match="cut short"):
        assert not deltaplan.optima("graph.txt", "bmr", 1, max_plans=1)["complete"]
    assert len(deltaplan.optima("graph.txt", "bmr", 1)["plans"]) == 2
    assert deltaplan.solve("graph.txt", "msr", 1)["status"] == "infeasible"
    assert kept() == first and len(first) == 1 and not recwarn
    deltaplan.close()
    assert not running(str(first[0]))


def test_a_call_follows_the_folder_and_the_umask(monkeypatch):
    for size in (3, 4):
        Path(str(size)).mkdir()
        monkeypatch.chdir(str(size))
        Path("graph.txt").write_text(f"0 1 {size} 0\n")
        assert deltaplan.solve("graph.txt", "bmr", 0)["storage"] == size
    before = os.umask(0o077)
    try:
        deltaplan.solve("graph.txt", "bmr", 0, out="plan.json")
    finally:
        os.umask(before)
    assert Path("plan.json").stat().st_mode & 0o077 == 0 and len(kept()) == 1


def test_threads_and_a_forked_child_get_their_own_answers():
    with ThreadPoolExecutor(3) as threads:
        assert list(threads.map(storage, range(60))) == list(range(60))
    parents = kept()
    child = os.fork()
    if child == 0:
        try:
            fine = storage(7) == 7 and not set(kept()) & set(parents)
            deltaplan.close()
            os._exit(0 if fine else 1)
        finally:
            os._exit(2)
    assert [storage(size) for size in range(20)] == list(range(20))
    assert os.waitpid(child, 0)[1] == 0 and kept() == parents


def test_a_jvm_that_died_is_replaced():
    storage(1)
    [pid] = kept()
    os.kill(pid, signal.SIGKILL)
    assert eventually(lambda: not _pool._idle[0].jvm.running())
    assert storage(2) == 2


@pytest.mark.parametrize("busy, sent", [(False, None), (False, signal.SIGKILL), (True, signal.SIGKILL),
                                        (True, signal.SIGINT)])
def test_nothing_is_left_running(busy, sent):
    script = f"""if True:
        import signal, sys, deltaplan
        signal.signal(signal.SIGINT, signal.default_int_handler)
        deltaplan.run("generate", "er", versions=40, out="graph.csv")
        pid = deltaplan._pool._idle[0].jvm._process.pid
        try:
            print(pid, flush=True)
            if {busy}:
                deltaplan.optima("graph.csv", "msr", "3x", time_limit=600)
        except KeyboardInterrupt:
            print(deltaplan.run("info", "graph.csv")["versions"], flush=True)
        sys.stdin.read()"""
    with subprocess.Popen(
            [sys.executable, "-c", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True,
            env={**os.environ, "TMPDIR": os.getcwd()}) as caller:
        pid = caller.stdout.readline().strip()
        with pytest.raises(subprocess.TimeoutExpired):
            caller.wait(0.5)
        assert running(pid)
        if sent:
            caller.send_signal(sent)
        if sent == signal.SIGINT:
            assert caller.stdout.readline() == "40\n" and not running(pid)
    assert eventually(lambda: not running(pid))
