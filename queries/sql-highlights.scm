; Where two patterns capture the same text, the later one wins.
; Literals, comments and the words of SparkSQL are found before parsing, in src/syntax/spark-sql.ts.

["+" "-" "*" "/" "%" "^" "=" "!=" "<>" "<" "<=" ">" ">=" "::" (op_other) (op_unary_other) (bang)] @operator

(parameter) @variable

(invocation (object_reference name: (identifier) @function))

[
  (keyword_all) (keyword_and) (keyword_as) (keyword_asc) (keyword_between) (keyword_by) (keyword_case) (keyword_cast)
  (keyword_cross) (keyword_desc) (keyword_distinct) (keyword_else) (keyword_end) (keyword_except) (keyword_false)
  (keyword_from) (keyword_full) (keyword_group) (keyword_having) (keyword_in) (keyword_inner) (keyword_intersect)
  (keyword_is) (keyword_join) (keyword_left) (keyword_like) (keyword_limit) (keyword_not) (keyword_null) (keyword_on)
  (keyword_or) (keyword_order) (keyword_outer) (keyword_over) (keyword_partition) (keyword_right) (keyword_select)
  (keyword_then) (keyword_true) (keyword_union) (keyword_values) (keyword_when) (keyword_where) (keyword_with)
] @keyword
