"""How a nonlinear oscillator can respond when its parameters are known only to a tolerance.

Describe it with `Study`, or read a study file with `load`, and call `run`. All computing, and every
judgement of input and results, is done by Skerry's Java program, which this package carries.
"""

from ._engine import close
from ._errors import InputError, PartialResultWarning, SkerryError
from ._fields import (
    Admissible,
    Backbone,
    BackboneBranch,
    BackboneProbe,
    Bifurcation,
    BifurcationRange,
    Check,
    CriticalPoint,
    Curve,
    Description,
    Design,
    Edge,
    Envelope,
    Equilibria,
    Gap,
    Height,
    History,
    Level,
    Optimum,
    Orbit,
    Point,
    Probabilities,
    Probability,
    Probe,
    Realisation,
    Reference,
    Slice,
    Span,
    Steady,
    SteadyMotion,
)
from ._outputs import Grid, Map, Simulation
from ._progress import Progress
from ._record import Record
from ._result import Result, load_result
from ._study import Study, load
from ._table import Table

__all__ = [
    "Admissible",
    "Backbone",
    "BackboneBranch",
    "BackboneProbe",
    "Bifurcation",
    "BifurcationRange",
    "Check",
    "CriticalPoint",
    "Curve",
    "Description",
    "Design",
    "Edge",
    "Envelope",
    "Equilibria",
    "Gap",
    "Grid",
    "Height",
    "History",
    "InputError",
    "Level",
    "Map",
    "Optimum",
    "Orbit",
    "PartialResultWarning",
    "Point",
    "Probabilities",
    "Probability",
    "Probe",
    "Progress",
    "Realisation",
    "Record",
    "Reference",
    "Result",
    "Simulation",
    "SkerryError",
    "Slice",
    "Span",
    "Steady",
    "SteadyMotion",
    "Study",
    "Table",
    "close",
    "load",
    "load_result",
]
