"""A user's function can be debugged, may use processes, and leaves none behind."""
import json
import os
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import deltaplan

WHOLE = "{version: 0 for version in instance.versions}"


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("graph.txt").write_text("0 1 5 0\n0 2 7 0\n")


def test_prints_and_the_traceback_are_shown(capsys, recwarn):
    def broken(instance):
        print("Warning: ε is", instance.epsilon)
        json.loads("{")

    message = deltaplan.solve("graph.txt", "bmr", 0, broken)["message"]
    line = broken.__code__.co_firstlineno + 2
    assert "JSONDecodeError" in message and f"(test_programs.py, line {line}, in broken)" in message
    shown = capsys.readouterr().err
    assert shown.startswith("| broken: Warning: ε is 0.0\n| broken: Traceback") and 'json.loads("{")' in shown
    assert not recwarn


def test_a_print_is_shown_though_the_function_is_killed(capsys):
    def killed(instance):
        print("so far")
        os.kill(os.getpid(), signal.SIGKILL)

    assert deltaplan.solve("graph.txt", "bmr", 0, killed)["fault"] == "crashed"
    assert "| killed: so far\n" in capsys.readouterr().err


def test_a_search_is_not_flooded_and_still_shows_a_late_traceback(capsys):
    calls = []

    def chatty(instance):
        calls.append(instance)
        print("call", len(calls))
        if len(calls) == 500:
            raise KeyError("late")
        return {version: 0 for version in instance.versions}

    deltaplan.adversary(chatty, "bmr", evaluations=1500, versions=3)
    shown = capsys.readouterr().err
    assert "call 1\n" in shown and "call 500\n" in shown and 'raise KeyError("late")' in shown
    assert len(shown.splitlines()) < 200


def test_a_child_does_not_read_the_instances():
    def calls_cat(instance):
        assert subprocess.check_output(["cat"]) == b"" and sys.stdin.read() == ""
        return {version: 0 for version in instance.versions}

    assert deltaplan.solve("graph.txt", "bmr", 0, calls_cat)["storage"] == 12


def test_a_function_is_left_out_of_problems_that_it_does_not_solve():
    @deltaplan.solves("bmr", "MMR")
    def maxima(instance):
        return {version: 0 for version in instance.versions}

    assert [run["label"] for run in deltaplan.compare("graph.txt", "msr", 12, [maxima, "lmg"])] == ["lmg"]
    assert deltaplan.solve("graph.txt", "mmr", 10, maxima, overspend=1.2)["status"] == "relaxed"
    with pytest.raises(ValueError, match="not .'mrs'"):
        deltaplan.solves("mrs")


def converse(program, text):
    return subprocess.run(program, input=text, capture_output=True, text=True, check=True).stdout


def test_a_program_reads_an_instance_and_declares_its_problems():
    program = [sys.executable, "-c", f"""if True:
        import deltaplan
        from deltaplan import Arc
        def whole(instance):
            arcs = [Arc(0, 1, 1000, 0), Arc(0, 2, 2**62, 3), Arc(1, 2, 120, 150)]
            assert instance == deltaplan.Instance("bmr", 1200, 59.998, 0.5, -1, {{1: 5, 2: 1}}, arcs)
            assert instance.arcs[2].retrieval == 150
            return {WHOLE}
        deltaplan.serve(whole, problems="bmr,mmr")"""]
    instance = f"deltaplan 1\nbmr 1200 59.998 0.5 -1\n2 1\n1000 0 5\n{2**62} 3 1\n1 2 120 150\n"
    assert converse(program, "") == "problems bmr mmr\n"
    assert converse(program, instance.replace("bmr", "msr")) == "problems bmr mmr\nnone\n"
    assert converse(program, "deltaplan serve 1\n" + 2 * instance) == (
        "problems bmr mmr\nready\n" + 2 * "1 0\n2 0\nend\n")


@pytest.mark.parametrize("call", [deltaplan.audit, deltaplan.adversary])
def test_a_test_of_membership_is_staged_as_a_program(call, monkeypatch):
    def run(command, member, **options):
        graphs = "".join(f"deltaplan 1\nmsr 0 60.000 0.0 1\n1 0\n{size} 0 1\n" for size in (5, 500))
        answers = converse(shlex.split(member.removeprefix("serve:")), "deltaplan serve 1\n" + graphs)
        raise InterruptedError(answers)

    monkeypatch.setattr("deltaplan._calls.run", run)
    with pytest.raises(InterruptedError, match="^ready\nyes\nend\nno\nend\n$"):
        call("mp", "bmr", member=lambda instance: instance.arcs[0].storage < 100)


def test_a_label_keeps_its_quotes():
    labels = ["it's", '"q"', """'a', "b" and 'c' too""", "plain"]
    algorithms = dict(zip(labels, ["mp", "auto", "min-storage", "brute-force"]))
    assert [run["label"] for run in deltaplan.compare("graph.txt", "bmr", 99, algorithms)] == labels


POOL = """
import multiprocessing, sys, deltaplan
class Choice:
    source = 0
def choose(version): return version, Choice()
def pooled(instance):
    with multiprocessing.get_context({method!r}).Pool(1) as pool:
        return {{version: choice.source for version, choice in pool.map(choose, instance.versions)}}
"""


@pytest.mark.parametrize("method", ["spawn", "forkserver", "fork"])
def test_a_function_of_the_main_script_may_use_a_pool(method):
    script = POOL.format(method=method) + 'print(deltaplan.solve("graph.txt", "bmr", 0, pooled)["storage"])'
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "12\n"


def test_so_may_a_function_of_a_module_and_a_program(monkeypatch):
    Path("pooling.py").write_text(POOL.format(method="spawn"))
    Path("program.py").write_text(POOL.format(method="spawn") + "deltaplan.serve(pooled)")
    monkeypatch.syspath_prepend(os.getcwd())
    algorithms = [__import__("pooling").pooled, *(f"{way}:'{sys.executable}' program.py" for way in ("serve", "exec"))]
    assert [run["storage"] for run in deltaplan.compare("graph.txt", "bmr", 0, algorithms)] == [12] * 3


def eventually(condition):
    for _ in range(1200):
        if condition():
            return True
        time.sleep(0.05)
    return False


def running(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", pid], capture_output=True, text=True).stdout
    return state.strip()[:1] not in ("", "Z")


@pytest.mark.parametrize("victim, sent", [
    ("caller", signal.SIGINT), ("caller", signal.SIGKILL), ("deltaplan", signal.SIGKILL)])
def test_nothing_is_left_running(victim, sent):
    script = """if True:
        import os, signal, subprocess, deltaplan
        signal.signal(signal.SIGINT, signal.default_int_handler)
        def endless(instance):
            child = subprocess.Popen(["sleep", "600"])
            with open("draft", "w") as out:
                print(os.getppid(), os.getpid(), child.pid, file=out)
            os.rename("draft", "pids")
            child.wait()
        deltaplan.solve("graph.txt", "bmr", 0, endless, time_limit=600)"""
    with subprocess.Popen([sys.executable, "-c", script], env={**os.environ, "TMPDIR": os.getcwd()}) as caller:
        assert eventually(Path("pids").exists)
        pids = Path("pids").read_text().split()
        assert all(map(running, pids))
        os.kill(caller.pid if victim == "caller" else int(pids[0]), sent)
        assert eventually(lambda: not any(map(running, pids)))


def test_an_edit_to_a_module_from_anywhere_makes_results_stale():
    for folder in ("study", "library", "site-packages"):
        Path(folder).mkdir()
    modules = [Path("library/early.py"), Path("library/late.py"), Path("library/unused.py"),
               Path("site-packages/installed.py")]
    for module in modules:
        module.write_text("")
    Path("study/mine.py").write_text(f"""if True:
        import sys, deltaplan
        sys.path += ["../library", "../site-packages"]
        import early, installed
        def whole(instance):
            __import__("late")
            return {WHOLE}
        deltaplan.serve(whole)""")
    Path("study/spec.yaml").write_text(json.dumps({
        "instances": "../graph.txt", "problems": "bmr", "budgets": 0,
        "algorithms": f"serve:'{sys.executable}' mine.py"}))
    assert deltaplan.run("experiment", "run", "study/spec.yaml", dir="results")["done"] == 1
    [stored] = Path("results/runs").iterdir()
    hashed = json.loads(stored.read_text())["moduleSha256"]
    assert set(hashed) == {"mine.py", "../library/early.py", "../library/late.py"}
    modules[1].write_text("# edited")
    with pytest.warns(UserWarning, match="Stale"):
        assert deltaplan.read_experiment("study/spec.yaml", "results").stale == 1


def test_the_jvm_s_options_reach_neither_a_result_nor_an_error(monkeypatch):
    monkeypatch.setenv("_JAVA_OPTIONS", "-XX:+UseSerialGC -verbose:gc")
    assert deltaplan.run("info", "graph.txt")["versions"] == 2
    monkeypatch.setenv("_JAVA_OPTIONS", "-Xss2m")
    with pytest.raises(deltaplan.DeltaplanError, match="^gone.txt"):
        deltaplan.run("info", "gone.txt")
