package dev.crease.search.interval;

import dev.crease.common.Internal;
import dev.crease.expression.Formulas;
import dev.crease.expression.Opcode;
import dev.crease.expression.function.SmoothFunction;
import org.jspecify.annotations.Nullable;

/** The natural interval extension of formulas: every slot's values over one box. */
@Internal
public final class Enclosure {
  final Formulas formulas;
  final Interval[] slots;
  private boolean continuous = true;
  private boolean kinked;
  private final double @Nullable [] taken;

  /** Evaluates the formulas with input j in {@code box[j]}. */
  public Enclosure(Formulas formulas, Interval[] box) {
    this(formulas, box, null);
  }

  /**
   * The same on the branches that are taken where the slots have these values: no jump is bridged.
   */
  public Enclosure(Formulas formulas, Interval[] box, double @Nullable [] taken) {
    this.formulas = formulas;
    this.taken = taken;
    slots = new Interval[formulas.size()];
    for (int slot = 0; slot < slots.length; slot++) {
      slots[slot] =
          switch (formulas.opcode(slot)) {
            case CONSTANT -> Interval.of(formulas.number(slot));
            case INPUT, PARAMETER -> box[(int) formulas.number(slot)];
            case LINEAR -> sum(slot);
            default -> operation(slot, argument(slot, 0), argument(slot, formulas.arity(slot) - 1));
          };
      continuous &= !slots[slot].isEmpty();
    }
  }

  /** The values of an output at those points of the box where it has one. */
  public Interval output(int output) {
    return slots[formulas.slot(output)];
  }

  /** The same for any slot. */
  public Interval slot(int slot) {
    return slots[slot];
  }

  /** Whether every slot is certainly defined and continuous on all of the box. */
  public boolean isContinuous() {
    return continuous;
  }

  /** Whether, besides, no kink lies inside the box. */
  boolean isSmooth() {
    return continuous && !kinked;
  }

  Interval argument(int slot, int position) {
    return slots[formulas.argument(slot, position)];
  }

  /** On the ends alone, since an interval for each partial sum would take most of the time. */
  private Interval sum(int slot) {
    double lo = formulas.number(slot);
    double hi = lo;
    boolean empty = !Double.isFinite(lo);
    for (int k = 0; k < formulas.arity(slot) && !empty; k++) {
      double weight = formulas.weight(slot, k);
      Interval term = argument(slot, k);
      if (Double.isFinite(weight)) {
        empty = term.isEmpty();
        lo = Rounding.sumDown(lo, Rounding.productDown(weight < 0 ? term.hi() : term.lo(), weight));
        hi = Rounding.sumUp(hi, Rounding.productUp(weight < 0 ? term.lo() : term.hi(), weight));
      } else {
        lo = Double.NEGATIVE_INFINITY;
        hi = Double.POSITIVE_INFINITY;
      }
    }
    return empty ? Interval.EMPTY : new Interval(lo, hi);
  }

  private Interval operation(int slot, Interval a, Interval b) {
    return switch (formulas.opcode(slot)) {
      case TIMES ->
          formulas.exponent(slot) > 1
              ? Elementary.power(slots[formulas.base(slot)], formulas.exponent(slot))
              : a.times(b);
      case GATED -> b.isEmpty() && a.contains(0) ? Interval.ZERO : a.times(b);
      case OVER -> provided(!b.contains(0), a.over(b));
      case POWER -> provided(isInDomainOfPower(a, b), Elementary.power(a, b));
      case EXP -> Elementary.exp(a);
      case LOG -> provided(a.lo() > 0, Elementary.log(a));
      case SQRT -> provided(a.lo() >= 0, Elementary.sqrt(a));
      case SIN -> Elementary.sin(a);
      case COS -> Elementary.cos(a);
      case TAN -> provided(!Elementary.hasPoleOfTan(a), Elementary.tan(a));
      case ATAN -> Elementary.atan(a);
      case MAX -> {
        kinked |= a.lo() < b.hi() && b.lo() <= a.hi();
        yield isAbs(slot) ? a.abs() : a.max(b);
      }
      case NORM -> norm(slot);
      case FUNCTION -> {
        SmoothFunction function = SmoothFunction.numbered(b.lo());
        yield provided(a.isWithin(Pieces.domain(function)), Pieces.image(function, a));
      }
      case SELECT ->
          taken == null
              ? select(a, argument(slot, 1), argument(slot, 2), b)
              : argument(
                  slot,
                  taken[formulas.argument(slot, 0)] >= taken[formulas.argument(slot, 1)] ? 2 : 3);
      default -> provided(false, Interval.ALL);
    };
  }

  private static boolean isInDomainOfPower(Interval base, Interval exponent) {
    boolean whole = exponent.width() == 0 && exponent.lo() % 1 == 0;
    return whole
        ? exponent.lo() >= 0 || !base.contains(0)
        : base.lo() > 0 || (base.lo() == 0 && exponent.lo() > 0);
  }

  /** Whether a maximum is that of some value and its negative, which is never below 0. */
  private boolean isAbs(int slot) {
    int a = formulas.argument(slot, 0);
    int b = formulas.argument(slot, 1);
    if (formulas.opcode(b) != Opcode.LINEAR) {
      return isNegative(a, b);
    }
    boolean opposite =
        formulas.opcode(a) == Opcode.LINEAR
            && formulas.arity(a) == formulas.arity(b)
            && formulas.number(a) == -formulas.number(b);
    for (int k = 0; opposite && k < formulas.arity(a); k++) {
      opposite =
          formulas.argument(a, k) == formulas.argument(b, k)
              && formulas.weight(a, k) == -formulas.weight(b, k);
    }
    return opposite || isNegative(b, a);
  }

  private boolean isNegative(int slot, int of) {
    return formulas.opcode(slot) == Opcode.LINEAR
        && formulas.arity(slot) == 1
        && formulas.argument(slot, 0) == of
        && formulas.weight(slot, 0) == -1
        && formulas.number(slot) == 0;
  }

  private Interval norm(int slot) {
    Interval squares = Interval.ZERO;
    for (int k = 0; k < formulas.arity(slot); k++) {
      squares = squares.plus(Elementary.power(argument(slot, k), 2));
    }
    kinked |= squares.contains(0);
    return Elementary.sqrt(squares);
  }

  private Interval select(Interval a, Interval b, Interval ifAtLeast, Interval otherwise) {
    if (a.isEmpty() || b.isEmpty() || a.hi() < b.lo()) {
      return otherwise;
    }
    return a.lo() >= b.hi() ? ifAtLeast : provided(false, ifAtLeast.hull(otherwise));
  }

  private Interval provided(boolean inDomain, Interval values) {
    continuous &= inDomain;
    return values;
  }
}
