# The words for doubts about the arguments of a method, such as summary() or plot().

method_doubts <- list(
  finished_result = function(doubt) {
    list(
      finding = sprintf(
        "%s cannot change a finished result, and had no effect.", list_names(doubt$names)
      ),
      advice = "Give options to the call that computes the result."
    )
  },
  misspelt_argument = function(doubt) {
    list(
      finding = sprintf("There is no argument `%s`, so it had no effect.", doubt$name),
      advice = suggest_spelling(doubt$name, doubt$arguments)
    )
  },
  many_labels = function(doubt) {
    list(
      finding = sprintf("A plot labels at most %d items.", doubt$most),
      advice = "To list more, use `summary(n = )`."
    )
  }
)
