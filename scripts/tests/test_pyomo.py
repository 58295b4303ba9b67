"""A real Pyomo calls globopt through the -AMPL convention and reads its answers."""

import math
import os
import subprocess
from fractions import Fraction
from pathlib import Path

import pyomo.environ as pyo
import pytest
from pyomo.common import Executable
from pyomo.common.errors import ApplicationError
from pyomo.opt import SolverStatus, TerminationCondition


@pytest.fixture
def solver(program):
    Executable("globopt").set_path(program)
    found = pyo.SolverFactory("globopt")
    found.options["time_limit"] = 60
    return found


def new_model():
    model = pyo.ConcreteModel()
    for name in ("lower_bound", "upper_bound", "bestbound"):
        model.add_component(name, pyo.Suffix(direction=pyo.Suffix.IMPORT))
    return model


def bounds(model):
    return model.lower_bound[model.goal], model.upper_bound[model.goal]


def circle():
    """x + y on the unit circle is least, -sqrt(2), at x = y = -sqrt(1/2)."""
    model = new_model()
    model.x = pyo.Var(bounds=(-2, 2))
    model.y = pyo.Var(bounds=(-2, 2), initialize=0.5)
    model.goal = pyo.Objective(expr=model.x + model.y)
    model.ring = pyo.Constraint(expr=model.x**2 + model.y**2 == 1)
    return model


def test_a_constrained_minimum_comes_with_proved_bounds(solver):
    model = circle()
    result = solver.solve(model)
    assert result.solver.status == SolverStatus.ok
    assert result.solver.termination_condition == TerminationCondition.optimal
    assert [model.x.value, model.y.value] == pytest.approx([-math.sqrt(0.5)] * 2, abs=2e-3)
    assert pyo.value(model.ring.body) == pytest.approx(1, abs=1e-9)
    lo, hi = bounds(model)
    assert lo <= hi < 0 and Fraction(hi) ** 2 <= 2 <= Fraction(lo) ** 2
    assert hi - lo <= 1.5e-6 and model.bestbound[model.goal] == lo


def test_a_maximum_is_global_and_keeps_its_sign(solver):
    # The start is near the local maximum -1 at x = -1. The global one is 15 at x = 3.
    model = new_model()
    model.x = pyo.Var(bounds=(-2, 3), initialize=-1)
    model.goal = pyo.Objective(expr=model.x**3 - 3 * model.x - 3, sense=pyo.maximize)
    result = solver.solve(model)
    assert result.solver.termination_condition == TerminationCondition.optimal
    assert model.x.value == pytest.approx(3, abs=1e-5)
    lo, hi = bounds(model)
    assert lo <= 15 <= hi <= lo + 1.6e-5 and model.bestbound[model.goal] == hi


def test_a_barely_infeasible_model_is_infeasible(solver):
    model = circle()
    model.beyond = pyo.Constraint(expr=model.x >= 1 + 1e-10)
    result = solver.solve(model, load_solutions=False)
    assert result.solver.termination_condition == TerminationCondition.infeasible


def test_a_relaxed_answer_is_marked(solver):
    model = circle()
    model.beyond = pyo.Constraint(expr=model.x >= 1 + 1e-10)
    result = solver.solve(model, options={"relax_equations": 1e-6})
    assert (result.solver.id, result.solver.status) == (100, SolverStatus.warning)
    assert "relaxed" in result.solver.message


def test_integers_of_each_group_and_named_expressions(solver):
    model = new_model()
    model.both = pyo.Var(domain=pyo.Integers, bounds=(0, 9))
    model.constrained = pyo.Var(domain=pyo.Integers, bounds=(0, 9))
    model.wanted = pyo.Var(domain=pyo.Integers, bounds=(0, 9))
    model.switch = pyo.Var(domain=pyo.Binary)
    model.real = pyo.Var(bounds=(0.1, 9))
    model.square = pyo.Expression(expr=(model.both - 2.25) ** 2)
    model.room = pyo.Constraint(expr=model.square + model.constrained**2 <= 11)
    model.half = pyo.Constraint(expr=model.switch >= 0.5)
    model.goal = pyo.Objective(
        expr=model.square
        + (model.wanted - 4.75) ** 2
        - model.constrained
        + model.switch
        + pyo.log10(model.real)
    )
    pyo.assert_optimal_termination(solver.solve(model, symbolic_solver_labels=True))
    integers = [model.both, model.constrained, model.wanted, model.switch]
    assert [variable.value for variable in integers] == [2, 3, 5, 1]
    assert 0.1 <= model.real.value <= 0.10001
    lo, hi = bounds(model)
    assert lo <= -2.875 <= hi


def test_a_model_without_objective_gets_a_feasible_point(solver):
    model = circle()
    model.goal.deactivate()
    result = solver.solve(model)
    pyo.assert_optimal_termination(result)
    assert "feasible point proved" in result.solver.message
    assert pyo.value(model.ring.body) == pytest.approx(1, abs=1e-9)


def test_a_limit_is_not_an_optimum(solver):
    model = circle()
    result = solver.solve(model, options={"box_limit": 0})
    assert result.solver.termination_condition == TerminationCondition.maxIterations
    lo, hi = bounds(model)
    assert lo <= -math.sqrt(2) <= hi


def test_a_pole_is_not_an_optimum(solver):
    model = new_model()
    model.x = pyo.Var(bounds=(-1, 1))
    model.goal = pyo.Objective(expr=1 / model.x)
    result = solver.solve(model)
    assert not pyo.check_optimal_termination(result)
    assert bounds(model)[0] == -math.inf


def test_special_ordered_sets_are_refused(solver, caplog):
    model = circle()
    model.z = pyo.Var([1, 2], bounds=(0, 1))
    model.sum = pyo.Constraint(expr=model.z[1] + model.z[2] == 1.5)
    model.one = pyo.SOSConstraint(var=model.z, sos=1)
    with pytest.raises(ApplicationError):
        solver.solve(model)
    assert "SOS" in caplog.text


def test_options_come_from_the_environment_and_then_the_command_line(program, tmp_path):
    circle().write(str(tmp_path / "a.b.nl"))
    answer = Path(tmp_path / "a.b.sol")

    def call(inherited, *given):
        command = [program, tmp_path / "a.b", "-AMPL", *given]
        environment = {**os.environ, "globopt_options": inherited}
        return subprocess.run(command, env=environment, capture_output=True, text=True)

    assert "box limit" in call("threads 1 box_limit = 0").stdout
    assert call("box_limit=0", "box_limit=1000000").returncode == 0
    assert "objno 0 0\n" in answer.read_text()
    for wrong in ("ftol=1", "f_tol=-1", "threads"):
        refused = call("", wrong)
        assert refused.returncode == 2 and wrong.split("=")[0] in refused.stderr
        assert not answer.exists()
