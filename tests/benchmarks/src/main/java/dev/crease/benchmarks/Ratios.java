package dev.crease.benchmarks;

import dev.crease.common.Numbers;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.lang.ref.Reference;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.openjdk.jmh.runner.RunnerException;

/** Runs the benchmarks, and prints the table of docs/performance.md. */
public final class Ratios {
  private static final PrintStream OUT = new PrintStream(System.out, true, StandardCharsets.UTF_8);

  private Ratios() {}

  /** The one argument lists the groups to run, such as "iteration,step"; or it is "all". */
  public static void main(String[] arguments) throws RunnerException {
    String all = "iteration,experiment1,transport,step,study,setup,obstacle";
    String wanted = arguments.length == 0 || arguments[0].equals("all") ? all : arguments[0];
    OUT.println("| Work | Time or memory | Against | Ratio | Target |");
    OUT.println("|---|---|---|---|---|");
    for (String group : wanted.split(",", -1)) {
      switch (group) {
        case "iteration" -> iteration();
        case "experiment1" -> race("Experiment 1 to 1e-6", new RaceBenchmark.OnExperiment1(), 3);
        case "transport" -> race("Transport 5×7 to 1e-4", new RaceBenchmark.OnTransport(), 40);
        case "step" -> step();
        case "study" -> study();
        case "setup" -> setup();
        case "obstacle" -> obstacle();
        default -> throw new IllegalArgumentException("'" + group + "' is not among " + all);
      }
    }
    OUT.printf(
        "%nJava %s on %s, %s, %s cores.%n",
        System.getProperty("java.version"),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors());
  }

  private static void iteration() throws RunnerException {
    var seconds = Timing.REPEATED.measure(IterationBenchmark.class);
    IterationBenchmark counts = new IterationBenchmark();
    atMost(
        "One iteration of Experiment 1, mixLM-Para",
        seconds.applyAsDouble("mixLm") / counts.mixLm(),
        "straight-line Java",
        seconds.applyAsDouble("mixLmStraight") / counts.mixLmStraight(),
        2,
        Ratios::time);
    atMost(
        "One iteration of Experiment 1, FBLM-Para",
        seconds.applyAsDouble("fbLm") / counts.fbLm(),
        "straight-line Java",
        seconds.applyAsDouble("fbLmStraight") / counts.fbLmStraight(),
        2,
        Ratios::time);
  }

  private static void race(String name, RaceBenchmark race, double target) throws RunnerException {
    var seconds = Timing.REPEATED.measure(race.getClass());
    int runs = race.starts.size();
    faster(
        name + ", FBLM-Para, mean of " + runs + " starts",
        seconds.applyAsDouble("crease") / runs,
        "Hipparchus",
        seconds.applyAsDouble("hipparchus") / runs,
        target);
  }

  private static void step() throws RunnerException {
    var seconds = Timing.REPEATED.measure(StepBenchmark.class);
    double own = seconds.applyAsDouble("crease");
    faster("One step on transport 5×7", own, "dense la4j", seconds.applyAsDouble("la4j"), 20);
  }

  private static void study() throws RunnerException {
    var seconds = Timing.LONG.measure(StudyBenchmark.class);
    double own = seconds.applyAsDouble("twoCores");
    faster("A study on two threads", own, "one thread", seconds.applyAsDouble("oneCore"), 1.7);
  }

  private static void setup() throws RunnerException {
    setup("in a new JVM", Timing.COLD);
    setup("warm", Timing.UNCOLLECTED);
    SetupBenchmark setup = new SetupBenchmark();
    setup.small();
    atMost(
        "Memory held by obstacle-316 when set up",
        bytesHeldBy(setup::large),
        "obstacle-100",
        bytesHeldBy(setup::small),
        12,
        bytes -> digits(bytes / 1e6) + " MB");
  }

  private static void setup(String state, Timing timing) throws RunnerException {
    var seconds = timing.measure(SetupBenchmark.class);
    atMost(
        "Reading and setting up obstacle-316, " + state,
        seconds.applyAsDouble("large"),
        "obstacle-100",
        seconds.applyAsDouble("small"),
        12,
        Ratios::time);
  }

  private static void obstacle() throws RunnerException {
    var seconds = Timing.ONCE.measure(ObstacleBenchmark.class);
    String row = "| Adaptive LM on obstacle-%s to 1e-8, in a new JVM | %s | | | |%n";
    OUT.printf(row, "100", time(seconds.applyAsDouble("small")));
    OUT.printf(row, "316", time(seconds.applyAsDouble("large")));
  }

  private static double bytesHeldBy(Supplier<Object> work) {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    memory.gc();
    long before = memory.getHeapMemoryUsage().getUsed();
    Object kept = work.get();
    try {
      memory.gc();
      return (double) (memory.getHeapMemoryUsage().getUsed() - before);
    } finally {
      Reference.reachabilityFence(kept);
    }
  }

  private static void faster(String work, double own, String peer, double other, double target) {
    print(
        work,
        time(own),
        peer + ", " + time(other),
        digits(other / own) + "× faster",
        "at least " + Numbers.brief(target) + (other / own >= target ? "×" : "×: **missed**"));
  }

  private static void atMost(
      String work,
      double own,
      String peer,
      double other,
      double target,
      DoubleFunction<String> unit) {
    print(
        work,
        unit.apply(own),
        peer + ", " + unit.apply(other),
        digits(own / other) + "×",
        "at most " + Numbers.brief(target) + (own / other <= target ? "×" : "×: **missed**"));
  }

  private static void print(String... cells) {
    OUT.println("| " + String.join(" | ", cells) + " |");
  }

  private static String time(double seconds) {
    if (seconds < 1e-3) {
      return digits(1e6 * seconds) + " µs";
    }
    return seconds < 1 ? digits(1e3 * seconds) + " ms" : digits(seconds) + " s";
  }

  private static String digits(double value) {
    return String.format(Locale.ROOT, value < 100 ? "%.3g" : "%.0f", value);
  }
}
