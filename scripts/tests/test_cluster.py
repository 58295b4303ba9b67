"""scripts/cluster.py on real Dask clusters, all on loopback."""

import json
import math
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest
from distributed import Client, LocalCluster

CLUSTER = Path(__file__).resolve().parents[1] / "cluster.py"
LOOPBACK = "127.0.0.1"

# The roots of this system are the points (i, j)·π/2 with i + j even and |i|, |j| ≤ REACH.
REACH = 100
END = (REACH + 0.5) * math.pi / 2
VARIABLES = ["--var", f"x=[-{END},{END}]", "--var", f"y=[-{END},{END}]"]
LATTICE = ["solve", "-e", "sin(x + y) = 0", "-e", "sin(x - y) = 0", *VARIABLES]


@pytest.fixture
def start(program):
    """Starts the driver, and ends it with the test."""
    drivers = []

    def start(*arguments):
        command = [sys.executable, CLUSTER, "--program", program, "--json", *arguments]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        drivers.append(psutil.Popen(command, text=True, **pipes))
        return drivers[-1]

    yield start
    for driver in drivers:
        if driver.poll() is None:
            driver.terminate()
            driver.communicate(timeout=60)


def searching_child(parents, program, driver):
    """Waits until a descendant of one of `parents` searches a part, and returns that parent."""
    while driver.poll() is None:
        for parent in parents:
            for child in parent.children(recursive=True):
                try:
                    words = child.cmdline()
                except psutil.Error:
                    continue
                if words[:1] == [program] and any(word.endswith("part.ckpt") for word in words):
                    return parent
        time.sleep(0.005)
    pytest.fail(f"no worker ever ran a part: {driver.communicate()[1]}")


def test_a_worker_killed_in_mid_run_loses_no_root(program, start):
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host=LOOPBACK,
        dashboard_address=f"{LOOPBACK}:0",
        worker_dashboard_address=f"{LOOPBACK}:0",
        scheduler_kwargs={"dashboard": False},
    )
    with cluster, Client(cluster):
        workers = [psutil.Process(nanny.pid) for nanny in cluster.workers.values()]
        driver = start("--scheduler", cluster.scheduler_address, "--slice", "0.3", *LATTICE)
        searching_child(workers, program, driver).kill()
        out, err = driver.communicate(timeout=300)

    result = json.loads(out)
    assert (driver.returncode, result["status"]) == (0, "solved"), err
    found = []
    for box in result["boxes"]:
        point = tuple(round(2 * lo / math.pi) for lo, _ in box["x"])
        for (lo, hi), k in zip(box["x"], point, strict=True):
            assert lo - 1e-12 <= k * math.pi / 2 <= hi + 1e-12 and hi - lo <= 1e-6
        found.append(point)
    span = range(-REACH, REACH + 1)
    assert sorted(found) == [(i, j) for i in span for j in span if (i + j) % 2 == 0]


def test_the_local_cluster_stays_on_loopback_and_a_signal_keeps_the_work(program, start, tmp_path):
    terms = "sum(i = 1:15, sum(j = i+1:16, cos(x(i)*x(j) + i*j)))"
    model = ["minimize", "-e", terms, "--var", "x[16]=[-9,9]", "--value-only"]
    checkpoint = tmp_path / "run.ckpt"
    driver = start("--workers", "2", "--slice", "0.2", "--checkpoint", checkpoint, *model)
    first_round = next(line for line in driver.stderr if line.startswith("round 1:"))
    family = [driver, *driver.children()]
    sockets = [socket for process in family for socket in process.net_connections()]
    assert sockets and {socket.laddr.ip for socket in sockets} == {LOOPBACK}
    driver.terminate()
    out, err = driver.communicate(timeout=60)

    result = json.loads(out)
    assert (driver.returncode, result["status"]) == (3, "stopped"), err
    assert result["stats"]["boxes"] >= int(first_round.split()[2].replace(",", ""))
    at_origin = sum(math.cos(i * j) for i in range(1, 16) for j in range(i + 1, 17))
    assert -120 <= result["minimum"][0] <= result["minimum"][1] < at_origin


def test_bad_input_is_refused_as_the_program_refuses_it(start):
    driver = start("minimize", "-e", "x + yy", "--var", "x=[0,1]")
    _, err = driver.communicate(timeout=60)
    assert driver.returncode == 2 and "unknown name `yy`" in err
