"""What C#'s own constructs need at run time."""

from .classes import *
from .control import *
from .decimals import *
from .numbers import *
from .values import *
