package dev.crease.model.text;

import dev.crease.model.text.Statement.Heading;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The variables, the objective and the constraints of one level, or of a model without levels. */
record Section(Optional<Heading> heading, List<Statement> statements) {
  /** What stands under no heading, then the leader, then the follower; each only if it occurs. */
  static List<Section> split(List<Statement> statements) {
    Map<Integer, Section> sections = new TreeMap<>();
    int rank = 0;
    for (Statement statement : statements) {
      if (statement instanceof Heading heading) {
        rank = heading.follower() ? 2 : 1;
        sections.putIfAbsent(rank, new Section(Optional.of(heading), new ArrayList<>()));
      } else if (!(statement instanceof Statement.Param
          || statement instanceof Statement.StartValue)) {
        sections
            .computeIfAbsent(rank, none -> new Section(Optional.empty(), new ArrayList<>()))
            .statements()
            .add(statement);
      }
    }
    return List.copyOf(sections.values());
  }

  static <T> List<T> select(List<Statement> statements, Class<T> kind) {
    return statements.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  <T> List<T> all(Class<T> kind) {
    return select(statements, kind);
  }

  boolean isFollower() {
    return heading.filter(Heading::follower).isPresent();
  }
}
