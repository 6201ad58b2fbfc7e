package dev.crease.model;

import dev.crease.common.Internal;
import dev.crease.common.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The names of the entries of a vector, group by group. */
@Internal
public final class Layout {
  private final Map<String, Span> spans = new LinkedHashMap<>();
  private final List<Group> groups;
  private final int size;

  /**
   * Consecutive entries under one name.
   *
   * @param shape the length in each index; empty for a single number
   * @param member the full name of an entry, from its position in the group
   */
  public record Group(String name, List<Integer> shape, IntFunction<String> member) {
    /** One number. */
    public static Group single(String name) {
      return new Group(name, List.of(), position -> name);
    }

    /** The variables of a family. */
    public static Group of(Family family) {
      List<Integer> shape = family.ranges().stream().map(range -> (int) range.size()).toList();
      return new Group(family.name(), shape, position -> family.members().get(position).name());
    }

    /** One entry for each constraint, indexed by its name if it has one and else from 1. */
    public static Group of(String name, List<Requirement> owners) {
      return new Group(
          name,
          List.of(owners.size()),
          position -> {
            String owner = owners.get(position).name();
            return name + "[" + (owner.isEmpty() ? String.valueOf(position + 1) : owner) + "]";
          });
    }

    /** How many entries it has. */
    public int size() {
      return shape.stream().reduce(1, (a, b) -> a * b);
    }
  }

  /** Where a group or a single entry lies in the vector. */
  public record Span(int offset, int size, List<Integer> shape) {}

  /** These groups, one after the other. */
  public Layout(List<Group> groups) {
    this.groups = List.copyOf(groups);
    int offset = 0;
    for (Group group : groups) {
      spans.put(group.name(), new Span(offset, group.size(), group.shape()));
      offset += group.size();
    }
    this.size = offset;
  }

  /** This layout, and then the other. */
  public Layout followedBy(Layout other) {
    List<Group> all = new ArrayList<>(groups);
    all.addAll(other.groups);
    return new Layout(all);
  }

  /** The groups in order. */
  public List<Group> groups() {
    return groups;
  }

  /** The number of entries. */
  public int size() {
    return size;
  }

  /** Whether a group has this name. */
  public boolean has(String group) {
    return spans.containsKey(group);
  }

  /** The name of each entry. */
  public List<String> names() {
    return groups.stream()
        .flatMap(group -> IntStream.range(0, group.size()).mapToObj(group.member()))
        .toList();
  }

  /** Finds a group such as {@code y}, or an entry such as {@code y[1, 2]}. */
  public Span find(String name) {
    Span whole = spans.get(name);
    if (whole != null) {
      return whole;
    }
    String wanted = name.replace(" ", "");
    int offset = 0;
    for (Group group : groups) {
      boolean searched = !group.shape().isEmpty() && wanted.startsWith(group.name() + "[");
      for (int position = 0; searched && position < group.size(); position++) {
        if (group.member().apply(position).replace(" ", "").equals(wanted)) {
          return new Span(offset + position, 1, List.of());
        }
      }
      offset += group.size();
    }
    throw Spelling.unknown("variable", name, name.contains("[") ? names() : spans.keySet());
  }
}
