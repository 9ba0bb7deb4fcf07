"""The program stays alive between calls. That must be as safe as a process for each call."""

import json
import multiprocessing
import os
import pickle
import pty
import re
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import gpuroc
import joblib
import numpy as np
import pytest
from gpuroc import _call, _children, _program
from jupyter_client.manager import run_kernel
from sklearn.metrics import roc_auc_score

pytestmark = [
    pytest.mark.filterwarnings("ignore::gpuroc.GpuRocWarning"),
    pytest.mark.skipif(sys.platform != "linux", reason="The children are watched in /proc."),
]

ENDLESS = "gpuroc.auc([0, 1] * 500, range(1000), method='percentile', resamples=10**9)"
QUICK = "gpuroc.auc([0, 0, 1, 1], [1, 3, 2, 4]).estimate"


def sample(seed, rows=400):
    truth = np.arange(rows) % 2
    return truth, np.random.default_rng(seed).normal(truth)


def analysed(seed):
    return gpuroc.auc(*sample(seed))


def are_right(results):
    return [result.estimate for result in results] == pytest.approx(
        [roc_auc_score(*sample(seed)) for seed in range(12)], abs=1e-12
    )


def status(process):
    try:
        return dict(re.findall(r"(\w+):\s*(\S+)", Path(f"/proc/{process}/status").read_text()))
    except OSError:
        return {}


def is_running(process):
    return status(process).get("State", "Z") != "Z"


def children(parent=None):
    found = ((int(folder.name), status(folder.name)) for folder in Path("/proc").glob("[0-9]*"))
    own = (process for process, its in found if its.get("PPid") == str(parent or os.getpid()) and "gpuroc" in its["Name"].lower())
    return sorted(filter(is_running, own))


def eventually(holds):
    deadline = time.monotonic() + 60
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def kill_children():
    for child in children():
        os.kill(child, signal.SIGKILL)
        # A process is a zombie before its last thread has ended.
        eventually(lambda: not is_running(child) and status(child).get("Threads", "1") == "1")


def python(script):
    """Its progress shows that a call is under way."""
    start = "import gpuroc, os, signal, sys, warnings\nwarnings.simplefilter('ignore')\n"
    start += "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    environment = {**os.environ, "GPUROC_PROGRESS": "yes"}
    return subprocess.Popen([sys.executable, "-uc", start + script], **pipes, env=environment, start_new_session=True)


def test_one_child_serves_call_after_call_and_has_no_socket_on_a_network():
    analysed(0)
    [child] = children()
    with pytest.raises(gpuroc.OptionError):
        gpuroc.auc(*sample(0), level=95)
    assert are_right(map(analysed, range(12))) and children() == [child]
    ports = {line.split()[9] for kind in Path("/proc/net").glob("[tu][cd]p*") for line in kind.read_text().splitlines()[1:]}
    assert {os.readlink(file) for file in Path(f"/proc/{child}/fd").iterdir()}.isdisjoint(f"socket:[{port}]" for port in ports)


@pytest.mark.parametrize("words", [["auc", "--method=all"], ["precision"], ["report", "--by=g"], ["pauc", "--fpr=0,0.3"]])
def test_results_are_the_commands_to_the_bit(words, tmp_path):
    truth, scores = sample(1)
    data = {"y": np.where(np.arange(400) % 50, truth, np.nan), "x": scores, "g": np.arange(400) // 200}
    np.savetxt(tmp_path / "data.csv", np.column_stack(list(data.values())), "%.17g", ",", header="y,x,g", comments="")
    copies = ["--format=json", "--plot=plot.svg", "--also=text.txt"]
    line = [_program.find(), words[0], "data.csv", "--label=y", "--marker=x", *words[1:], *copies]
    printed = subprocess.run(line, cwd=tmp_path, check=True, capture_output=True).stdout
    result = getattr(gpuroc, words[0])(data, label="y", marker="x", **dict(word[2:].split("=") for word in words[1:]))
    assert result.rows == json.loads(printed)["results"]
    assert result.svg == (tmp_path / "plot.svg").read_text()
    assert result.text == (tmp_path / "text.txt").read_text().replace("data.csv", "the table")


def test_the_standard_streams_are_not_the_childs_pipes():
    with pytest.raises(gpuroc.GpuRocError, match="is empty"):
        gpuroc.auc("/dev/stdin", label="y")
    assert are_right(gpuroc.auc(*sample(seed), output="/dev/stdout") for seed in range(12))


def test_threads():
    with ThreadPoolExecutor(4) as pool:
        assert are_right(pool.map(analysed, range(12)))
    assert 1 <= len(children()) <= max(4, os.cpu_count())


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_multiprocessing(method):
    before = analysed(0)
    own = children()
    with multiprocessing.get_context(method).Pool(2) as pool:
        results = pool.starmap(gpuroc.auc, map(sample, range(12)))
    assert are_right(results) and results[0] == before == analysed(0)
    assert children() == own


def test_joblib():
    assert are_right(joblib.Parallel(2)(joblib.delayed(gpuroc.auc)(*sample(seed)) for seed in range(12)))


def test_a_fork_during_another_threads_call_has_a_child_of_its_own():
    script = f"import threading\nthreading.Thread(target=lambda: {ENDLESS}, daemon=True).start()\ninput()\n"
    script += f"if os.fork() == 0:\n    print({QUICK})\n    sys.exit()\nos.wait()\ninput()"
    with python(script) as parent:
        parent.stderr.read(1)
        [child] = children(parent.pid)
        os.write(parent.stdin.fileno(), b"\n")
        assert parent.stdout.readline() == b"0.75\n" and is_running(child)
        parent.communicate(b"\n", 60)
    assert not is_running(child)


@pytest.mark.parametrize("work", [f"{QUICK}; print(file=sys.stderr); input()", ENDLESS])
def test_the_child_ends_when_its_parent_is_killed(work):
    with python(work) as parent:
        parent.stderr.read(1)
        [child] = children(parent.pid)
        parent.kill()
    eventually(lambda: not is_running(child))


def test_the_child_ends_even_if_a_fork_keeps_its_pipes_open():
    # The C library's fork runs none of Python's hooks.
    with python(f"import ctypes\n{QUICK}\nif ctypes.PyDLL(None).fork() == 0: print()\ninput()") as parent:
        parent.stdout.readline()
        [child] = children(parent.pid)
        parent.kill()
        eventually(lambda: not is_running(child))


def test_a_killed_child_is_reported_and_replaced():
    with python(f"try: {ENDLESS}\nexcept gpuroc.GpuRocError as error: print(error)\nprint({QUICK})") as parent:
        parent.stderr.read(1)
        os.kill(*children(parent.pid), signal.SIGKILL)
        assert re.fullmatch(rb"The gpuroc program was killed by signal 9.*\n0.75\n", parent.communicate(timeout=60)[0])
    analysed(0)
    kill_children()
    assert are_right(map(analysed, range(12)))


@pytest.mark.parametrize("send", [os.kill, os.killpg], ids=["a notebook", "a terminal"])
def test_an_interrupt_stops_the_call_and_the_next_one_works(send):
    with python(f"try: {ENDLESS}\nexcept KeyboardInterrupt: print('stopped')\nprint({QUICK})") as parent:
        parent.stderr.read(1)
        send(parent.pid, signal.SIGINT)
        assert parent.communicate(timeout=60)[0] == b"stopped\n0.75\n"


def test_an_idle_child_ignores_ctrl_c():
    analysed(0)
    [child] = children()
    os.kill(child, signal.SIGINT)
    time.sleep(0.3)
    assert are_right(map(analysed, range(12))) and children() == [child]


def test_an_idle_child_gives_its_memory_back():
    gpuroc.auc(*sample(0, 5_000_000))
    [child] = children()
    assert int(status(child)["VmHWM"]) > 250_000
    eventually(lambda: int(status(child)["VmRSS"]) < 100_000)


def test_a_changed_folder_environment_or_umask_is_honoured(tmp_path, monkeypatch):
    for name in "a", "b":
        (tmp_path / name).mkdir()
        monkeypatch.chdir(tmp_path / name)
        Path("data.csv").write_text(f"y,{name}\n0,1\n0,3\n1,2\n1,4\n")
        assert gpuroc.auc("data.csv", label="y").rows[0].marker == name
        assert f"cd {tmp_path / name}" in gpuroc.submit("auc data.csv --label y --method bca".split(), shards=2, dry_run=True)
    before = os.umask(0o077)
    try:
        gpuroc.auc("data.csv", label="y", output="private.csv")
    finally:
        os.umask(before)
    assert Path("private.csv").stat().st_mode & 0o777 == 0o600
    for count in 1, 3:
        monkeypatch.setenv("DOTNET_PROCESSOR_COUNT", str(count))
        assert analysed(0).settings["threads"] == count


def test_views_are_made_late_and_outlive_the_data_and_the_child(tmp_path):
    truth, scores = sample(2)
    eager = gpuroc.report(truth, scores, resamples=100, plot=tmp_path / "plot.svg")
    late, pickled, forked = (gpuroc.report(truth, scores, resamples=100) for _ in range(3))
    scores[:] = 0
    kill_children()
    assert (late.text, late.svg) == (eager.text, (tmp_path / "plot.svg").read_text())
    assert f"{eager.rows[0].estimate:.3f}" in late.html
    assert pickle.loads(pickle.dumps(pickled)) == late
    assert sample(2)[1].tobytes() not in pickle.dumps(pickled)
    fork = multiprocessing.get_context("fork").Process(target=lambda: os._exit(forked.svg != eager.svg))
    fork.start()
    fork.join()
    assert fork.exitcode == 0


def test_a_long_call_is_not_repeated_for_a_view(monkeypatch):
    analysed(0)
    resamples, seconds = 100_000, 0
    while seconds < 1:
        resamples, start = 2 * resamples, time.monotonic()
        result = gpuroc.auc(*sample(0), method="percentile", resamples=resamples)
        seconds = time.monotonic() - start
    monkeypatch.delattr(_children, "ask")
    assert result.svg.startswith("<svg") and f"{result.lower:.4f}" in result.text


def test_results_hold_only_so_much_data(monkeypatch):
    monkeypatch.setattr(_call._Repeat, "room", 10_000)
    results = [analysed(seed) for seed in range(12)]
    assert sum("text" not in vars(result) for result in results) <= 2
    assert all(f"{result.estimate:.4f}" in result.text for result in results)
    del results
    assert _call._Repeat.room >= 10_000


def test_progress_shows_in_a_terminal():
    screen, terminal = pty.openpty()
    script = [sys.executable, "-c", f"import gpuroc; {ENDLESS}"]
    with subprocess.Popen(script, stderr=terminal, env={**os.environ, "TERM": "xterm"}) as parent:
        os.close(terminal)
        shown = os.read(screen, 1000)
        parent.kill()
    os.close(screen)
    assert re.match(rb"\r\[[#-]+\] +\d+%", shown)


def test_progress_shows_in_a_notebook_whose_interrupt_stops_the_call():
    with run_kernel() as kernel:
        kernel.execute(f"import sys; sys.path[:0] = {sys.path!r}; import gpuroc; {ENDLESS}")
        while (message := kernel.get_iopub_msg(timeout=60))["msg_type"] not in ("stream", "error"):
            pass
        assert re.match(r"\r\[[#-]+\] +\d+%", message["content"]["text"])
        kernel.parent.interrupt_kernel()
        # A slow start leaves replies to its repeated greetings.
        while (reply := kernel.get_shell_msg(timeout=60))["msg_type"] != "execute_reply":
            pass
        assert reply["content"]["ename"] == "KeyboardInterrupt"
