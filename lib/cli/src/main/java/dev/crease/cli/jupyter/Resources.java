package dev.crease.cli.jupyter;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.crease.common.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** Texts that the build puts into the jar. */
@Internal
public final class Resources {
  private Resources() {}

  /** The imports and the set-up that precede the first cell: IJava's, and then Crease's. */
  public static String startupScript() throws IOException {
    return text("/ijava-jshell-init.jshell") + "\n" + text("/dev/crease/cli/kernel/startup.jsh");
  }

  static String kernelDefinition() throws IOException {
    return text("/dev/crease/cli/kernel/kernel.json");
  }

  static String pageTemplate() throws IOException {
    return text("page.html.j2");
  }

  static String mathJax() throws IOException {
    return text("/META-INF/resources/webjars/mathjax/3.2.2/es5/tex-svg-full.js");
  }

  private static String text(String name) throws IOException {
    try (InputStream stream = Resources.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(stream, name).readAllBytes(), UTF_8);
    }
  }
}
