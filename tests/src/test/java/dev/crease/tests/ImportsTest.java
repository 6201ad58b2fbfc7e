package dev.crease.tests;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import dev.crease.cli.jupyter.Resources;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A name that two imports offer is ambiguous, and of no use in a notebook. */
class ImportsTest {
  @Test
  void noPublicTypeOfCreaseSharesItsNameWithAnotherImportedOne() throws IOException {
    List<String> packages =
        Stream.concat(imported("import ([\\w.]+)\\.\\*;"), Stream.of("java.lang")).toList();
    List<String> names;
    try (Stream<Path> files = Files.walk(Checkout.ROOT.resolve("lib"))) {
      names =
          files
              .map(file -> file.getFileName().toString())
              .filter(name -> name.matches("\\w+\\.java"))
              .map(name -> name.replace(".java", ""))
              .distinct()
              .toList();
    }

    var byName =
        packages.stream()
            .distinct()
            .flatMap(prefix -> names.stream().flatMap(name -> type(prefix + "." + name).stream()))
            .collect(groupingBy(Class::getSimpleName, toList()));

    assertThat(byName).containsKeys("Problem", "Figure");
    assertThat(byName.values()).filteredOn(types -> types.size() > 1).isEmpty();
  }

  private static Stream<String> imported(String pattern) throws IOException {
    return Pattern.compile(pattern)
        .matcher(Resources.startupScript())
        .results()
        .map(m -> m.group(1));
  }

  private static Optional<Class<?>> type(String name) {
    try {
      Class<?> type = Class.forName(name, false, ImportsTest.class.getClassLoader());
      return Modifier.isPublic(type.getModifiers()) ? Optional.of(type) : Optional.empty();
    } catch (ClassNotFoundException absent) {
      return Optional.empty();
    }
  }
}
