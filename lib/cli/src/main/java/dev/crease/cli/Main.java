package dev.crease.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.crease.common.InputException;
import dev.crease.common.Internal;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The {@code crease} command. It exits with 0 for success, 1 for a failure, 2 for bad input. */
@Internal
@Command(
    name = "crease",
    description = "Nonsmooth equations, complementarity systems and bilevel optimization.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class)
public final class Main {
  static final int BAD_INPUT = 2;

  private static final List<Class<?>> COMMANDS =
      List.of(
          RunCommand.class,
          LabCommand.class,
          SolveCommand.class,
          ProfileCommand.class,
          InstallCommand.class,
          UninstallCommand.class,
          AssignCommand.class,
          GradeCommand.class,
          TestCommand.class);

  private Main() {}

  /** Runs one command and exits with its status. */
  public static void main(String[] arguments) {
    Locale.setDefault(Locale.US);
    System.setProperty("java.awt.headless", "true");
    // No option has one of these types, whose converters are slow to load.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    // System.out would hide a failure to write.
    PrintWriter out = writer(new FileOutputStream(FileDescriptor.out));
    PrintWriter err = writer(System.err);
    int status = run(List.of(arguments), out, err);
    out.flush();
    err.flush();
    System.exit(status);
  }

  static int run(List<String> arguments, PrintWriter out, PrintWriter err) {
    if (AmplCommand.accepts(arguments)) {
      return AmplCommand.run(arguments, System.getenv(), out, err);
    }
    Optional<SolveCommand> plain = SolveCommand.withoutOptions(arguments);
    if (plain.isEmpty()) {
      String[] words = arguments.toArray(String[]::new);
      return commandLine(words).setOut(out).setErr(err).execute(words);
    }
    try {
      return unlessUnwritten(plain.get().run(out, err), out, err);
    } catch (UncheckedIOException e) {
      return explain(e, err);
    }
  }

  /** Reading a command's options takes as long as a small solve, so only the named one is read. */
  static CommandLine commandLine(String... arguments) {
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                type ->
                    arguments.length > 0
                        && type.getAnnotation(Command.class).name().equals(arguments[0]))
            .toList();
    CommandLine line = new CommandLine(new Main());
    (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
    return line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionStrategy(Main::execute)
        .setExecutionExceptionHandler((thrown, failed, parsed) -> explain(thrown, failed.getErr()));
  }

  private static int execute(ParseResult parsed) {
    CommandLine line = parsed.commandSpec().commandLine();
    return unlessUnwritten(new CommandLine.RunLast().execute(parsed), line.getOut(), line.getErr());
  }

  private static int unlessUnwritten(int status, PrintWriter out, PrintWriter err) {
    if (out.checkError()) {
      err.println("The output could not be written. Is the disk full, or the pipe closed?");
      return BAD_INPUT;
    }
    return status;
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(new BufferedWriter(new OutputStreamWriter(stream, UTF_8)), true);
  }

  private static <E extends Exception> int explain(E thrown, PrintWriter err) throws E {
    Exception fault = thrown instanceof UncheckedIOException io ? io.getCause() : thrown;
    if (fault instanceof InputException) {
      err.println(fault.getMessage());
    } else if (fault instanceof NoSuchFileException missing) {
      err.println("There is no file " + missing.getFile() + ".");
    } else if (fault instanceof AccessDeniedException denied) {
      err.println("You have no permission to use " + denied.getFile() + ".");
    } else if (fault instanceof FileAlreadyExistsException taken) {
      err.println("The file " + taken.getFile() + " is where a folder should be.");
    } else if (fault instanceof IOException) {
      err.println("Reading or writing failed: " + fault.getMessage());
    } else {
      throw thrown;
    }
    return BAD_INPUT;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Crease " + number() + " on Java " + Runtime.version()};
    }

    static String number() {
      return String.valueOf(Main.class.getPackage().getImplementationVersion());
    }
  }
}
