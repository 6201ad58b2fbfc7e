package dev.crease.study;

import dev.crease.common.InputException;
import dev.crease.method.Method;
import dev.crease.model.Problem;
import dev.crease.system.NonsmoothSystem;
import dev.crease.system.Setting;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One column of a study: a method or an outside solver, and for bilevel programs the setting of the
 * system. It is immutable. {@link Studies} makes them.
 */
public final class Variant {
  private static final double STANDARD_TOLERANCE = 1e-6;

  final Contender contender;
  private final String name;
  private final @Nullable Setting setting;

  private Variant(String name, Contender contender, @Nullable Setting setting) {
    if (name.isBlank()) {
      throw new InputException("A variant's name cannot be blank.");
    }
    this.name = name;
    this.contender = contender;
    this.setting = setting;
  }

  static Variant of(Method method) {
    return new Variant(method.name(), new MethodContender(method), null);
  }

  static Variant of(String name, OutsideSolver solver) {
    return new Variant(name, new OutsideContender(solver, STANDARD_TOLERANCE), null);
  }

  /** In this setting, whose name is added to the variant's: "mixLM" becomes "mixLM-Var1". */
  public Variant in(Setting newSetting) {
    if (setting != null) {
      throw new InputException(name + " has the setting " + setting + " already.");
    }
    return new Variant(name + "-" + newSetting.name(), contender, newSetting);
  }

  /** Under another name in tables and figures. */
  public Variant named(String newName) {
    return new Variant(newName, contender, setting);
  }

  /** Converged when the residual is below this value; for an outside solver 1e-6 by default. */
  public Variant tolerance(double value) {
    return new Variant(name, contender.tolerance(value), setting);
  }

  /** The name in tables and figures. */
  public String name() {
    return name;
  }

  /** Variants with the same word here share a problem's system. */
  String settingName() {
    return setting == null ? "standard" : setting.name();
  }

  NonsmoothSystem systemOf(Problem problem) {
    return setting == null ? NonsmoothSystem.of(problem) : NonsmoothSystem.of(problem, setting);
  }

  Map<String, String> options() {
    Map<String, String> options = new LinkedHashMap<>();
    options.put("setting", settingName());
    options.putAll(contender.options());
    return options;
  }

  @Override
  public String toString() {
    return name;
  }
}
