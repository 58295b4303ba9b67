"""Models past a limit are refused within 1 GiB of memory."""

import resource
import subprocess
import sys

import pytest

MODELS = {
    "terms": "variables x; minimize sum(k = 1:5e6, sin(x + k));",
    "fractions": "variables x; minimize sum(k = 1:5e6, x*k/1e1200 + k/1e1200);",
    "variables": "variables x[1000000]; y; minimize y;",
    "arrays": "constants "
    + "".join(f"a{k}[1000][1000] = 1;" for k in range(500))
    + "variables x; minimize x;",
}


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
@pytest.mark.parametrize("name", MODELS)
def test_a_model_past_a_limit_is_refused_under_a_memory_cap(program, name):
    run = subprocess.run(
        [program, "minimize", "-"],
        input=MODELS[name],
        capture_output=True,
        text=True,
        preexec_fn=cap_memory,
    )
    assert run.returncode == 2 and "exceeds the limit" in run.stderr
