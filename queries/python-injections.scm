; The text of `usql.sql(spark, """…""")` and `spark.sql("""…""")` is SparkSQL.
(call
  function: (attribute attribute: (identifier) @_method)
  arguments: (argument_list (string (string_start) @_quotes) @sql)
  (#eq? @_method "sql")
  (#match? @_quotes "(\"\"\"|''')$"))
