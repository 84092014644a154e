"""The program that Rscript runs. It needs base R alone.

For each line on its standard input it reads tables from one file, runs the user's script in an emptied workspace, and
writes a table or an error to another. r_tables.py describes the format.
"""

DONE = "usql: done"

PROGRAM = rf"""
local({{
  arguments <- commandArgs(trailingOnly = TRUE)
  path <- function(name) file.path(arguments[1], name)
  captures <- arguments[2] == "charactermatrix"
  factors <- arguments[3] == "True"

  integers <- function(from, count) readBin(from, "integer", count, 4, endian = "little")
  strings <- function(from, count) {{
    lengths <- integers(from, count)
    ends <- cumsum(as.numeric(lengths))
    bytes <- readBin(from, "raw", sum(as.numeric(lengths)))
    texts <- vapply(seq_len(count), function(at) rawToChar(bytes[ends[at] - lengths[at] + seq_len(lengths[at])]), "")
    Encoding(texts) <- "UTF-8"
    texts
  }}
  read_table <- function(from) {{
    size <- integers(from, 2)
    names <- strings(from, size[1])
    columns <- lapply(strings(from, size[1]), function(type) {{
      missing <- integers(from, size[2]) == 1
      values <- switch(type,
        character = strings(from, size[2]),
        double = readBin(from, "double", size[2], 8, endian = "little"),
        as.vector(integers(from, size[2]), type)
      )
      values[missing] <- NA
      if (factors && type == "character") factor(values) else values
    }})
    structure(columns, names = names, class = "data.frame", row.names = .set_row_names(size[2]))
  }}

  put_integers <- function(to, values) writeBin(as.integer(values), to, 4, endian = "little")
  put_strings <- function(to, texts) {{
    bytes <- lapply(enc2utf8(as.character(texts)), charToRaw)
    put_integers(to, lengths(bytes))
    writeBin(as.raw(unlist(bytes)), to)
  }}
  write_table <- function(to, table) {{
    columns <- lapply(table, function(values) {{
      if (is.logical(values) || is.numeric(values)) as.vector(values) else as.character(values)
    }})
    columns <- columns[lengths(columns) == nrow(table)]
    put_integers(to, c(length(columns), nrow(table)))
    put_strings(to, names(columns))
    put_strings(to, vapply(columns, typeof, ""))
    for (values in columns) {{
      put_integers(to, is.na(values) & !(if (is.double(values)) is.nan(values) else FALSE))
      switch(typeof(values),
        character = put_strings(to, values),
        double = writeBin(values, to, 8, endian = "little"),
        put_integers(to, values)
      )
    }}
  }}

  # Scripts were written for R 3.3, where these made factors of strings, and sample() drew otherwise.
  old <- new.env(parent = asNamespace("utils"))
  if (getRversion() >= "4.0.0") {{
    for (name in c("data.frame", "read.table", paste0("as.data.frame.", c("character", "list", "matrix")))) {{
      old[[name]] <- get(name)
      formals(old[[name]])$stringsAsFactors <- TRUE
    }}
    for (name in c("read.csv", "read.csv2", "read.delim", "read.delim2")) {{
      old[[name]] <- get(name)
      environment(old[[name]]) <- old
    }}
  }}
  suppressWarnings(RNGversion("3.3.3"))
  # U-SQL's R printed plain quotes, as in a model's summary.
  options(useFancyQuotes = FALSE)

  run <- function(names) {{
    workspace <- globalenv()
    rm(list = setdiff(ls(workspace, all.names = TRUE), ".Random.seed"), envir = workspace)
    list2env(as.list(old), workspace)
    from <- file(path("input"), "rb")
    for (name in names) workspace[[name]] <- read_table(from)
    close(from)
    script <- readLines(path("script"), encoding = "UTF-8", warn = FALSE)
    if (captures) {{
      printed <- eval(parse(text = c("capture.output(", script, ")"), encoding = "UTF-8"), workspace)
      return(data.frame(RowId = seq_along(printed) - 1L, ROutput = printed, stringsAsFactors = FALSE))
    }}
    eval(parse(text = script, encoding = "UTF-8"), workspace)
    if (is.null(workspace$outputToUSQL)) stop("the script did not set outputToUSQL")
    as.data.frame(workspace$outputToUSQL)
  }}

  requests <- file("stdin", "r")
  while (length(request <- readLines(requests, 1)) > 0) {{
    result <- tryCatch(run(strsplit(request, " ")[[1]]), error = conditionMessage)
    while (sink.number() > 0) sink()
    to <- file(path("output"), "wb")
    put_strings(to, if (is.character(result)) paste0("RException: ", result) else "")
    if (!is.character(result)) write_table(to, result)
    close(to)
    cat("\n{DONE}\n")
    flush(stdout())
  }}
}})
"""
