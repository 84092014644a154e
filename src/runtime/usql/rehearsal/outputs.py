"""What becomes of an output when the job keeps nothing."""

from __future__ import annotations

from pyspark.sql import DataFrame

from .attempt import current_attempt
from .blame import depends_on_values

_LITERAL_LEAVES = {"LocalRelation", "OneRowRelation"}


def discard(rows: DataFrame, line: int) -> None:
    """Computes every value of `rows`. In a dry run, the job goes on after an error that made-up values may have caused."""
    attempt = current_attempt()
    if attempt is None:
        _execute(rows)
        return
    attempt.outputs_reached += 1
    key = (attempt.outputs_reached, line)
    if key in attempt.finished:
        return
    try:
        _execute(rows)
    except Exception as error:
        is_made_up = attempt.made_up_constants or (attempt.made_up_rows and not _is_literal(rows))
        if not (is_made_up and depends_on_values(error)):
            raise
        attempt.set_aside.append(error)
    else:
        attempt.finished.add(key)


def _execute(rows: DataFrame) -> None:
    rows.write.format("noop").mode("overwrite").save()


def _is_literal(rows: DataFrame) -> bool:
    """Whether the script itself lists all that `rows` comes from."""
    leaves = rows._jdf.queryExecution().analyzed().collectLeaves()
    return all(leaves.apply(at).nodeName() in _LITERAL_LEAVES for at in range(leaves.size()))
