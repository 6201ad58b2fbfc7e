package dev.crease.notebook.exercise;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.crease.common.InputException;
import dev.crease.common.Numbers;
import dev.crease.common.Require;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.la4j.Matrix;
import org.la4j.Vector;

/**
 * Checks for an assignment. One that holds prints a line with a tick. One that does not throws an
 * {@link InputException}, which fails the cell, with a hint and never with the wanted value.
 */
public final class Checks {
  private Checks() {}

  /** Checks a condition; {@code what} names the thing checked. */
  public static void check(String what, boolean holds, String hint) {
    if (!holds) {
      throw failure(what, hint);
    }
    System.out.println("✓ " + what);
  }

  /** Checks that {@code |given − wanted| ≤ tolerance · max(1, |wanted|)}. */
  public static void checkClose(
      String what, double given, double wanted, double tolerance, Hint... hints) {
    compare(what, Entries.of(given), Entries.of(wanted), tolerance, hints);
  }

  /** Checks a vector's length, and each entry as a number. */
  public static void checkClose(
      String what, @Nullable Vector given, Vector wanted, double tolerance, Hint... hints) {
    compare(what, Entries.of(answered(what, given)), Entries.of(wanted), tolerance, hints);
  }

  /** Checks a matrix's shape, and each entry as a number. */
  public static void checkClose(
      String what, @Nullable Matrix given, Matrix wanted, double tolerance, Hint... hints) {
    compare(what, Entries.of(answered(what, given)), Entries.of(wanted), tolerance, hints);
  }

  /**
   * Checks a word or a choice against its {@link #seal}, so that the cell does not show the answer.
   * Letter case and spaces do not count.
   */
  public static void checkSealed(String what, @Nullable String given, String seal, String hint) {
    String answer = answered(what, given == null || given.isBlank() ? null : given);
    check(what, seal(what, answer).equals(seal), hint);
  }

  /** Checks a number, rounded to four significant digits, against its {@link #seal}. */
  public static void checkSealed(String what, double given, String seal, String hint) {
    checkSealed(what, Double.isNaN(given) ? null : sealedDigits(given), seal, hint);
  }

  /** The code that stands for a number in {@link #checkSealed}. */
  public static String seal(String what, double answer) {
    return seal(what, sealedDigits(answer));
  }

  /** The code that stands for an answer in {@link #checkSealed}. It stops a glance, no more. */
  public static String seal(String what, String answer) {
    String plain = answer.toLowerCase(Locale.ROOT).replaceAll("(?U)\\s", "");
    return UUID.nameUUIDFromBytes((what + "\n" + plain).getBytes(UTF_8)).toString().substring(0, 8);
  }

  /** A hint for every wrong answer that has none of its own. */
  public static Hint hint(String text) {
    return new Hint(null, text);
  }

  /** A hint for one typical wrong number. */
  public static Hint ifGiven(double mistake, String text) {
    return new Hint(Entries.of(mistake), text);
  }

  /** A hint for one typical wrong vector. */
  public static Hint ifGiven(Vector mistake, String text) {
    return new Hint(Entries.of(mistake), text);
  }

  /** A hint for one typical wrong matrix. */
  public static Hint ifGiven(Matrix mistake, String text) {
    return new Hint(Entries.of(mistake), text);
  }

  /** What a method in the student's copy throws until it is written. */
  public static InputException notAnswered() {
    return new InputException(
        "Not answered yet: write your code at YOUR CODE HERE, remove the line with notAnswered,"
            + " and run that cell again.");
  }

  private static String sealedDigits(double number) {
    return Numbers.rounded(number, 4);
  }

  private static void compare(
      String what, Entries given, Entries wanted, double tolerance, Hint[] hints) {
    Require.nonNegative("The tolerance", tolerance);
    if (!wanted.isFinite()) {
      throw failure(what, "The value to compare with is not finite.");
    }
    Optional<String> fault = given.fault(wanted, tolerance);
    check(what, fault.isEmpty(), fault.map(f -> advice(f, given, tolerance, hints)).orElse(""));
  }

  private static String advice(String fault, Entries given, double tolerance, Hint[] hints) {
    for (Hint hint : hints) {
      Entries mistake = hint.mistake();
      if (mistake != null && given.isCloseTo(mistake, tolerance)) {
        return hint.toString();
      }
    }
    return Stream.of(hints)
        .filter(hint -> hint.mistake() == null)
        .map(hint -> " " + hint)
        .reduce(fault, String::concat);
  }

  private static <T> T answered(String what, @Nullable T given) {
    if (given == null) {
      throw failure(what, "Not answered yet.");
    }
    return given;
  }

  private static InputException failure(String what, String advice) {
    return new InputException("✗ " + what + ": " + advice);
  }
}
