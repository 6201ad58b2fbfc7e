package dev.crease.cli.jupyter;

import dev.crease.common.InputException;
import dev.crease.common.Internal;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/**
 * Where this copy of Crease is.
 *
 * @param jar the jar of the command line
 * @param root the checkout or the unpacked archive; for an installed kernel, the current folder
 */
@Internal
public record Home(Path jar, Path root) {
  private static final Path IN_CHECKOUT = Path.of("lib", "cli", "target");

  /** The copy that is running. */
  public static Home find() {
    Path jar;
    try {
      jar = Path.of(Home.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
    Path folder = Objects.requireNonNull(jar.getParent());
    if (folder.endsWith(IN_CHECKOUT)) {
      return new Home(jar, folder.resolve("../../..").normalize());
    }
    boolean archive = Files.isDirectory(folder.resolve("notebooks"));
    return new Home(jar, archive ? folder : Path.of("").toAbsolutePath());
  }

  /** The {@code java} that runs this program, which must be able to compile cells. */
  public static Path java() {
    if (ModuleLayer.boot().findModule("jdk.jshell").isEmpty()) {
      throw new InputException(
          "Notebooks need a JDK, and this Java is only a runtime: install one from"
              + " https://adoptium.net.");
    }
    return Path.of(System.getProperty("java.home"), "bin", "java");
  }

  /** A path as short as it can be typed from the current folder. */
  public static Path shown(Path path) {
    Path here = Path.of("").toAbsolutePath();
    return path.startsWith(here) ? here.relativize(path) : path;
  }

  /** The notebooks that come with Crease. */
  public Path notebooks() {
    Path notebooks = root.resolve("notebooks");
    if (!Files.isDirectory(notebooks)) {
      throw new InputException("There is no folder " + notebooks + ". Say which one you mean.");
    }
    return notebooks;
  }

  /** The folder for everything that is generated. */
  public Path build() {
    return root.resolve("target");
  }
}
