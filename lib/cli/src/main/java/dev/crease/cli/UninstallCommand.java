package dev.crease.cli;

import dev.crease.cli.jupyter.KernelFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "uninstall", description = "Removes the installed kernel.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class UninstallCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(names = "--prefix", paramLabel = "FOLDER", description = "As given to install.")
  private @Nullable Path prefix;

  @Override
  public Integer call() throws IOException {
    KernelFolder kernel = KernelFolder.installed(prefix);
    String outcome = kernel.remove() ? "Removed " : "No kernel is installed in ";
    spec.commandLine().getOut().println(outcome + kernel.path());
    return 0;
  }
}
