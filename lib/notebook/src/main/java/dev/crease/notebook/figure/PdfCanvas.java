package dev.crease.notebook.figure;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.util.Matrix;

/** A one-page PDF 1.4 with its fonts embedded, and without a date. */
final class PdfCanvas implements Canvas {
  private static final int ROUND_JOIN = 1;

  private final PDDocument document;
  private final PDPageContentStream out;
  private final Map<Typeface, PDFont> fonts = new HashMap<>();

  private PdfCanvas(PDDocument document, PDPageContentStream out) {
    this.document = document;
    this.out = out;
  }

  static byte[] draw(Layout layout) throws IOException {
    try (PDDocument document = new PDDocument()) {
      PDPage page = new PDPage(new PDRectangle((float) layout.width(), (float) layout.height()));
      document.addPage(page);
      // The identifier would otherwise come from the clock.
      document.setDocumentId(0L);
      document.getDocumentInformation().setSubject(String.join(" ", layout.notes()));
      try (PDPageContentStream out = new PDPageContentStream(document, page)) {
        out.transform(new Matrix(1, 0, 0, -1, 0, (float) layout.height()));
        out.setLineJoinStyle(ROUND_JOIN);
        Painter.paint(layout, new PdfCanvas(document, out));
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes, CompressParameters.NO_COMPRESSION);
      return bytes.toByteArray();
    }
  }

  @Override
  public void stroke(Shape shape, Pen pen) {
    isolated(
        () -> {
          out.setStrokingColor(new Color(pen.colour()));
          out.setLineWidth((float) pen.width());
          out.setLineDashPattern(pen.dashLengths(1), 0);
          trace(shape);
          out.stroke();
        });
  }

  @Override
  public void fill(Shape shape, int colour, double opacity) {
    isolated(
        () -> {
          if (opacity < 1) {
            PDExtendedGraphicsState clear = new PDExtendedGraphicsState();
            clear.setNonStrokingAlphaConstant((float) opacity);
            out.setGraphicsStateParameters(clear);
          }
          out.setNonStrokingColor(new Color(colour));
          trace(shape);
          out.fillEvenOdd();
        });
  }

  @Override
  public void text(Text text) {
    isolated(
        () -> {
          out.setNonStrokingColor(new Color(text.colour()));
          out.beginText();
          for (Typeface.Run run : Typeface.runs(text.words(), text.size())) {
            AffineTransform place = text.placement();
            place.translate(run.x(), -run.rise());
            place.scale(1, -1);
            out.setFont(font(run.face()), (float) run.size());
            out.setTextMatrix(new Matrix(place));
            out.showText(run.text());
          }
          out.endText();
        });
  }

  private PDFont font(Typeface face) throws IOException {
    PDFont font = fonts.get(face);
    if (font == null) {
      font = PDType0Font.load(document, face.open(), true);
      fonts.put(face, font);
    }
    return font;
  }

  private void trace(Shape shape) throws IOException {
    float[] at = new float[6];
    for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
      int type = path.currentSegment(at);
      for (int i = 0; i < at.length; i++) {
        at[i] = Math.round(100 * at[i]) / 100f;
      }
      switch (type) {
        case PathIterator.SEG_MOVETO -> out.moveTo(at[0], at[1]);
        case PathIterator.SEG_LINETO -> out.lineTo(at[0], at[1]);
        case PathIterator.SEG_CUBICTO -> out.curveTo(at[0], at[1], at[2], at[3], at[4], at[5]);
        case PathIterator.SEG_CLOSE -> out.closePath();
        default -> throw new IllegalStateException("Only glyphs have quadratic curves.");
      }
    }
  }

  private void isolated(Drawing drawing) {
    try {
      out.saveGraphicsState();
      drawing.draw();
      out.restoreGraphicsState();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private interface Drawing {
    void draw() throws IOException;
  }
}
