package dev.crease.model.text;

import java.util.List;

/** Sides with a relation between each two, such as {@code a <= b <= c}; or one bare side. */
record Chain(List<Term> sides, List<Relation> relations) {
  int at() {
    return sides.get(0).at();
  }
}
