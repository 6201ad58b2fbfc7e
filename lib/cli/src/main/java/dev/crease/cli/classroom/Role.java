package dev.crease.cli.classroom;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.crease.cli.jupyter.Cell;

/**
 * What nbgrader's metadata says of a cell.
 *
 * @param id the cell's {@code grade_id}; empty for an ordinary cell
 * @param answer whether the student writes in it
 * @param graded whether it carries points
 * @param points NaN if it is graded and names no number
 */
record Role(String id, boolean answer, boolean graded, boolean task, double points) {
  static Role of(Cell cell) {
    JsonObject json = cell.metadata("nbgrader");
    boolean task = flag(json, "task");
    boolean graded = flag(json, "grade") || task;
    double points =
        json.get("points") instanceof JsonPrimitive value && value.isNumber()
            ? value.getAsDouble()
            : Double.NaN;
    String id = json.get("grade_id") instanceof JsonPrimitive value ? value.getAsString() : "";
    return new Role(id, flag(json, "solution"), graded, task, graded ? points : 0);
  }

  /** Whether running the cell decides its points. Other graded cells are for the teacher. */
  boolean isCheck() {
    return graded && !answer && !task;
  }

  private static boolean flag(JsonObject json, String name) {
    return new JsonPrimitive(true).equals(json.get(name));
  }
}
