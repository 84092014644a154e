; Where two patterns capture the same text, the later one wins.

[
  "as" "ascending" "base" "break" "by" "case" "catch" "checked" "class" "continue" "default" "delegate" "descending"
  "do" "else" "enum" "equals" "finally" "for" "foreach" "from" "get" "goto" "group" "if" "in" "interface" "into" "is"
  "join" "let" "lock" "namespace" "new" "on" "operator" "orderby" "out" "params" "ref" "return" "select" "set" "sizeof"
  "static" "struct" "switch" "this" "throw" "try" "typeof" "unchecked" "using" "where" "while" "yield"
  (modifier) (null_literal) (boolean_literal)
] @keyword

[(string_literal) (verbatim_string_literal) (character_literal) (interpolated_string_expression)] @string
(interpolation) @plain

[(integer_literal) (real_literal)] @number

(comment) @comment

[(predefined_type) (implicit_type)] @type
(class_declaration name: (identifier) @type)
(base_list (identifier) @type)
(parameter type: (identifier) @type)
(variable_declaration type: (identifier) @type)
(object_creation_expression type: (identifier) @type)

(method_declaration name: (identifier) @function)
(invocation_expression function: [(identifier) @function (member_access_expression name: (identifier) @function)])
