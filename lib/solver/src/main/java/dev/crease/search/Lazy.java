package dev.crease.search;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Something costly, made once by whichever thread needs it first. */
final class Lazy<T> {
  private final Supplier<T> maker;
  private @Nullable T made;

  Lazy(Supplier<T> maker) {
    this.maker = maker;
  }

  synchronized T get() {
    if (made == null) {
      made = maker.get();
    }
    return made;
  }
}
