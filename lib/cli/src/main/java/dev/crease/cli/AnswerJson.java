package dev.crease.cli;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.crease.common.Numbers;
import dev.crease.fit.Fit;
import dev.crease.gallery.Example;
import dev.crease.model.IndexSet;
import dev.crease.model.ListedSet;
import dev.crease.model.Point;
import dev.crease.model.Range;
import dev.crease.search.Answer;
import dev.crease.search.LocalAnswer;
import dev.crease.search.Violation;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;

/** The line that {@code solve --json} prints for a problem. A number that is not finite is null. */
final class AnswerJson {
  private AnswerJson() {}

  static String of(Example example, Answer answer, boolean reached, double seconds) {
    JsonObject line = begin(example.name(), answer.status().label());
    line.add("objective", number(answer.objective()));
    line.add("values", values(answer.values()));
    line.add("seconds", number(seconds));
    line.addProperty("message", answer.message());
    line.addProperty("evidence", answer.evidence().kind().label());
    JsonArray proved = new JsonArray();
    answer.proved().forEach(proof -> proved.add(proof.label()));
    line.add("proved", proved);
    line.add("bound", number(answer.bound()));
    line.add("gap", number(answer.gap()));
    if (example.objective().isPresent()) {
      line.add("listed", number(example.objective().getAsDouble()));
      line.addProperty("reached", reached);
    }
    line.add("violation", violation(answer.violation()));
    if (answer.problem().follower().isPresent()) {
      line.add("follower_objective", number(answer.followerObjective()));
      line.add("follower_violation", violation(answer.followerViolation()));
      line.addProperty("follower_starts", answer.evidence().starts());
    }
    if (answer.problem().isGame() || answer.problem().players().size() > 1) {
      JsonObject objectives = new JsonObject();
      answer.objectives().forEach((name, value) -> objectives.add(name, number(value)));
      line.add("objectives", objectives);
    }
    line.add("multipliers", values(answer.multipliers()));
    line.addProperty("starts", answer.starts());
    JsonArray others = new JsonArray();
    for (LocalAnswer other : answer.others()) {
      JsonObject entry = new JsonObject();
      entry.add("objective", number(other.objective()));
      entry.add("values", values(other.point()));
      others.add(entry);
    }
    line.add("others", others);
    answer.fit().ifPresent(fit -> line.add("fit", fit(fit)));
    return line.toString();
  }

  static String ofError(String name, String message, double seconds) {
    JsonObject line = begin(name, "error");
    line.add("seconds", number(seconds));
    line.addProperty("message", message);
    return line.toString();
  }

  private static JsonObject begin(String name, String status) {
    JsonObject line = new JsonObject();
    line.addProperty("model", name);
    line.addProperty("status", status);
    return line;
  }

  private static JsonObject fit(Fit fit) {
    JsonObject object = new JsonObject();
    object.add("standard_errors", values(fit.standardErrors()));
    object.addProperty("observations", fit.observations());
    object.addProperty("degrees_of_freedom", fit.degreesOfFreedom());
    object.add("residual_standard_error", number(fit.residualStandardError()));
    double[][] correlations = fit.correlations().toDenseMatrix().toArray();
    IndexSet variables = new Range(1, correlations.length);
    object.add(
        "correlations",
        nested(
            List.of(variables, variables),
            Arrays.stream(correlations).flatMapToDouble(Arrays::stream).iterator()));
    object.add("inseparable", new Gson().toJsonTree(fit.inseparable()));
    return object;
  }

  private static JsonObject violation(Violation violation) {
    JsonObject object = new JsonObject();
    object.add("amount", number(violation.amount()));
    object.addProperty("constraint", violation.constraint());
    return object;
  }

  private static JsonObject values(Point point) {
    JsonObject object = new JsonObject();
    PrimitiveIterator.OfDouble values = Arrays.stream(point.toArray()).iterator();
    point.families().forEach(family -> object.add(family, nested(point.sets(family), values)));
    return object;
  }

  /** A list for a range, and for a listed set an object with a level for each part of a member. */
  private static JsonElement nested(List<IndexSet> sets, PrimitiveIterator.OfDouble values) {
    if (sets.isEmpty()) {
      return number(values.nextDouble());
    }
    List<IndexSet> inner = sets.subList(1, sets.size());
    if (sets.get(0) instanceof ListedSet set) {
      JsonObject object = new JsonObject();
      for (List<String> member : set.members()) {
        JsonObject parent = object;
        for (String label : member.subList(0, member.size() - 1)) {
          if (!parent.has(label)) {
            parent.add(label, new JsonObject());
          }
          parent = parent.getAsJsonObject(label);
        }
        parent.add(member.get(member.size() - 1), nested(inner, values));
      }
      return object;
    }
    JsonArray array = new JsonArray();
    for (int i = 0; i < sets.get(0).size(); i++) {
      array.add(nested(inner, values));
    }
    return array;
  }

  private static JsonElement number(double value) {
    if (!Double.isFinite(value)) {
      return JsonNull.INSTANCE;
    }
    // With a point, so that readers in other languages take it for a real number.
    String text = Numbers.exact(value);
    boolean whole = text.indexOf('.') < 0 && text.indexOf('e') < 0;
    return new JsonPrimitive(new BigDecimal(whole ? text + ".0" : text));
  }
}
