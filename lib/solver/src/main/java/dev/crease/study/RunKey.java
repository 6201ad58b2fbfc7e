package dev.crease.study;

/** What tells one run of a study from the others. */
record RunKey(String problem, int start, String method) {
  static RunKey of(StudyRow row) {
    return new RunKey(row.problem(), row.start(), row.method());
  }

  @Override
  public String toString() {
    return method + " on '" + problem + "' from start " + start;
  }
}
