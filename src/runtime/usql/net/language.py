"""What C#'s own constructs need at run time."""

__all__: list[str] = []
