package dev.crease.cli;

import dev.crease.cli.classroom.Assignment;
import dev.crease.cli.jupyter.Home;
import dev.crease.cli.jupyter.Notebook;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "assign",
    description = "Makes the student's copy: no solutions, hidden checks or outputs.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class AssignCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "NOTEBOOK", description = "Notebooks or folders.")
  private List<Path> assignments;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FOLDER",
      description = "Gets the copies and their data.")
  private Path folder;

  @Option(names = "--force", description = "Replaces copies that exist.")
  private boolean force;

  @Override
  public Integer call() throws IOException {
    for (Path given : assignments) {
      for (Path file : Notebook.in(given)) {
        Path copy = folder.resolve(file.getFileName());
        Assignment.read(file).writeStudentCopy(copy, force);
        spec.commandLine().getOut().println("Wrote " + Home.shown(copy));
      }
    }
    return 0;
  }
}
