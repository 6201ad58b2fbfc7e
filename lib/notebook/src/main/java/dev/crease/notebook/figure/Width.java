package dev.crease.notebook.figure;

/** The usual widths of a figure in a journal. */
public enum Width {
  /** One of two columns: 84 mm. */
  COLUMN(84),
  /** The text of a one-column journal: 129 mm. */
  MEDIUM(129),
  /** Both columns: 174 mm. */
  PAGE(174);

  final int millimetres;

  Width(int millimetres) {
    this.millimetres = millimetres;
  }
}
