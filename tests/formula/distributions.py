"""Each distribution's SciPy twin, built here from its definition and not from the program's own table."""

import math

import numpy as np
from scipy import stats


def lognormal(mean, sd):
    sigma = math.sqrt(math.log(1 + sd**2 / mean**2))
    return stats.lognorm(sigma, scale=mean**2 / math.hypot(mean, sd))


def pert_shapes(low, mode, high):
    return 1 + 4 * (mode - low) / (high - low), 1 + 4 * (high - mode) / (high - low)


def pertpg(p5, mode, p95):
    shape = stats.beta(*pert_shapes(p5, mode, p95))
    scale = (p95 - p5) / 3.25 / shape.std()
    return stats.beta(*shape.args, (p5 + 0.95 * mode + p95) / 2.95 - scale * shape.mean(), scale)


CONTINUOUS = {
    "Rnd[]": stats.uniform(),
    "Uniform[-2,5]": stats.uniform(-2, 7),
    "Normal[3,2]": stats.norm(3, 2),
    "TruncNormal[5,2,4,10]": stats.truncnorm(-0.5, 2.5, 5, 2),
    "TruncNormal[0,1,-0.9,1.1]": stats.truncnorm(-0.9, 1.1),
    "TruncNormal[0,1,0.6,50]": stats.truncnorm(0.6, 50),
    "TruncNormal[0,1,1,2]": stats.truncnorm(1, 2),
    "TruncNormal[0,1,30,40]": stats.truncnorm(30, 40),
    "TruncNormal[10,2,-10.1,-10]": stats.truncnorm(-10.05, -10, 10, 2),
    "Triangular[1,2,6]": stats.triang(0.2, 1, 5),
    "Triangular[1,1,6]": stats.triang(0, 1, 5),
    "Triang[1,6,6]": stats.triang(1, 1, 5),
    "Exponential[4]": stats.expon(scale=4),
    "Erlang[1,6]": stats.expon(scale=6),
    "Erlang[3,6]": stats.erlang(3, scale=2),
    "Gamma[2.5,3]": stats.gamma(2.5, scale=3),
    "Gamma[0.02,3]": stats.gamma(0.02, scale=3),
    "Gamma[0.99,1]": stats.gamma(0.99),
    "Gamma[5000,1]": stats.gamma(5000),
    "Lognormal[10,3]": lognormal(10, 3),
    "Lognormal[1,20]": lognormal(1, 20),
    "Weibull[2,5]": stats.weibull_min(2, scale=5),
    "Weibull[0.2,5]": stats.weibull_min(0.2, scale=5),
    "Beta[2,5]": stats.beta(2, 5),
    "Beta[0.5,0.5]": stats.beta(0.5, 0.5),
    "Beta[0.02,3]": stats.beta(0.02, 3),
    "ScaledBeta[2,10,3,0.7]": stats.beta(3, 0.7, 2, 8),
    "Pert[4,5.5,6]": stats.beta(4, 2, 4, 2),
    "Pert[4,4,6]": stats.beta(1, 5, 4, 2),
    "Pert[4,6,6]": stats.beta(5, 1, 4, 2),
    "Pertpg[3,4,9]": pertpg(3, 4, 9),
    "Pertpg[3,9,9]": pertpg(3, 9, 9),
}

DISCRETE = {
    "UniformInt[-2,2]": dict.fromkeys(range(-2, 3), 0.2),
    "Discrete[7,1,1.5,3,9,0,7,4]": {1.5: 3 / 8, 7: 5 / 8},
    "Discrete[9,0,-1,0.2,2,0.6]": {-1: 0.25, 2: 0.75},
    "Empirical[3,1,3,8.5]": {1: 0.25, 3: 0.5, 8.5: 0.25},
}

SHARES = np.array([0.001, 0.01, *np.linspace(0.05, 0.95, 19), 0.99, 0.999])
