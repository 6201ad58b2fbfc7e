package dev.crease.study;

import dev.crease.files.OutputFiles;
import dev.crease.method.Method;
import dev.crease.method.Preset;
import dev.crease.model.Problem;
import dev.crease.system.Setting;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The words for studies. In plain Java, {@code import static dev.crease.study.Studies.*}. */
public final class Studies {
  private Studies() {}

  /** Begins a study of these problems, which need different names. */
  public static Study study(Problem... problems) {
    return study(List.of(problems));
  }

  /** Begins a study of these problems, which need different names. */
  public static Study study(List<Problem> problems) {
    return new Study(problems);
  }

  /** A method on each problem's standard system. */
  public static Variant variant(Method method) {
    return Variant.of(method);
  }

  /** A method in a setting, named like "mixLM-Para". */
  public static Variant variant(Method method, Setting setting) {
    return Variant.of(method).in(setting);
  }

  /** Any other solver. */
  public static Variant variant(String name, OutsideSolver solver) {
    return Variant.of(name, solver);
  }

  /** The article's six variants with the parameters of Experiment 1. */
  public static List<Variant> paperVariants() {
    return paperVariants(Preset.EXPERIMENT_1);
  }

  /** mixLM and FBLM in Para with λ = 1, Var1 and Var2, in the order of the article's tables. */
  public static List<Variant> paperVariants(Preset preset) {
    return paperVariants(method -> method.preset(preset));
  }

  /** The six variants, changed alike: {@code paperVariants(m -> m.iterationLimit(500))}. */
  public static List<Variant> paperVariants(UnaryOperator<Method> change) {
    List<Variant> variants = new ArrayList<>();
    for (Setting setting : List.of(Setting.para(1), Setting.var1(), Setting.var2())) {
      variants.add(variant(change.apply(Method.mixLm()), setting));
      variants.add(variant(change.apply(Method.fbLm()), setting));
    }
    return List.copyOf(variants);
  }

  /** Reads what {@link Results#save} or {@link Study#savedTo} wrote. */
  public static Results readResults(String file) {
    return readResults(OutputFiles.path(file));
  }

  /** Reads what {@link Results#save} or {@link Study#savedTo} wrote. */
  public static Results readResults(Path file) {
    return new SavedStudy(file).read();
  }
}
