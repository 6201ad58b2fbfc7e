package dev.crease.notebook.exercise;

import org.jspecify.annotations.Nullable;

/** What a failed check tells the student. {@link Checks#hint} and {@code ifGiven} make one. */
public final class Hint {
  private final @Nullable Entries mistake;
  private final String text;

  Hint(@Nullable Entries mistake, String text) {
    this.mistake = mistake;
    this.text = text;
  }

  /** The wrong answer that this hint is for, or null if it suits any. */
  @Nullable Entries mistake() {
    return mistake;
  }

  @Override
  public String toString() {
    return text;
  }
}
