package dev.crease.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.lang.ref.Reference;
import java.util.function.Supplier;
import org.openjdk.jmh.runner.RunnerException;

/** Runs the benchmarks, and prints the table of docs/performance.md. */
public final class Ratios {
  private Ratios() {}

  /** The one argument lists the groups to run, such as "iteration,step"; or it is "all". */
  public static void main(String[] arguments)
      throws RunnerException, IOException, InterruptedException {
    WholeSolves whole = new WholeSolves(System.getProperty("python", "python3"));
    String all =
        "iteration,experiment1,transport,step,study,setup,obstacle,fits,large,markets,million,libraries,startup,exact";
    String wanted = arguments.length == 0 || arguments[0].equals("all") ? all : arguments[0];
    Table.OUT.println("| Work | Time or memory | Against | Ratio |");
    Table.OUT.println("|---|---|---|---|");
    for (String group : wanted.split(",", -1)) {
      switch (group) {
        case "iteration" -> iteration();
        case "experiment1" -> race("Experiment 1 to 1e-6", new RaceBenchmark.OnExperiment1());
        case "transport" -> race("Transport 5×7 to 1e-4", new RaceBenchmark.OnTransport());
        case "step" -> step();
        case "study" -> study();
        case "setup" -> setup();
        case "obstacle" -> obstacle();
        case "fits" -> whole.fits();
        case "large" -> whole.obstacle(316, 3, "hypre", "gamg", "cholesky");
        case "markets" -> WholeSolves.markets();
        case "million" -> whole.obstacle(1000, 1, "hypre");
        case "libraries" -> libraries();
        case "startup" -> WholeSolves.startUp();
        case "exact" -> ExactSolves.print();
        default -> throw new IllegalArgumentException("'" + group + "' is not among " + all);
      }
    }
    Table.OUT.printf(
        "%nJava %s on %s, %s, %s cores.%n",
        System.getProperty("java.version"),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors());
  }

  private static void iteration() throws RunnerException {
    var seconds = Timing.REPEATED.measure(IterationBenchmark.class);
    IterationBenchmark counts = new IterationBenchmark();
    Table.share(
        "One iteration of Experiment 1, mixLM-Para",
        seconds.applyAsDouble("mixLm") / counts.mixLm(),
        "straight-line Java",
        seconds.applyAsDouble("mixLmStraight") / counts.mixLmStraight(),
        Table::time);
    Table.share(
        "One iteration of Experiment 1, FBLM-Para",
        seconds.applyAsDouble("fbLm") / counts.fbLm(),
        "straight-line Java",
        seconds.applyAsDouble("fbLmStraight") / counts.fbLmStraight(),
        Table::time);
  }

  private static void race(String name, RaceBenchmark race) throws RunnerException {
    var seconds = Timing.REPEATED.measure(race.getClass());
    int runs = race.starts.size();
    Table.faster(
        name + ", FBLM-Para, mean of " + runs + " starts",
        seconds.applyAsDouble("crease") / runs,
        "Hipparchus",
        seconds.applyAsDouble("hipparchus") / runs);
  }

  private static void step() throws RunnerException {
    var seconds = Timing.REPEATED.measure(StepBenchmark.class);
    double own = seconds.applyAsDouble("crease");
    Table.faster("One step on transport 5×7", own, "dense la4j", seconds.applyAsDouble("la4j"));
  }

  private static void study() throws RunnerException {
    var seconds = Timing.LONG.measure(StudyBenchmark.class);
    double own = seconds.applyAsDouble("twoCores");
    Table.faster("A study on two threads", own, "one thread", seconds.applyAsDouble("oneCore"));
  }

  private static void setup() throws RunnerException {
    setup("in a new JVM", Timing.COLD);
    setup("warm", Timing.UNCOLLECTED);
    SetupBenchmark setup = new SetupBenchmark();
    setup.small();
    Table.share(
        "Memory held by obstacle-316 when set up",
        bytesHeldBy(setup::large),
        "obstacle-100",
        bytesHeldBy(setup::small),
        Table::memory);
  }

  private static void setup(String state, Timing timing) throws RunnerException {
    var seconds = timing.measure(SetupBenchmark.class);
    Table.share(
        "Reading and setting up obstacle-316, " + state,
        seconds.applyAsDouble("large"),
        "obstacle-100",
        seconds.applyAsDouble("small"),
        Table::time);
  }

  private static void obstacle() throws RunnerException {
    var seconds = Timing.ONCE.measure(ObstacleBenchmark.class);
    String row = "| Adaptive LM on obstacle-%s to 1e-8, in a new JVM | %s | | |%n";
    Table.OUT.printf(row, "100", Table.time(seconds.applyAsDouble("small")));
    Table.OUT.printf(row, "316", Table.time(seconds.applyAsDouble("large")));
  }

  private static void libraries() throws RunnerException {
    var seconds = Timing.LONG.measure(LibraryBenchmark.class);
    String factor = "Ordering, factoring and solving with 22,500 unknowns";
    Table.faster(
        factor, seconds.applyAsDouble("factor"), "ojAlgo", seconds.applyAsDouble("ojAlgo"));
    Table.faster(
        "The same", seconds.applyAsDouble("factor"), "EJML", seconds.applyAsDouble("ejml"));
    Table.faster(
        "Multigrid on that matrix, to 1e-8",
        seconds.applyAsDouble("multigrid"),
        "MTJ",
        seconds.applyAsDouble("mtj"));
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
}
