package dev.crease.notebook.table;

import java.util.List;

/** What a column of results stands for. */
enum Role {
  PROBLEM,
  START,
  SOLVER,
  STATUS,
  VARIABLES;

  /** The names that such a column has unless the user gives one, the likeliest first. */
  List<String> names() {
    return switch (this) {
      case PROBLEM -> List.of("problem", "instance", "name", Sheet.LABELS);
      case START -> List.of("start");
      case SOLVER -> List.of("method", "solver", "algorithm");
      case STATUS -> List.of("status", "solved", "converged", "success");
      case VARIABLES -> List.of("variables", "n", "nvar", "dimension");
    };
  }
}
