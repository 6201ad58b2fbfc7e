package dev.crease.cli;

import dev.crease.cli.jupyter.Home;
import dev.crease.cli.jupyter.KernelFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "install", description = "Installs the kernel for your own Jupyter.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InstallCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--prefix",
      paramLabel = "FOLDER",
      description = "Installs under FOLDER/share/jupyter, for an environment or for all users.")
  private @Nullable Path prefix;

  @Override
  public Integer call() throws IOException {
    KernelFolder kernel = KernelFolder.installed(prefix);
    kernel.install(Home.find().jar());
    spec.commandLine()
        .getOut()
        .println("Installed the kernel \"Java (Crease)\" in " + kernel.path());
    return 0;
  }
}
