package dev.crease.expression;

import dev.crease.common.Internal;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Computes a list of nodes. A short list is interpreted at first, and becomes JVM bytecode once it
 * has been called often; a long one runs as {@link Loops}. All give the same bits.
 */
@Internal
public final class Routine {
  /** Threads count their calls in batches, so that they seldom share a counter. */
  private static final int CALLS_PER_BATCH = 256;

  /** By then interpreting has cost about what generating and compiling the bytecode will. */
  private static final int BATCHES_UNTIL_HOT = 16;

  /** So many instructions are about the most that bytecode is written for. */
  private static final int LEAST_LOOPED = 10_000;

  private final Tape tape;
  private final double[] constants;
  private final AtomicInteger batches = new AtomicInteger();
  private volatile @Nullable Code generated;

  /** Overwrites the outputs that are not constant, and perhaps the slots. */
  interface Code {
    void run(double[] inputs, double[] parameters, double[] outputs, double[] slots);
  }

  /** Output i is the node {@code outputs[i]}. The graph is not kept. */
  public Routine(Graph graph, int... outputs) {
    int[] places = Tape.varyingPlaces(graph.nodes, outputs);
    int[] needed = Tape.needed(graph.nodes, outputs, places);
    boolean looped = needed.length >= LEAST_LOOPED;
    tape =
        new Tape(graph.nodes, outputs, places, looped ? Loops.order(graph.nodes, needed) : needed);
    generated = looped ? new Loops(tape) : null;
    constants = new double[outputs.length];
    for (int i = 0; i < outputs.length; i++) {
      constants[i] = graph.isConstant(outputs[i]) ? graph.offset(outputs[i]) : 0;
    }
  }

  /** Generates the bytecode now, unless the routine is too large to gain by it. */
  public synchronized void compile() {
    if (generated == null && BytecodeWriter.suits(tape)) {
      generated = BytecodeWriter.generate(tape);
    }
  }

  /** The number of instructions. */
  int size() {
    return tape.size();
  }

  /** Rebuilds the outputs in a graph, so that they can become part of a larger formula. */
  int[] addTo(Graph graph) {
    int[] nodes = new int[tape.size()];
    for (int slot = 0; slot < nodes.length; slot++) {
      for (int k = tape.firstArgument[slot]; k < tape.firstArgument[slot + 1]; k++) {
        graph.nodes.push(nodes[tape.arguments[k]], tape.weights[k]);
      }
      nodes[slot] = graph.nodes.finish(tape.opcodes[slot], tape.numbers[slot]);
    }
    int[] outputs = new int[constants.length];
    Arrays.setAll(outputs, place -> graph.constant(constants[place]));
    for (int k = 0; k < tape.outputPlaces.length; k++) {
      outputs[tape.outputPlaces[k]] = nodes[tape.outputSlots[k]];
    }
    return outputs;
  }

  /** The buffers for one thread. */
  public Call newCall() {
    return new Call();
  }

  /** One thread's way to call the routine without allocating. */
  public final class Call {
    private final double[] outputs = constants.clone();
    private final double[] slots = new double[tape.size()];
    private int calls;

    private Call() {}

    /** See {@link Routine#compile}. */
    public void compile() {
      Routine.this.compile();
    }

    /** The outputs of a routine without parameters. */
    public double[] at(double[] inputs) {
      return at(inputs, inputs);
    }

    /** The outputs, in an array that the next call overwrites and that nobody else may write to. */
    public double[] at(double[] inputs, double[] parameters) {
      Code code = generated;
      if (code != null) {
        code.run(inputs, parameters, outputs, slots);
        return outputs;
      }
      tape.interpret(inputs, parameters, outputs, slots);
      if (++calls % CALLS_PER_BATCH == 0 && batches.incrementAndGet() == BATCHES_UNTIL_HOT) {
        compile();
      }
      return outputs;
    }
  }
}
