package dev.crease.benchmarks;

import dev.crease.gallery.Gallery;
import dev.crease.model.Problem;
import dev.crease.model.Start;
import dev.crease.model.Starts;
import dev.crease.system.NonsmoothSystem;
import dev.crease.system.Setting;
import java.util.List;

/** The problems and starts of the article's two experiments. */
final class Workloads {
  static final List<Start> GRID = List.copyOf(Starts.grid("x", 0, 10, "y", -5, 5));

  private Workloads() {}

  static NonsmoothSystem experiment1() {
    return NonsmoothSystem.of(Gallery.problem("experiment1"), Setting.para(1));
  }

  static Problem transport() {
    return Gallery.problem("transport-5x7");
  }

  static NonsmoothSystem transportSystem() {
    return NonsmoothSystem.of(transport(), Setting.para(1));
  }

  static List<Start> transportStarts(int count) {
    return Starts.random(count, 1).uniform("x", 1, 10).uniform("y", 0, 10);
  }
}
