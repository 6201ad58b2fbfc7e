package dev.crease.expression;

import dev.crease.common.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Some nodes of a graph and all that they need, frozen, to be analysed or put into other graphs by
 * any thread. The arguments of a slot are earlier slots.
 */
@Internal
public final class Formulas {
  private final Tape tape;
  private final int[] lastInput;
  private final int[] base;
  private final int[] exponent;

  /** Makes the node of a slot from the nodes of its arguments. */
  @FunctionalInterface
  public interface Rule {
    /** The node for this slot. */
    int node(int slot, int[] arguments);
  }

  /** A slot with its weight in a sum. */
  public record Term(int slot, double weight) {}

  /** Output i is the node {@code outputs[i]}. The graph is not kept. */
  public Formulas(Graph graph, int... outputs) {
    int[] all = IntStream.range(0, outputs.length).toArray();
    tape = new Tape(graph.nodes, outputs, all, Tape.needed(graph.nodes, outputs, all));
    lastInput = new int[size()];
    base = new int[size()];
    exponent = new int[size()];
    for (int slot = 0; slot < size(); slot++) {
      lastInput[slot] = opcode(slot) == Opcode.INPUT ? (int) number(slot) : -1;
      for (int k = 0; k < arity(slot); k++) {
        lastInput[slot] = Math.max(lastInput[slot], lastInput[argument(slot, k)]);
      }
      boolean power =
          opcode(slot) == Opcode.TIMES
              && base[argument(slot, 0)] == base[argument(slot, 1)]
              && exponent[argument(slot, 0)] + exponent[argument(slot, 1)] < Short.MAX_VALUE;
      base[slot] = power ? base[argument(slot, 0)] : slot;
      exponent[slot] = power ? exponent[argument(slot, 0)] + exponent[argument(slot, 1)] : 1;
    }
  }

  /** The number of slots. */
  public int size() {
    return tape.size();
  }

  /** The slots and their arguments together, which is about what one evaluation costs. */
  public int operations() {
    return tape.size() + tape.arguments.length;
  }

  /** The number of outputs. */
  public int outputs() {
    return tape.outputSlots.length;
  }

  /** The slot of an output. */
  public int slot(int output) {
    return tape.outputSlots[output];
  }

  /** What a slot computes. */
  public Opcode opcode(int slot) {
    return tape.opcodes[slot];
  }

  /** A constant's value, a sum's offset, or the index of an input. */
  public double number(int slot) {
    return tape.numbers[slot];
  }

  /** The number of a slot's arguments. */
  public int arity(int slot) {
    return tape.firstArgument[slot + 1] - tape.firstArgument[slot];
  }

  /** The slot of an argument. */
  public int argument(int slot, int position) {
    return tape.arguments[tape.firstArgument[slot] + position];
  }

  /** The weight of an argument of a sum. */
  public double weight(int slot, int position) {
    return tape.weights[tape.firstArgument[slot] + position];
  }

  /** The largest input that a slot depends on; −1 for a constant. */
  public int lastInput(int slot) {
    return lastInput[slot];
  }

  /** The b of a product that is a whole power bⁿ; of any other slot, that slot. */
  public int base(int slot) {
    return base[slot];
  }

  /** The n of a product that is a whole power bⁿ; of any other slot, 1. */
  public int exponent(int slot) {
    return exponent[slot];
  }

  /** The value of every slot. */
  public double[] values(double[] inputs) {
    double[] slots = new double[size()];
    tape.interpret(inputs, inputs, new double[outputs()], slots);
    return slots;
  }

  /** What a slot adds up, through nested sums and without their constants. */
  public Term[] terms(int slot) {
    TreeMap<Integer, Double> waiting = new TreeMap<>();
    waiting.put(slot, 1.0);
    var found = new ArrayList<Term>();
    while (!waiting.isEmpty()) {
      var last = waiting.pollLastEntry();
      if (opcode(last.getKey()) == Opcode.LINEAR) {
        for (int k = 0; k < arity(last.getKey()); k++) {
          double weight = last.getValue() * weight(last.getKey(), k);
          waiting.merge(argument(last.getKey(), k), weight, Double::sum);
        }
      } else if (lastInput[last.getKey()] >= 0 && last.getValue() != 0) {
        found.add(new Term(last.getKey(), last.getValue()));
      }
    }
    return found.toArray(Term[]::new);
  }

  /** The nodes of the outputs in a graph, with input i as the node {@code input(i)}. */
  public int[] addTo(Graph graph, IntUnaryOperator input) {
    return addTo(input, (slot, arguments) -> rebuild(graph, slot, arguments));
  }

  /** The same, with a rule for the slots that are not inputs. */
  public int[] addTo(IntUnaryOperator input, Rule rule) {
    int[] nodes = nodes(input, rule);
    return Arrays.stream(tape.outputSlots).map(slot -> nodes[slot]).toArray();
  }

  /** The node of every slot in a graph with the same inputs. */
  public int[] nodes(Graph graph) {
    return nodes(graph::input, (slot, arguments) -> rebuild(graph, slot, arguments));
  }

  /** The node of every slot. */
  public int[] nodes(IntUnaryOperator input, Rule rule) {
    int[] nodes = new int[size()];
    for (int slot = 0; slot < nodes.length; slot++) {
      int[] arguments = new int[arity(slot)];
      for (int k = 0; k < arguments.length; k++) {
        arguments[k] = nodes[argument(slot, k)];
      }
      nodes[slot] =
          opcode(slot) == Opcode.INPUT
              ? input.applyAsInt((int) number(slot))
              : rule.node(slot, arguments);
    }
    return nodes;
  }

  /** A slot's operation on other arguments, simplified. */
  public int rebuild(Graph graph, int slot, int[] x) {
    int from = tape.firstArgument[slot];
    return switch (opcode(slot)) {
      case CONSTANT -> graph.constant(number(slot));
      case LINEAR ->
          graph.linear(
              x, Arrays.copyOfRange(tape.weights, from, from + x.length), x.length, number(slot));
      case TIMES -> graph.times(x[0], x[1]);
      case OVER -> graph.over(x[0], x[1]);
      case POWER -> graph.power(x[0], x[1]);
      default -> graph.operation(opcode(slot), x);
    };
  }
}
