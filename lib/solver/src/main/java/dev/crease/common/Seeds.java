package dev.crease.common;

import java.util.Random;

/** Independent random streams from one seed, so that no draw depends on the order of work. */
@Internal
public final class Seeds {
  private Seeds() {}

  /** The stream with these labels. {@link Random}'s algorithm is the same on every JDK. */
  public static Random stream(long seed, long... labels) {
    long state = scramble(seed);
    for (long label : labels) {
      state = scramble(state ^ label);
    }
    return new Random(state);
  }

  // The SplitMix64 finalizer: Random's first draws from neighbouring seeds are nearly equal.
  private static long scramble(long value) {
    long z = value + 0x9E3779B97F4A7C15L;
    z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
