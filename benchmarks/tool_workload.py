"""U-SQL of any length, and the same statements in T-SQL."""

from __future__ import annotations

USQL = """\
// Orders of region N.
@orders_N =
    EXTRACT OrderId int,
            CustomerId int,
            Region string,
            Quantity int?,
            Price double,
            Placed DateTime
    FROM "/in/orders_N.csv"
    USING Extractors.Csv(skipFirstNRows : 1);

@lines_N =
    SELECT OrderId,
           CustomerId,
           Region.ToUpper() AS Region,
           (Quantity ?? 1) * Price AS Amount,
           Price > 100 ? "high" : "low" AS Band,
           Placed.Year AS Year
    FROM @orders_N
    WHERE Quantity != 4 AND Region.StartsWith("rN");

@totals_N =
    SELECT l.Region,
           l.Year,
           COUNT(*) AS Orders,
           SUM(l.Amount) AS Revenue
    FROM @lines_N AS l
         INNER JOIN @orders_N AS o
         ON l.OrderId == o.OrderId
    GROUP BY l.Region, l.Year;

@ranked_N =
    SELECT Region,
           Revenue,
           RANK() OVER(PARTITION BY Year ORDER BY Revenue DESC) AS Place
    FROM @totals_N;

OUTPUT @ranked_N
TO "/out/ranked_N.csv"
USING Outputters.Csv();
"""

TSQL = """\
-- Orders of region N.
CREATE TABLE orders_N
           (OrderId int,
            CustomerId int,
            Region varchar(100),
            Quantity int NULL,
            Price float,
            Placed datetime2
    )
    ;

CREATE VIEW lines_N AS
    SELECT OrderId,
           CustomerId,
           UPPER(Region) AS Region,
           ISNULL(Quantity, 1) * Price AS Amount,
           IIF(Price > 100, 'high', 'low') AS Band,
           YEAR(Placed) AS Year
    FROM orders_N
    WHERE Quantity <> 4 AND Region LIKE 'rN%';

CREATE VIEW totals_N AS
    SELECT l.Region,
           l.Year,
           COUNT(*) AS Orders,
           SUM(l.Amount) AS Revenue
    FROM lines_N AS l
         INNER JOIN orders_N AS o
         ON l.OrderId = o.OrderId
    GROUP BY l.Region, l.Year;

CREATE VIEW ranked_N AS
    SELECT Region,
           Revenue,
           RANK() OVER(PARTITION BY Year ORDER BY Revenue DESC) AS Place
    FROM totals_N;

INSERT INTO out_N
SELECT *
FROM ranked_N;
"""

BLOCK_LINES = USQL.count("\n")


def script(block: str, count: int, first: int = 0) -> str:
    """No two blocks have the same names, so that no cache serves one from another."""
    return "".join(block.replace("_N", f"_{at}").replace("rN", f"r{at}") for at in range(first, first + count))
