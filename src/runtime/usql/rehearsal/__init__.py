"""Running a job to try it: a dry run or a preview. Nothing is kept, and what is missing is made up."""

from .previews import preview
from .rows import made_up_rows

__all__ = ["made_up_rows", "preview"]
