"""Random questions about random jobs, with plain runs of the same jobs to check the answers by."""

import random
import re
from dataclasses import replace

import numpy as np

import ezstrobe_gui as ez
from ezstrobe_gui.model.measure_words import in_words
from ezstrobe_gui.model.overrides import with_overrides
from ezstrobe_gui.studies.reports.advice import advice_sentences
from ezstrobe_gui.studies.reports.comparison import comparison_sentences
from ezstrobe_gui.studies.reports.search import optimum_sentences
from ezstrobe_gui.studies.reports.sweep import sweep_sentences
from tests.builders import from_content
from tests.kinds.diagram.random_jobs import random_job

FRESH = {"seed": 999, "replications": 200}


class Trial:
    """A job, a goal, and the plain runs that an answer about them must agree with."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.job = random_job(seed)
        self.model = from_content(self.job.content)
        self.replications = self.model.run.replications
        self.counts = {parameter.name: int(parameter.value) for parameter in self.model.parameters}
        self.forget_runs()
        measures = self.outcome({}).samples
        goals = [("SimTime", 1), ("SimCost", 1), ("Made.UnitCost", 1), ("Made.Rate", -1), ("Made.CurCount", -1)]
        self.measure, self.sign = self.random.choice([goal for goal in goals if goal[0] in measures])
        self.goal = {"minimize" if self.sign > 0 else "maximize": self.measure}
        self.sentences = self.ask()

    def forget_runs(self):
        self._outcomes = {}

    def outcome(self, setting, **options):
        key = str((setting, options))
        if key not in self._outcomes:
            self._outcomes[key] = ez.simulate(self.model, set=setting, **options)
        return self._outcomes[key]

    def values(self, setting, measure=None, **options):
        return self.outcome(setting, **options).samples[measure or self.measure]

    def measure_called(self, words):
        called = words.removeprefix("the ").removeprefix("The ")
        return next(name for name in self.outcome({}).samples if in_words(name) == called)

    def leaves_work_undone(self, setting, **options):
        """Tells whether a run stalls, or is cut off where that flatters the goal."""
        endings = self.outcome(setting, **options).endings
        return bool(endings["stalled"] or (endings["cut_off"] and self.measure in ("SimTime", "SimCost")))


def setting_in(words):
    return {name: int(value) for name, value in re.findall(r"(n\w+) = (\d+)", words)}


class SweepTrial(Trial):
    def ask(self):
        self.vary = {name: range(4) for name in self.random.sample(list(self.counts), 1)}
        self.deadline = None
        if self.job.total and self.replications > 1 and self.random.random() < 0.5:
            self.deadline = round(float(np.percentile(self.values({}, "SimTime"), 90)) + 1)
        constraint = self.deadline and f"Chance[SimTime <= {self.deadline}] >= 0.7"
        self.study = self.run(subject_to=constraint, **self.goal)
        return self.said()

    def run(self, **question):
        return ez.sweep(self.model, self.vary, replications=self.replications, **question)

    def said(self):
        return sweep_sentences(self.study)

    def rivals(self):
        """Lists the settings that finish their work and, where there is a deadline, are found to meet it."""
        return [each.set for each in self.study.scenarios if each.feasible and each.difference is not None]

    def runs_of(self, setting):
        """Gives the options that repeat a scenario, which has more runs if a chance left it in doubt."""
        scenario = next(each for each in self.study.scenarios if each.set == setting)
        return {"replications": sum(scenario.endings.values())}


class ConditionTrial(SweepTrial):
    def run(self, **question):
        others = [name for name in self.counts if name not in self.vary]
        if not others:
            return super().run(**question)
        return super().run(for_each={others[0]: [1, 2, 3, 4]}, **question)


class SearchTrial(SweepTrial):
    def run(self, **question):
        self.vary = {name: range(self.random.choice([3, 9])) for name in self.counts}
        return ez.optimize(self.model, self.vary, runs=700, **question)

    def said(self):
        return optimum_sentences(self.study)


class AdviceTrial(Trial):
    def ask(self):
        self.advice = ez.advise(self.model, replications=self.replications, **self.goal)
        return advice_sentences(self.advice)

    def changed(self, words):
        """Makes the change that some words describe, and runs it."""
        if step := re.fullmatch(r"Making (\w+) 10% shorter", words):
            node = self.model.node(step[1])
            nodes = [replace(node, duration=f"0.9*({node.duration})") if n is node else n for n in self.model.nodes]
            return ez.simulate(replace(self.model, nodes=tuple(nodes)))
        name = next(name for name in self.counts if name[1:].lower() in words.lower())
        return self.outcome({name: self.counts[name] + (1 if "more" in words else -1)})

    def changes(self):
        steps = [node.name for node in self.model.nodes if node.name.startswith("Step")]
        words = [f"Making {step} 10% shorter" for step in steps] + [f"One more {name[1:]}" for name in self.counts]
        return [self.changed(each) for each in words]


class ComparisonTrial(Trial):
    def ask(self):
        name = self.random.choice(list(self.counts))
        self.settings = {"A": {}, "B": {name: self.random.choice([0, 2, 3, 5])}}
        other = with_overrides(self.model, values=self.settings["B"])
        return comparison_sentences(ez.compare(self.model, other, replications=self.replications), "A", "B")
