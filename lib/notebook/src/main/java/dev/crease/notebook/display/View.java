package dev.crease.notebook.display;

import dev.crease.common.Internal;

/**
 * A value as a notebook shows it.
 *
 * @param type the MIME type of {@code rich}
 * @param plain for a front end that shows only text
 */
@Internal
public record View(String type, String rich, String plain) {
  static View html(String html, String plain) {
    return new View("text/html", html, plain);
  }

  static View svg(String svg, String plain) {
    return new View("image/svg+xml", svg, plain);
  }

  static View mathematics(String latex, String plain) {
    return new View("text/latex", "$\\displaystyle " + latex + "$", plain);
  }
}
