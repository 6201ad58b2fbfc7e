package dev.crease.cli;

import dev.crease.common.InputException;
import picocli.CommandLine.Command;

/** Lists {@code test} in the help. The launcher runs it itself, as it rebuilds this very jar. */
@Command(name = "test", description = "Runs every check and test, in a checkout.")
final class TestCommand implements Runnable {
  @Override
  public void run() {
    throw new InputException(
        "The tests need a checkout. There, run environment/crease test, or on Windows"
            + " mvnw -Pchecks,archive verify.");
  }
}
