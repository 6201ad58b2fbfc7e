package dev.crease.gallery;

import dev.crease.model.Parameter;
import dev.crease.model.Problem;
import dev.crease.model.text.ModelText;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The models and tables that ship in the jar. */
final class Bundled {
  private Bundled() {}

  static Problem model(String name, Parameter... parameters) {
    return ModelText.parse(text(name + ".model"), parameters);
  }

  static String text(String file) {
    try (InputStream in = Objects.requireNonNull(Bundled.class.getResourceAsStream(file), file)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
