package dev.crease.model.text;

import dev.crease.expression.Latex;
import dev.crease.expression.Operator;
import dev.crease.model.text.Loops.Loop;
import java.util.List;

/** Writes terms for LaTeX's math mode. */
final class LatexNotation extends Notation {
  @Override
  String bare(Term term) {
    List<Term> parts = term.parts();
    if (term instanceof Term.Literal literal) {
      return Latex.number(literal.value().constantValue());
    }
    if (term instanceof Term.Name name) {
      return indexed(name.name(), joined(parts, ",", this::write));
    }
    if (term instanceof Term.Gathering gathering) {
      return gathering(gathering);
    }
    return term instanceof Term.Call call ? call(call) : product(parts);
  }

  @Override
  Binding binding(Term term) {
    boolean powerOfTen = term instanceof Term.Literal && bare(term).contains("^");
    return powerOfTen || isOpenEnded(term) ? Binding.PRODUCT : super.binding(term);
  }

  static String indexed(String name, String indices) {
    String symbol = name.equals("pi") ? "{\\pi}" : Latex.name(name);
    return indices.isEmpty() ? symbol : symbol + "_{" + indices + "}";
  }

  /** {@code i = 1, …, n}. */
  String loop(Loop loop) {
    return Latex.name(loop.name())
        + " = "
        + write(loop.span().first())
        + ", \\dots, "
        + write(loop.span().last());
  }

  private String call(Term.Call call) {
    List<Term> parts = call.parts();
    if (call.operator() == Operator.NEGATE) {
      return "-" + operand(parts.get(0), Binding.PRODUCT);
    }
    if (call.operator() == Operator.POWER) {
      return write(parts.get(0), Binding.ATOM) + "^{" + write(parts.get(1)) + "}";
    }
    String inner = joined(parts, ", ", this::write);
    return switch (call.operator()) {
      case SQRT -> "\\sqrt{" + inner + "}";
      case ABS -> "\\left|" + inner + "\\right|";
      case NORM -> "\\left\\|" + bracketed(inner) + "\\right\\|";
      case ATAN -> "\\arctan" + bracketed(inner);
      default -> "\\" + call.operator().word() + bracketed(inner);
    };
  }

  private String gathering(Term.Gathering gathering) {
    Loops loops = gathering.loops();
    String filter = loops.filter().isEmpty() ? "" : ",\\; " + filter(loops);
    if (gathering.operator() != Operator.SUM) {
      String below = "_{" + joined(loops.loops(), ",\\; ", this::loop) + filter + "}";
      return gathering.operator() == Operator.NORM
          ? "\\left\\|" + bracketed(write(gathering.body())) + below + "\\right\\|"
          : "\\"
              + gathering.operator().word()
              + below
              + " "
              + operand(gathering.body(), Binding.PRODUCT);
    }
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < loops.loops().size(); i++) {
      Loop loop = loops.loops().get(i);
      out.append("\\sum_{").append(Latex.name(loop.name())).append('=');
      out.append(write(loop.span().first())).append(i == loops.loops().size() - 1 ? filter : "");
      out.append("}^{").append(write(loop.span().last())).append("} ");
    }
    return out + operand(gathering.body(), Binding.PRODUCT);
  }

  private String product(List<Term> parts) {
    int shown = Math.min(parts.size(), MOST_PARTS);
    boolean negative = is(parts.get(0), Operator.NEGATE);
    Term first = negative ? parts.get(0).parts().get(0) : parts.get(0);
    boolean loneNumerator = parts.get(1) instanceof Term.Inverse;
    String out = loneNumerator ? write(first) : operand(first, Binding.POWER);
    for (int i = 1; i < shown; i++) {
      Term part = parts.get(i);
      if (part instanceof Term.Inverse divisor) {
        out = "\\frac{" + out + "}{" + write(divisor.term()) + "}";
      } else {
        // A closing Σ needs no brackets: nothing follows that it could be read to cover.
        String factor =
            operand(
                part, i == parts.size() - 1 && isOpenEnded(part) ? Binding.PRODUCT : Binding.POWER);
        out += (Character.isDigit(factor.charAt(0)) ? " \\cdot " : "\\,") + factor;
      }
    }
    return (negative ? "-" : "") + out + (shown < parts.size() ? " \\cdots" : "");
  }

  private static boolean isOpenEnded(Term term) {
    return term instanceof Term.Gathering gathering && gathering.operator() != Operator.NORM;
  }

  @Override
  String bracketed(String inner) {
    return "\\left(" + inner + "\\right)";
  }

  @Override
  String dots() {
    return "\\dots";
  }

  @Override
  String relation(Relation relation) {
    return relation.latex;
  }

  @Override
  String word(String word) {
    return " \\text{ " + word + " } ";
  }
}
