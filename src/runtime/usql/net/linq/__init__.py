"""System.Linq.Enumerable. A sequence is computed only as it is read, and anew each time."""

from .folds import *
from .groups import *
from .sequences import *
