package dev.crease.common;

import java.io.PrintStream;

/** A one-line bar that overwrites itself and leaves nothing behind. */
final class TerminalProgress implements Progress {
  private static final int WIDTH = 30;

  private final PrintStream out;
  private int shownLength;

  TerminalProgress(PrintStream out) {
    this.out = out;
  }

  @Override
  public void update(double share, String text) {
    int filled = (int) Math.round(WIDTH * Math.max(0, Math.min(1, share)));
    show("[" + "#".repeat(filled) + " ".repeat(WIDTH - filled) + "] " + text);
  }

  @Override
  public void finish() {
    if (shownLength > 0) {
      show("");
    }
  }

  private void show(String line) {
    out.print(line + " ".repeat(Math.max(0, shownLength - line.length())) + "\r");
    out.flush();
    shownLength = line.length();
  }
}
