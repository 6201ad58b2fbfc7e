package dev.crease.cli.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import jdk.jshell.JShell;
import jdk.jshell.SnippetEvent;
import jdk.jshell.VarSnippet;

/**
 * After {@code double x = f();} has failed, JShell keeps an {@code x} that is 0, and later cells
 * would compute with it. Here such a variable is removed, and its name remembered.
 */
final class FailedVariables {
  private final JShell shell;
  private final List<VarSnippet> toDrop = new ArrayList<>();
  private final Set<String> names = new TreeSet<>();

  FailedVariables(JShell shell) {
    this.shell = shell;
    shell.onSnippetEvent(this::note);
  }

  /** To be called between cells, since JShell cannot be changed while it reports an event. */
  void drop() {
    List<VarSnippet> failed = List.copyOf(toDrop);
    toDrop.clear();
    failed.forEach(shell::drop);
  }

  /** The first of them that a compiler's report misses. */
  Optional<String> missedBy(String report) {
    return names.stream()
        .filter(name -> Pattern.compile("variable \\Q" + name + "\\E\\b").matcher(report).find())
        .findFirst();
  }

  private void note(SnippetEvent event) {
    if (event.causeSnippet() == null && event.snippet() instanceof VarSnippet variable) {
      if (event.exception() != null) {
        toDrop.add(variable);
        names.add(variable.name());
      } else if (event.status().isDefined()) {
        names.remove(variable.name());
      }
    }
  }
}
