"""Precedence and functions, both folded and interpreted."""

import math

import pytest

from tests.builders import queue, run
from tests.formula.evaluation import folded, interpreted

# fmt: off
VALUES = {
    "2^3^2": 512, "-2^2": -4, "2^-1": 0.5, "(-2)^3": -8, "0^0": 1, "!0*5": 5, "!2^0": 0, "--3": 3,
    "2+3*4": 14, "2*3^2": 18, "8/4/2": 1, "8-4-2": 2, "8/4*2": 4, "[2+3]*(4)": 20,
    "1+1<3": 1, "3>2>1": 0, "0==1<2": 0, "2<=2": 1, "2<2": 0, "2>=2": 1, "2>2": 0, "2!=2": 0,
    "2&2==2": 1, "1|0&0": 1, "5&7": 1, "0|-3": 1, "0|0": 0, "0|1?4:5": 4,
    "1?2:0?3:4": 2, "0?2:0?3:4": 4, "1?0?5:6:7": 6, "1?2:3+4": 2, "1.5e2+.5+2.": 152.5,
    "0&1/0": 0, "1|1/0": 1, "1?2:1/0": 2, "0?1/0:3": 3, "Choose[2,1/0,7,1/0]": 7,
    "Abs[-2.5]": 2.5, "Int[2.9]": 2, "Int[-2.9]": -2, "aBS(-1)": 1,
    "Round[2.5,0]": 3, "Round[-2.5,0]": -3, "Round[0.5]": 1, "Round[2.675,2]": 2.68, "Round[1.005,2]": 1.01,
    "Round[1250,-2]": 1300, "Round[2.4999999,0]": 2, "Round[1e300,20]": 1e300,
    "Mod[7,3]": 1, "Mod[-7,3]": -1, "Mod[7,-3]": 1, "Mod[5.5,2]": 1.5,
    "Min[3,1,2]": 1, "Max[1,3,2]": 3, "Min[4]": 4, "Sqrt[16]": 4, "Exp[1]": math.e,
    "Ln[8]": 2.0794415416798357, "Log[1000]": 3, "Sin[0.5]": 0.479425538604203,
    "Cos[0.5]": 0.8775825618903728, "Tan[0.5]": 0.5463024898437905,
    "Floor[2.9]": 2, "Floor[-2.1]": -3, "Floor[0.3/0.1]": 3, "Ceil[2.1]": 3, "Ceil[-2.9]": -2, "Ceil[0.1*3/0.3]": 1,
    "Asin[0.5]": math.pi / 6, "Acos[0.5]": math.pi / 3, "Atan[-1]": -math.pi / 4, "Poisson[0]": 0,
    "Choose[1,4,5,6]": 4, "Choose[3.9,4,5,6]": 6, "1+Choose[2,4,Choose[1,8,9],6]*2": 17,
}
REFUSED = [
    "1/0", "0^-1", "(-8)^0.5", "10^400", "1e308*10", "Exp[710]", "Mod[1,0]", "Sqrt[-1]", "Ln[0]", "Log[-1]",
    "Choose[0.9,1]", "Choose[3,1,2]", "Uniform[2,1]", "Normal[1,-1]", "TruncNormal[0,1,2,1]",
    "TruncNormal[0,0,1,2]", "TruncNormal[0,-1,0,1]", "Triangular[1,3,2]", "Exponential[-1]", "Erlang[1.5,1]",
    "Erlang[0,1]", "Gamma[0,1]", "Gamma[1,-1]", "Lognormal[0,1]", "Weibull[0,1]", "Beta[1,0]",
    "ScaledBeta[2,1,1,1]", "ScaledBeta[1,2,0,1]", "Pert[2,1,3]", "Pertpg[1,4,3]", "UniformInt[1,2.5]",
    "UniformInt[2,1]", "Discrete[1,0,2,0]", "Discrete[1,-1,2,3]", "Asin[1.1]", "Acos[-2]", "Poisson[-1]",
]
# fmt: on


@pytest.mark.parametrize("text", VALUES)
def test_value(text):
    assert [folded(text), *interpreted(text)] == pytest.approx([VALUES[text]] * 2, rel=1e-15, abs=0)


@pytest.mark.parametrize("text", REFUSED)
def test_bad_arguments_give_no_value(text):
    assert [run(results={"R": text}).results["R"], *interpreted(text)] == [None, None]


@pytest.mark.parametrize("text", ["0*-1", "Mod[-4,2]", "0/-3", "Int[-0.5]", "Round[-0.2]"])
def test_zero_has_no_sign(text):
    assert [str(folded(text)), str(*interpreted(text))] == ["0.0", "0.0"]


@pytest.mark.parametrize("name", ["end", "return", "Normal", "Größe", "卡车", "ट्रक", "_1", "e5", "x" * 64])
def test_legal_names_match_without_regard_to_case(name):
    assert run(parameters={name: 4}, results={"R": f"2*{name.upper()}+Normal[1,0]"}).results["R"] == 9
    assert run([queue(name, 3)], results={"R": f"{name.upper()}.curcount+simtime"}).results["R"] == 3


def test_a_long_chain_of_results_may_be_in_any_order():
    results = {f"R{n}": f"R{n + 1}+1" for n in range(1200)} | {"R1200": "SimTime"}
    assert run(results=results).results["R0"] == 1200
