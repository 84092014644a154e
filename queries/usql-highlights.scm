; Where two patterns capture the same text, the later one wins.

[
  "ADD" "ADDITIONAL" "ADDITIONAL_FILES" "ALL" "ALTER" "AND" "ANTISEMIJOIN" "ANY" "APPLY" "AS" "ASC" "ASSEMBLY" "BEGIN"
  "BETWEEN" "BUCKET" "BUCKETS" "BY" "CASE" "CLUSTER" "CLUSTERED" "COLUMN" "COMBINE" "CONST" "CREATE" "CREDENTIAL"
  "CROSS" "CSHARP" "CURRENT" "DATA" "DATABASE" "DECLARE" "DEPLOY" "DESC" "DIRECT" "DISJOINT" "DISTINCT" "DISTRIBUTE"
  "DISTRIBUTED" "DROP" "ELSE" "ELSEIF" "END" "ERROR" "ESCAPE" "EXCEPT" "EXCLUDE" "EXECUTE" "EXISTS" "EXPIRATION"
  "EXPLODE" "EXPORT" "EXTERNAL" "EXTRACT" "FETCH" "FILES" "FIRST" "FOLLOWING" "FOR" "FROM" "FULL" "FULLSCAN" "FUNCTION"
  "GROUP" "HASH" "HAVING" "IF" "IGNORE" "IMPORT" "IN" "INCLUDE" "INCREMENTAL" "INDEX" "INNER" "INSERT" "INTEGRITY"
  "INTERSECT" "INTO" "IS" "JOIN" "LEFT" "LIKE" "LOCATION" "MOVE" "NAME" "NEXT" "NONE" "NOT" "NULLS" "OFF" "OFFSET" "ON"
  "ONLY" "OPTION" "OR" "ORDER" "OUTER" "OUTPUT" "OVER" "PACKAGE" "PARTITION" "PARTITIONED" "PIVOT" "PRECEDING"
  "PRESORT" "PROCEDURE" "PROCESS" "PRODUCE" "RAISE" "RANGE" "READONLY" "REBUILD" "REDUCE" "REFERENCE"
  "REMOTABLE_TYPES" "RENAME" "REQUIRED" "RESOURCE" "RETURN" "RETURNS" "RIGHT" "ROBIN" "ROUND" "ROW" "ROWS" "SAMPLE"
  "SCHEMA" "SELECT" "SEMIJOIN" "SET" "SORTED" "SOURCE" "STATISTICS" "SYSTEM" "TABLE" "THEN" "TO" "TRUNCATE" "TYPE"
  "UNBOUNDED" "UNIFORM" "UNION" "UNIVERSE" "UNPIVOT" "UPDATE" "USE" "USING" "VALUES" "VIEW" "VIOLATION" "WARNING"
  "WEIGHT" "WHEN" "WHERE" "WITH" "WITHIN"

  "as" "ascending" "break" "by" "case" "catch" "checked" "const" "continue" "default" "delegate" "descending" "do"
  "else" "equals" "finally" "for" "foreach" "from" "group" "if" "in" "into" "is" "join" "let" "new" "on" "orderby"
  "out" "ref" "return" "select" "sizeof" "switch" "throw" "try" "typeof" "unchecked" "using" "where" "while"

  (join_hint) (default_argument) (null_literal) (boolean_literal)
] @keyword

; In a statement that does not parse, keywords read as names.
(ERROR (identifier) @keyword (#match? @keyword "^[A-Z]{2,}$"))

[
  "+" "-" "*" "/" "%" "++" "--" "!" "~" "&" "|" "^" "<<" ">>" "<" "<=" ">" ">=" "==" "!=" "&&" "||" "??" "?" "=>"
  "=" "+=" "-=" "*=" "/=" "%=" "&=" "|=" "^=" "<<=" ">>="
] @operator

[(variable) (system_variable)] @variable

[(string_literal) (verbatim_string_literal) (character_literal) (interpolated_string) (format_text)] @string
(interpolation) @plain

(number_literal) @number

(comment) @comment

(predefined_type) @type
(named_type [(identifier) (quoted_identifier) "."] @type)
(nullable_type "?" @type)
(type_argument_list ["<" ">"] @type)

(invocation_expression
  function: [
    (identifier) @function
    (generic_name name: (_) @function)
    (generic_member name: (_) @function)
    (member_access_expression name: (identifier) @function)
  ])
(function_call name: (object_name (_) @function .))
