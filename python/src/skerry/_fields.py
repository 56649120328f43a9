"""The types of the fields of `result.json`. The manual's page on outputs gives their meaning."""

from typing import TYPE_CHECKING

from ._record import Complexes, Flags, Floats, Record

if TYPE_CHECKING:
    import pandas


class Orbit(Record):
    """One period of a motion."""

    phases: Floats
    signal: Floats
    rate: Floats
    start: dict[str, float]
    multipliers: Complexes
    winding: dict[str, int] | None


class Point(Record):
    """A periodic orbit of one realisation, at one value of the swept parameter."""

    at: float
    metric: float
    period: float
    stable: bool | None
    epsilon: dict[str, float]
    parameters: dict[str, float]
    orbit: Orbit | None


class Bifurcation(Point):
    kind: str
    solved: bool | None


class History(Record):
    """A stretch of a steady motion, against time and as a Poincaré section."""

    times: Floats
    signal: Floats
    section_axes: list[str]
    section: Floats
    """A row of two values for each period of the forcing, or without one for each crest."""


class SteadyMotion(Record):
    """One motion of one realisation, with a state that replays it."""

    at: float
    metric: float
    motion: str
    epsilon: dict[str, float]
    parameters: dict[str, float]
    state: dict[str, float]
    period: float | None
    laps: int
    history: History


class Height(Record):
    """The highest steady motion at a value of `sweep.at`; NaN if nothing bounded was found."""

    at: float
    high: float


class Edge(Record):
    """The highest steady motion across the range; NaN where nothing bounded was found."""

    at: Floats
    high: Floats


class Span(Record):
    """An interval of the swept parameter."""

    from_: float
    to: float


class Steady(Record):
    """The motions that can last: stable orbits, subharmonics, beating and chaos."""

    peak: SteadyMotion | None
    probes: list[Height]
    upper: Edge
    no_stable_orbit: list[Span]
    escape: SteadyMotion | None
    escapes: list[Span]
    starts: int


class Curve(Record):
    """A response branch or a margin, with one array for each field of its points."""

    closed: bool
    isola: bool
    from_: float
    to: float
    ends: list[str]
    at: Floats
    metric: Floats
    period: Floats
    stable: Flags
    """True where the orbit is known to be stable."""
    epsilon: dict[str, Floats]
    parameters: dict[str, Floats]

    @property
    def stability(self) -> list[str]:
        """`stable`, `unstable` or `unknown` for each point."""
        words = {True: "stable", False: "unstable", None: "unknown"}
        return [words[flag] for flag in self.raw["stable"]]

    def to_pandas(self) -> "pandas.DataFrame":
        """One row for each point, with the columns that the CSV tables have."""
        import pandas

        return pandas.DataFrame(
            {"at": self.at, "metric": self.metric, "period": self.period}
            | {"stability": self.stability}
            | {f"epsilon_{name}": values for name, values in self.epsilon.items()}
            | {f"value_{name}": values for name, values in self.parameters.items()}
        )


class Realisation(Record):
    """The response for one choice of all the ε."""

    epsilon: dict[str, float]
    parameters: dict[str, float]
    branches: list[Curve]


class Probe(Record):
    """The reference orbits at a value of `sweep.at`, by rising metric."""

    at: float
    orbits: list[Point]


class Slice(Record):
    """What realisations reach at a value of `sweep.at`."""

    at: float
    bands: Floats
    """A row of low and high for each band."""


class Envelope(Record):
    """The bands of periodic orbits across the range."""

    at: Floats
    bands: list[Floats]
    """For each value of `at`, a row of low and high for each band."""


class BifurcationRange(Record):
    """How far the tolerances can move a bifurcation."""

    kind: str
    at: float
    from_: float
    to: float
    can_vanish: bool
    solved: bool | None
    copies: int | None
    from_point: Point
    to_point: Point


class Check(Record):
    """Sampled realisations, compared with an envelope."""

    radius: float
    tried: int
    unfinished: int
    largest_excess: float
    repairs: int
    escapes: list[Point]
    realisations: list[Realisation]


class Equilibria(Record):
    """A branch of equilibria, with one entry for each point."""

    at: Floats
    metric: Floats
    stable: Flags
    kind: list[str]
    state: dict[str, Floats]


class BackboneProbe(Record):
    """A nonlinear mode at a value of `backbone.at`."""

    metric: float
    frequency: float
    damping_ratio: float
    bands: Floats
    """A row of the lowest and the highest frequency for each radius."""


class BackboneBranch(Record):
    """A nonlinear mode along its amplitude."""

    metric: Floats
    frequency: Floats
    damping_ratio: Floats
    bands: list[Floats]


class Backbone(Record):
    """The angular frequency and the damping ratio of a nonlinear mode."""

    mode: int
    radii: list[float]
    swept_per_frequency: float
    probes: list[BackboneProbe]
    branches: list[BackboneBranch]


class Reference(Record):
    """The response at the reference parameters."""

    isolas: int
    peak: Point | None
    steady: Steady | None
    points: list[Bifurcation]
    probes: list[Probe]
    branches: list[Curve]
    equilibria: list[Equilibria] | None
    sensitivity: dict[str, float] | None
    tolerance_sensitivity: dict[str, float] | None
    steady_sensitivity: dict[str, float] | None
    steady_tolerance_sensitivity: dict[str, float] | None


class Level(Record):
    """What can happen within one radius."""

    radius: float
    isola: bool
    peak: Point | None
    """The highest periodic orbit, stable or not."""
    steady: Steady | None
    """None if steady motions were not searched for."""
    probes: list[Slice]
    envelope: Envelope
    bifurcations: list[BifurcationRange]
    margins: list[Curve]
    expansions: list[Curve]
    self_check: Check | None
    sensitivity: dict[str, float] | None
    tolerance_sensitivity: dict[str, float] | None
    steady_sensitivity: dict[str, float] | None
    steady_tolerance_sensitivity: dict[str, float] | None
    tightening: dict[str, float] | None


class CriticalPoint(Point):
    """A radius at which the response changes shape."""

    radius: float
    kind: str
    change: str
    stable_isola: bool | None
    copies: int | None
    response_before: Realisation | None
    response_at: Realisation | None
    response_after: Realisation | None
    sensitivity: dict[str, float] | None
    tolerance_sensitivity: dict[str, float] | None


class Admissible(Point):
    """The largest radius that keeps to the limit."""

    radius: float
    cause: str
    motion: SteadyMotion | None


class Design(Record):
    """Reference values of the parameters in `design.vary`, and their worst case."""

    peak: float
    parameters: dict[str, float]
    upper: Edge


class Optimum(Design):
    """The best design that was found."""

    on_bound: list[str]
    converged: bool
    starts: int
    runs: int
    before: Design
    others: list[Design]


class Probability(Record):
    """The chance of an event, with the error of that estimate."""

    value: float
    error: float
    index: float


class Probabilities(Record):
    """That the limit is exceeded, and that there is an isola."""

    limit: Probability | None
    isola: Probability | None


class Gap(Record):
    """Something that was not computed."""

    code: str | None
    what: str
    radius: float | None
    reason: str
    advice: str
    point: Point | None


class Description(Record):
    """The study as it was run."""

    title: str
    equations: str
    frequency: str | None
    parameters: dict[str, float]
    sweep: str
    from_: float
    to: float
    metric: str
    measure: str
    signal: str
    limit: float | None
    uncertain: list[str]
    shape: str
    scales: dict[str, float]
    critical_up_to: float
    method: str
    tolerance: float
    version: str
    sweep_label: str | None
    sweep_unit: str | None
    metric_label: str | None
    metric_unit: str | None
