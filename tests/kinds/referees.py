"""Direct calculations of what each kind of plan must give. They share no code with the product."""

import numpy as np


def critical_path(durations, links):
    """Earliest starts, floats and the project's duration. A link is (source, target, type, lag)."""

    def gap(source, target, kind, lag):
        return lag + durations[source] * (kind[0] == "F") - durations[target] * (kind[1] == "F")

    early = [0] * len(durations)
    for _ in durations:
        for link in links:
            early[link[1]] = max(early[link[1]], early[link[0]] + gap(*link))
    end = max(start + duration for start, duration in zip(early, durations, strict=True))
    late = [end - duration for duration in durations]
    for _ in durations:
        for link in links:
            late[link[0]] = min(late[link[0]], late[link[1]] - gap(*link))
    return early, [b - a for a, b in zip(early, late, strict=True)], end


def crew_times(durations, sources, leads):
    """Each crew's idle time and lags, and the project's duration. Sources stand before their followers."""
    ends = np.zeros_like(durations)
    for crew, unit in np.ndindex(*durations.shape):
        free = ends[crew, unit - 1] if unit else leads[crew]
        ends[crew, unit] = ends[sources[crew], unit].max(initial=free) + durations[crew, unit]
    idle = ends[:, -1] - leads - durations.sum(axis=1)
    return idle, idle - (ends[:, 0] - durations[:, 0] - leads), ends.max()


class SixRules:
    """A design with fixed durations, whose chances of rework are 0 or 1. `times` has each phase's start and end."""

    def __init__(self, jobs, pools):
        self.jobs, self.free = {job["id"]: job for job in jobs}, dict(pools)
        order = list(self.jobs)
        self.feedback = {
            x: [s for s in job["depends_on"] if x in self.behind(s) and order.index(s) > order.index(x)]
            for x, job in self.jobs.items()
        }
        self.sources = {x: [s for s in job["depends_on"] if s not in self.feedback[x]] for x, job in self.jobs.items()}
        self.times, self.ended, self.now = {}, set(), 0
        while sum(phase == "confirmation" for _, phase in self.ended) < len(jobs):
            self._step()

    def behind(self, x):
        found = set(self.jobs[x]["depends_on"])
        for _ in self.jobs:
            found |= {further for source in found for further in self.jobs[source]["depends_on"]}
        return found

    def _first_phase(self, x):
        named = any(x in sources for sources in self.sources.values())
        return "estimate" if self.jobs[x]["estimable"] and named else "analysis"

    def _next_phase(self, x):
        def all_ended(ids, phase):
            return all((each, phase) in self.ended for each in ids)

        if (x, self._first_phase(x)) not in self.ended:
            return all((s, self._first_phase(s)) in self.ended for s in self.sources[x]) and self._first_phase(x)
        if (x, "analysis") not in self.ended:
            return "analysis"
        if not (all_ended(self.sources[x], "confirmation") and all_ended(self.feedback[x], "analysis")):
            return None
        began = self.times[x, "analysis"][0]
        at_risk = self.feedback[x] or any(self.times[s, "confirmation"][0] > began for s in self.sources[x])
        reworks = at_risk and self.jobs[x]["rework_probability"] and (x, "rework") not in self.ended
        return "rework" if reworks else "confirmation"

    def _step(self):
        for _ in self.jobs:
            for x in self.jobs:
                if self._next_phase(x) == "confirmation" and (x, "confirmation") not in self.ended:
                    self.times[x, "confirmation"] = self.now, self.now
                    self.ended.add((x, "confirmation"))
        for x, job in self.jobs.items():
            phase, needs = self._next_phase(x), job["needs"].items()
            if phase and (x, phase) not in self.times and all(self.free[pool] >= count for pool, count in needs):
                self.times[x, phase] = self.now, self.now + job["duration"] * job.get(f"{phase}_fraction", 1)
                self._give(x, -1)
        running = {key: end for key, (_, end) in self.times.items() if key not in self.ended}
        self.now = min(running.values(), default=self.now)
        for key in (key for key, end in running.items() if end == self.now):
            self.ended.add(key)
            self._give(key[0], 1)

    def _give(self, x, sign):
        for pool, count in self.jobs[x]["needs"].items():
            self.free[pool] += sign * count
