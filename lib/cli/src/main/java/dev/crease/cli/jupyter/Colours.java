package dev.crease.cli.jupyter;

import dev.crease.common.Internal;

/** The terminal's colour codes, which Jupyter shows in an error. */
@Internal
public final class Colours {
  private Colours() {}

  /** A text without them. */
  public static String plain(String text) {
    return text.replaceAll("\u001b\\[[0-9;]*m", "");
  }

  /** Some front ends have no other sign that a cell has failed. */
  public static String red(String line) {
    return "\u001b[31m" + line + "\u001b[0m";
  }
}
