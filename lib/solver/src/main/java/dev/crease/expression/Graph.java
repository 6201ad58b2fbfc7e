package dev.crease.expression;

import dev.crease.common.Internal;
import dev.crease.expression.function.MathFunction;
import java.util.Arrays;

/**
 * Formulas as numbered nodes, simplified and shared as they are made. Systems are derived in this
 * form. A graph is for one thread; what is compiled from it is for many.
 */
@Internal
public final class Graph {
  // Merging longer sums into their users would make a chain of additions cost its square.
  private static final int LONGEST_MERGED_SUM = 6;
  private static final int LARGEST_MULTIPLIED_POWER = 64;

  final NodeTable nodes = new NodeTable();
  private final Differentiator differentiator = new Differentiator(this);

  /** The nonzero first derivatives of a node: one node for each input, in rising order. */
  public static final class Gradient {
    final int[] inputs;
    final int[] slopes;

    Gradient(int[] inputs, int[] slopes) {
      this.inputs = inputs;
      this.slopes = slopes;
    }

    /** How many inputs the node depends on. */
    public int size() {
      return inputs.length;
    }

    /** The index of the k-th of those inputs. */
    public int input(int k) {
      return inputs[k];
    }

    /** The node of the derivative in the k-th of those inputs. */
    public int slope(int k) {
      return slopes[k];
    }
  }

  /** A number. */
  public int constant(double value) {
    return nodes.finish(Opcode.CONSTANT, value);
  }

  /** An unknown; derivatives are taken in these. */
  public int input(int index) {
    return nodes.finish(Opcode.INPUT, index);
  }

  /** A number that is given at each evaluation. */
  public int parameter(int index) {
    return nodes.finish(Opcode.PARAMETER, index);
  }

  /** Whether the node is a number. */
  public boolean isConstant(int node) {
    return nodes.opcode(node) == Opcode.CONSTANT;
  }

  /** The index of the input u if the node is a·u + b; else −1. */
  public int soleInput(int node) {
    int core = nodes.opcode(node) == Opcode.LINEAR && nodes.arity(node) == 1 ? first(node) : node;
    return nodes.opcode(core) == Opcode.INPUT ? (int) nodes.number(core) : -1;
  }

  /** The a of a node a·u + b. */
  public double soleWeight(int node) {
    return nodes.opcode(node) == Opcode.LINEAR ? nodes.weight(node, 0) : 1;
  }

  /** The value of a constant, or the b of a node a·u + b. */
  public double offset(int node) {
    return nodes.opcode(node) == Opcode.INPUT ? 0 : nodes.number(node);
  }

  /** The Newton-derivative, at a cost that follows the size of the node's own formula. */
  public Gradient gradient(int node) {
    return differentiator.gradient(node);
  }

  /** The derivatives in the inputs {@code from} to {@code to - 1}, zeros included. */
  public int[] gradient(int node, int from, int to) {
    int[] slopes = new int[to - from];
    Arrays.fill(slopes, constant(0));
    Gradient gradient = gradient(node);
    for (int k = 0; k < gradient.size(); k++) {
      if (gradient.input(k) >= from && gradient.input(k) < to) {
        slopes[gradient.input(k) - from] = gradient.slope(k);
      }
    }
    return slopes;
  }

  /** For each j, the derivative of {@code functions[owners[j]]} in the input {@code first + j}. */
  public int[] ownSlopes(int[] functions, int[] owners, int first) {
    int[] slopes = new int[owners.length];
    Arrays.fill(slopes, constant(0));
    for (int owner = 0; owner < functions.length; owner++) {
      Gradient gradient = gradient(functions[owner]);
      for (int k = 0; k < gradient.size(); k++) {
        int j = gradient.input(k) - first;
        if (j >= 0 && j < slopes.length && owners[j] == owner) {
          slopes[j] = gradient.slope(k);
        }
      }
    }
    return slopes;
  }

  /** a + b. */
  public int plus(int a, int b) {
    return sum(a, b);
  }

  /** a − b. */
  public int minus(int a, int b) {
    return linear(new int[] {a, b}, new double[] {1, -1}, 2, 0);
  }

  /** factor·a + offset. */
  public int affine(double factor, int a, double offset) {
    if (factor == 1 && offset == 0) {
      return a;
    } else if (factor == 0 || isMerged(a)) {
      return linear(new int[] {a}, new double[] {factor}, 1, offset);
    }
    nodes.push(a, factor);
    return nodes.finish(Opcode.LINEAR, offset);
  }

  /** factor·a. */
  public int scaled(double factor, int a) {
    return affine(factor, a, 0);
  }

  /** The sum of the terms. */
  public int sum(int... terms) {
    double[] ones = new double[terms.length];
    Arrays.fill(ones, 1);
    return linear(terms, ones, terms.length, 0);
  }

  /** The sum of the terms, each times its weight. */
  public int weighted(int[] terms, double[] weights) {
    return linear(terms, weights, terms.length, 0);
  }

  /** a·b. */
  public int times(int a, int b) {
    if (isConstant(a) || isConstant(b)) {
      return isConstant(a) ? scaled(nodes.number(a), b) : scaled(nodes.number(b), a);
    }
    if (isMultiple(a) || isMultiple(b)) {
      return isMultiple(a)
          ? scaled(nodes.weight(a, 0), times(first(a), b))
          : scaled(nodes.weight(b, 0), times(a, first(b)));
    }
    return operation(Opcode.TIMES, Math.min(a, b), Math.max(a, b));
  }

  /** The larger; a wins a tie. */
  public int max(int a, int b) {
    return operation(Opcode.MAX, a, b);
  }

  /** The smaller; a wins a tie. */
  public int min(int a, int b) {
    return scaled(-1, max(scaled(-1, a), scaled(-1, b)));
  }

  /** The absolute value. */
  public int abs(int a) {
    return max(a, scaled(-1, a));
  }

  /** The Euclidean norm. */
  public int norm(int... arguments) {
    return operation(Opcode.NORM, arguments);
  }

  /** {@code a >= b ? ifAtLeast : otherwise}, whose derivative is that of the chosen branch. */
  public int select(int a, int b, int ifAtLeast, int otherwise) {
    if (isConstant(a) && isConstant(b)) {
      return nodes.number(a) >= nodes.number(b) ? ifAtLeast : otherwise;
    }
    return ifAtLeast == otherwise
        ? ifAtLeast
        : operation(Opcode.SELECT, a, b, ifAtLeast, otherwise);
  }

  /**
   * 0 where each logarithm in the graph so far has an argument of at least 0, and NaN elsewhere. Of
   * all functions only the logarithm has a derivative that is finite outside its domain.
   */
  public int logarithmGuard() {
    IntList guards = new IntList();
    for (int node = 0, end = nodes.size(); node < end; node++) {
      if (nodes.opcode(node) == Opcode.LOG) {
        guards.add(select(first(node), constant(0), constant(0), constant(Double.NaN)));
      }
    }
    return sum(guards.toArray());
  }

  /** A user's operator on these nodes. */
  public int apply(Operator operator, int... x) {
    return switch (operator) {
      case CONSTANT, VARIABLE, FUNCTION ->
          throw new IllegalStateException(operator + " says too little");
      case IF, GUARD -> select(x[0], x[1], x[2], x[3]);
      case SUM -> sum(x);
      case NEGATE -> scaled(-1, x[0]);
      case TIMES -> times(x[0], x[1]);
      case OVER -> over(x[0], x[1]);
      case POWER -> power(x[0], x[1]);
      case EXP -> operation(Opcode.EXP, x);
      case LOG -> operation(Opcode.LOG, x);
      case SQRT -> operation(Opcode.SQRT, x);
      case SIN -> operation(Opcode.SIN, x);
      case COS -> operation(Opcode.COS, x);
      case TAN -> operation(Opcode.TAN, x);
      case ATAN -> operation(Opcode.ATAN, x);
      case ABS -> abs(x[0]);
      case MIN -> Arrays.stream(x).reduce(this::min).orElseThrow();
      case MAX -> Arrays.stream(x).reduce(this::max).orElseThrow();
      case NORM -> norm(x);
    };
  }

  /** The outermost operation of an expression, on these nodes. */
  public int apply(Expression part, int... x) {
    if (part.operator() == Operator.FUNCTION) {
      return part.function().node(this, x);
    }
    int node = apply(part.operator(), x);
    // A selection takes an undefined condition for a false one.
    for (int k = 0; k < 2 && part.operator() == Operator.IF; k++) {
      node =
          part.operands().get(k).isTotal()
              ? node
              : plus(node, MathFunction.whereDefined(this, x[k]));
    }
    return node;
  }

  /** The {@code SmoothFunction} of this number. */
  public int function(int number, int argument) {
    return operation(Opcode.FUNCTION, argument, constant(number));
  }

  int over(int a, int b) {
    return isConstant(b) ? scaled(1 / nodes.number(b), a) : operation(Opcode.OVER, a, b);
  }

  int gated(int gate, int factor) {
    boolean harmless =
        isConstant(gate) || (isConstant(factor) && Double.isFinite(nodes.number(factor)));
    return harmless ? times(gate, factor) : operation(Opcode.GATED, gate, factor);
  }

  int power(int base, int exponent) {
    double n = isConstant(exponent) ? nodes.number(exponent) : Double.NaN;
    if (n == 0.5) {
      return operation(Opcode.SQRT, base);
    }
    if (n != Math.rint(n) || Math.abs(n) > LARGEST_MULTIPLIED_POWER) {
      return operation(Opcode.POWER, base, exponent);
    }
    int product = constant(1);
    int square = base;
    for (int bits = (int) Math.abs(n); bits > 0; bits >>= 1) {
      product = (bits & 1) == 1 ? times(product, square) : product;
      square = bits > 1 ? times(square, square) : square;
    }
    return n < 0 ? over(constant(1), product) : product;
  }

  int operation(Opcode opcode, int... arguments) {
    boolean foldable = opcode != Opcode.NORM && opcode != Opcode.SELECT;
    int last = arguments[arguments.length - 1];
    if (foldable && isConstant(arguments[0]) && isConstant(last)) {
      return constant(opcode.apply(nodes.number(arguments[0]), nodes.number(last)));
    }
    for (int argument : arguments) {
      nodes.push(argument, 1);
    }
    return nodes.finish(opcode, 0);
  }

  /** The first {@code count} terms with their weights, plus the offset. */
  int linear(int[] terms, double[] weights, int count, double offset) {
    int length = 0;
    for (int i = 0; i < count; i++) {
      length += isMerged(terms[i]) ? nodes.arity(terms[i]) : 1;
    }
    long[] keys = new long[length];
    double[] merged = new double[length];
    double constant = offset;
    int next = 0;
    for (int i = 0; i < count; i++) {
      boolean merge = isMerged(terms[i]);
      constant += merge && weights[i] != 0 ? weights[i] * nodes.number(terms[i]) : 0;
      for (int k = 0; k < (merge ? nodes.arity(terms[i]) : 1); k++, next++) {
        keys[next] = (long) (merge ? nodes.argument(terms[i], k) : terms[i]) << 32 | next;
        merged[next] = merge ? weights[i] * nodes.weight(terms[i], k) : weights[i];
      }
    }
    Arrays.sort(keys);
    return collected(keys, merged, constant);
  }

  // Each key is a node in its high half and the place of its weight in its low half.
  private int collected(long[] keys, double[] weights, double offset) {
    int pushed = 0;
    for (int i = 0; i < keys.length; ) {
      int node = (int) (keys[i] >>> 32);
      double weight = 0;
      for (; i < keys.length && (int) (keys[i] >>> 32) == node; i++) {
        weight += weights[(int) keys[i]];
      }
      if (weight == 1 && offset == 0 && pushed == 0 && i == keys.length) {
        return node;
      }
      if (weight != 0) {
        nodes.push(node, weight);
        pushed++;
      }
    }
    return nodes.finish(pushed == 0 ? Opcode.CONSTANT : Opcode.LINEAR, offset);
  }

  private boolean isMerged(int node) {
    return isConstant(node)
        || (nodes.opcode(node) == Opcode.LINEAR && nodes.arity(node) <= LONGEST_MERGED_SUM);
  }

  private boolean isMultiple(int node) {
    return nodes.opcode(node) == Opcode.LINEAR && nodes.arity(node) == 1 && nodes.number(node) == 0;
  }

  private int first(int node) {
    return nodes.argument(node, 0);
  }
}
