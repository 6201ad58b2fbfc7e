package dev.crease.model;

/** The whole numbers from {@code first} to {@code last}; none if last is the smaller. */
public record Range(int first, int last) {
  /** How many numbers there are. */
  public long size() {
    return Math.max(0, (long) last - first + 1);
  }

  @Override
  public String toString() {
    return first + ".." + last;
  }
}
