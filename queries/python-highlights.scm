; Where two patterns capture the same text, the later one wins.

[
  "and" "as" "assert" "break" "class" "continue" "def" "del" "elif" "else" "except" "finally" "for" "from" "global"
  "if" "import" "in" "is" "lambda" "nonlocal" "not" "or" "pass" "raise" "return" "try" "while" "with" "yield"
  (true) (false) (none)
] @keyword

[
  "+" "-" "*" "/" "//" "%" "**" "&" "|" "^" "~" "<<" ">>" "<" "<=" ">" ">=" "==" "!=" "->"
  "=" ":=" "+=" "-=" "*=" "/=" "//=" "%=" "&=" "|=" "^="
] @operator

(string) @string
(interpolation) @plain

[(integer) (float)] @number

(comment) @comment

(type (identifier) @type)
(class_definition name: (identifier) @type)

(function_definition name: (identifier) @function)
(call function: [(identifier) @function (attribute attribute: (identifier) @function)])
