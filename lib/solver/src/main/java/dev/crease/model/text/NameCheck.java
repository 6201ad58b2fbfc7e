package dev.crease.model.text;

import dev.crease.common.Spelling;
import dev.crease.model.text.Loops.Loop;
import dev.crease.model.text.Loops.Span;
import dev.crease.model.text.Statement.Condition;
import dev.crease.model.text.Statement.Declaration;
import dev.crease.model.text.Statement.Param;
import dev.crease.model.text.Statement.StartValue;
import dev.crease.model.text.Statement.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Checks each use of a name against its declaration, even within loops that never run. */
final class NameCheck {
  private static final String VARIABLES_ALLOWED = "";

  private final Text text;
  private final Map<String, Declaration> declared = new LinkedHashMap<>();
  private final Map<String, Integer> constraintLines = new HashMap<>();
  private final List<String> loopNames = new ArrayList<>();
  private int parametersBefore = Integer.MAX_VALUE;

  private NameCheck(Text text) {
    this.text = text;
  }

  static void run(Text text, List<Statement> statements) {
    NameCheck check = new NameCheck(text);
    Section.select(statements, Declaration.class).forEach(check::declare);
    statements.forEach(check::statement);
  }

  private void declare(Declaration declaration) {
    Declaration earlier = declared.putIfAbsent(declaration.name(), declaration);
    if (earlier != null) {
      throw taken(declaration.at(), declaration.name(), text.line(earlier.at()));
    }
  }

  private ModelException taken(int at, String name, int line) {
    return text.error(
        at, "'" + name + "' is already declared on line " + line + ". Choose another name.");
  }

  private void statement(Statement statement) {
    parametersBefore = statement instanceof Param ? statement.at() : Integer.MAX_VALUE;
    if (statement instanceof Param param) {
      param.spans().forEach(this::span);
      param.value().ifPresent(value -> term(value, "a parameter"));
    } else if (statement instanceof Var variable) {
      variable.spans().forEach(this::span);
      variable.bounds().forEach(bound -> term(bound.limit(), VARIABLES_ALLOWED));
    } else if (statement instanceof Statement.Goal goal) {
      term(goal.term(), VARIABLES_ALLOWED);
    } else if (statement instanceof Condition condition) {
      Integer earlier = constraintLines.put(condition.name(), text.line(condition.at()));
      if (earlier != null && !condition.name().isEmpty()) {
        throw taken(condition.at(), condition.name(), earlier);
      }
      within(condition.loops(), () -> condition.sides().forEach(s -> term(s, VARIABLES_ALLOWED)));
    } else if (statement instanceof StartValue start) {
      within(start.loops(), () -> start(start));
    }
  }

  private void start(StartValue start) {
    Term.Name target = start.target();
    if (!(declared.get(target.name()) instanceof Var)) {
      List<String> variables =
          declared.values().stream().filter(Var.class::isInstance).map(Declaration::name).toList();
      throw text.error(
          target.at(),
          String.valueOf(Spelling.unknown("variable", target.name(), variables).getMessage()));
    }
    if (!target.parts().isEmpty()) {
      name(target, VARIABLES_ALLOWED);
    }
    term(start.value(), "a start");
  }

  private void span(Span span) {
    term(span.first(), "a range");
    term(span.last(), "a range");
  }

  private void within(Loops loops, Runnable body) {
    for (Loop loop : loops.loops()) {
      span(loop.span());
      Declaration other = declared.get(loop.name());
      if (other != null) {
        throw taken(loop.at(), loop.name(), text.line(other.at()));
      }
      if (loopNames.contains(loop.name())) {
        throw text.error(
            loop.at(),
            "Another loop around this one uses '" + loop.name() + "'. Choose another name.");
      }
      loopNames.add(loop.name());
    }
    loops.filterTerms().forEach(side -> term(side, "a filter"));
    body.run();
    loopNames.subList(loopNames.size() - loops.loops().size(), loopNames.size()).clear();
  }

  /** {@code constant} names the place, if it is one where no variable may stand. */
  private void term(Term term, String constant) {
    if (term instanceof Term.Name name) {
      name(name, constant);
    } else if (term instanceof Term.UnknownCall call) {
      throw text.error(call.at(), adviceOnCall(call.name()));
    } else if (term instanceof Term.Gathering gathering) {
      within(gathering.loops(), () -> term(gathering.body(), constant));
    } else {
      for (Term part : term.parts()) {
        term(part, constant);
      }
    }
  }

  private void name(Term.Name use, String constant) {
    String name = use.name();
    Declaration declaration = declared.get(name);
    if (declaration == null && !loopNames.contains(name) && !name.equalsIgnoreCase("pi")) {
      throw text.error(use.at(), adviceOnName(name));
    }
    if (declaration instanceof Var && !constant.isEmpty()) {
      throw text.error(
          use.at(),
          "'%s' is a variable, and %s cannot depend on one. Use numbers and parameters."
              .formatted(name, constant));
    }
    if (declaration instanceof Param && declaration.at() >= parametersBefore) {
      throw text.error(
          use.at(),
          "A parameter can use only earlier ones. Declare '" + name + "' above this statement.");
    }
    int wanted = declaration == null ? 0 : declaration.spans().size();
    if (use.parts().size() != wanted) {
      throw text.error(use.at(), adviceOnIndices(name, wanted, use.parts().size()));
    }
    for (Term index : use.parts()) {
      term(index, "an index");
    }
  }

  private static String adviceOnIndices(String name, int wanted, int given) {
    if (wanted == 0) {
      return "'%1$s' is one number and takes no index. Write %1$s, or declare %1$s[1..n]."
          .formatted(name);
    }
    String example = name + (wanted == 1 ? "[i]" : wanted == 2 ? "[i, j]" : "[i, j, …]");
    String indices = wanted == 1 ? "1 index" : wanted + " indices";
    return given == 0
        ? "'%s' needs %s. Write %s, in a sum or with 'for i in …' to reach every entry."
            .formatted(name, indices, example)
        : "'%s' takes %s, not %s. Write %s.".formatted(name, indices, given, example);
  }

  private String adviceOnName(String name) {
    String unknown = "The name '" + name + "' is unknown. ";
    if (Words.function(name).isPresent()) {
      return "'" + name + "' is a function. Write " + name + "(…).";
    }
    String stem = name.replaceFirst("_?\\d+$", "");
    Declaration family = declared.get(stem);
    if (family != null && family.spans().size() == 1) {
      return unknown
          + "Did you mean "
          + stem
          + "["
          + name.substring(stem.length()).replace("_", "")
          + "]?";
    }
    List<String> known = new ArrayList<>(loopNames);
    known.addAll(declared.keySet());
    String nearest =
        Spelling.nearest(name, known).map(n -> "Did you mean '" + n + "'? ").orElse("");
    return unknown
        + switch (name.toLowerCase(Locale.ROOT)) {
          case "inf", "infinity" -> "Leave an infinite bound out.";
          case "π" -> "Write pi.";
          case "e" -> nearest + "For e^x, write exp(x).";
          case "i", "j", "k" ->
              nearest + "A loop name needs 'for " + name + " in 1..n' or a sum around it.";
          default -> nearest + "A new name needs 'var %1$s' or 'param %1$s = …'.".formatted(name);
        };
  }

  private String adviceOnCall(String name) {
    Declaration declaration = declared.get(name);
    if (declaration != null && !declaration.spans().isEmpty()) {
      return "An index stands in square brackets. Write " + name + "[…].";
    }
    if (declaration != null || loopNames.contains(name) || name.equalsIgnoreCase("pi")) {
      return "An operator is missing. For a product, write " + name + "*(…).";
    }
    String unknown = "There is no function '" + name + "'. ";
    return unknown
        + switch (name.toLowerCase(Locale.ROOT)) {
          case "ln" -> "Write log, which is the natural logarithm.";
          case "pow", "power" -> "Write x^y.";
          case "log10", "log2" -> "Write log(x)/log(" + name.substring(3) + ").";
          default -> {
            List<String> known = new ArrayList<>(Words.functionNames());
            known.addAll(List.of("minimize", "maximize"));
            yield "Did you mean '%s'? The functions are %s."
                .formatted(
                    Spelling.nearest(name, known).orElseThrow(),
                    String.join(", ", Words.functionNames()));
          }
        };
  }
}
