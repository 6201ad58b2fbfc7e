package dev.crease.notebook.figure;

import dev.crease.common.InputException;
import dev.crease.notebook.text.Script;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A font from the class path. The system's fonts are never asked, so text is measured and drawn
 * alike on every machine, even one that has none.
 */
final class Typeface {
  private static final Typeface MAIN =
      new Typeface("/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf");
  private static final Typeface SIGNS =
      new Typeface("/net/sf/jasperreports/fonts/dejavu/DejaVuSans.ttf");
  private static final double SCRIPT_SIZE = 0.72;
  private static final int LONGEST_TEXT = 5000;

  private final String resource;
  private @Nullable TrueTypeFont font;

  /** Text in one font and size, so far right of the start and above the baseline. */
  record Run(Typeface face, String text, double size, double x, double rise) {}

  private Typeface(String resource) {
    this.resource = resource;
  }

  static double sizeOf(Script part, double size) {
    return part.level() == 0 ? size : SCRIPT_SIZE * size;
  }

  static double riseOf(Script part, double size) {
    return size * (part.level() > 0 ? 0.38 : part.level() < 0 ? -0.18 : 0);
  }

  /** A sign that neither font has is spelled out as its code, such as [U+4E2D]. */
  static List<Run> runs(String words, double size) {
    List<Run> runs = new ArrayList<>();
    double x = 0;
    double middle = 0;
    for (Script part : Script.split(words)) {
      boolean open = false;
      for (int c : part.text().codePoints().toArray()) {
        Typeface face = MAIN.glyph(c) == 0 && SIGNS.glyph(c) != 0 ? SIGNS : MAIN;
        String sign =
            face.glyph(c) != 0 ? Character.toString(c) : String.format(Locale.ROOT, "[U+%04X]", c);
        double scale = sizeOf(part, size);
        boolean accent = Character.getType(c) == Character.NON_SPACING_MARK && face.glyph(c) != 0;
        // An accent, as in ν̂, is centred on the sign before it.
        double at = accent ? middle - scale * face.outline(sign).getBounds2D().getCenterX() : x;
        Run run = new Run(face, sign, scale, at, riseOf(part, size));
        middle = accent ? middle : x + face.advance(sign) * scale / 2;
        x += face.advance(sign) * scale;
        if (open && !accent && runs.get(runs.size() - 1).face.equals(face)) {
          Run last = runs.remove(runs.size() - 1);
          run = new Run(face, last.text + sign, last.size, last.x, last.rise);
        }
        open = !accent;
        runs.add(run);
      }
    }
    return runs;
  }

  static double width(String words, double size) {
    return runs(words, size).stream().mapToDouble(r -> r.face.advance(r.text) * r.size).sum();
  }

  static double widest(List<String> lines, double size) {
    return lines.stream().mapToDouble(line -> width(line, size)).max().orElse(0);
  }

  /** Lines no wider than the room, broken at spaces where there are any; none for no text. */
  static List<String> wrap(String words, double size, double room) {
    if (words.length() > LONGEST_TEXT) {
      throw new InputException(
          "A figure has no room for a text of more than %s characters, such as '%s…'."
              .formatted(LONGEST_TEXT, words.substring(0, 40)));
    }
    List<String> lines = new ArrayList<>();
    int start = 0;
    while (start < words.length()) {
      int end = words.offsetByCodePoints(start, 1);
      double used = width(words.substring(start, end), size);
      while (end < words.length()) {
        int further = words.offsetByCodePoints(end, 1);
        used += width(words.substring(end, further), size);
        if (used > room) {
          int space = words.lastIndexOf(' ', end);
          end = space > start ? space + 1 : end;
          break;
        }
        end = further;
      }
      lines.add(words.substring(start, end).strip());
      start = end;
    }
    return lines;
  }

  /** A font of the caller's own, since a PDF reads from it while it is saved. */
  TrueTypeFont open() throws IOException {
    try (InputStream in = Typeface.class.getResourceAsStream(resource)) {
      TrueTypeFont parsed =
          new TTFParser().parse(new RandomAccessReadBuffer(Objects.requireNonNull(in, resource)));
      // Ligatures would differ from the measured widths.
      parsed.setEnableGsub(false);
      return parsed;
    }
  }

  /** The outline of the text at size 1, with y downward. */
  Shape outline(String text) {
    Path2D outline = new Path2D.Double();
    double x = 0;
    for (int c : text.codePoints().toArray()) {
      int glyph = glyph(c);
      double scale = 1.0 / ask(TrueTypeFont::getUnitsPerEm);
      AffineTransform place = new AffineTransform(scale, 0, 0, -scale, x, 0);
      outline.append(
          ask(ttf -> pathOf(ttf.getGlyph().getGlyph(glyph))).getPathIterator(place), false);
      x += advance(Character.toString(c));
    }
    return outline;
  }

  private static Shape pathOf(@Nullable GlyphData glyph) {
    return glyph == null ? new Path2D.Double() : glyph.getPath();
  }

  private double advance(String text) {
    return text.codePoints()
        .map(this::glyph)
        .mapToDouble(id -> ask(ttf -> ttf.getAdvanceWidth(id) / (double) ttf.getUnitsPerEm()))
        .sum();
  }

  private int glyph(int codePoint) {
    return ask(ttf -> ttf.getUnicodeCmapLookup().getGlyphId(codePoint));
  }

  private synchronized <T> T ask(Question<T> question) {
    try {
      if (font == null) {
        font = open();
      }
      return question.to(font);
    } catch (IOException e) {
      throw new UncheckedIOException("The font " + resource + " is damaged.", e);
    }
  }

  private interface Question<T> {
    T to(TrueTypeFont font) throws IOException;
  }
}
