package dev.crease.notebook.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A picture at 400 dots an inch, which knows its size on paper. */
final class PngCanvas implements Canvas {
  private static final int DOTS_AN_INCH = 400;
  private static final double SCALE = DOTS_AN_INCH / 72.0;
  private static final String METADATA_FORMAT = "javax_imageio_png_1.0";

  private final BufferedImage image;
  private final Graphics2D graphics;

  private PngCanvas(double width, double height) {
    image =
        new BufferedImage(
            (int) Math.round(width * SCALE),
            (int) Math.round(height * SCALE),
            BufferedImage.TYPE_3BYTE_BGR);
    graphics = image.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    graphics.scale(SCALE, SCALE);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
  }

  static byte[] draw(Layout layout) throws IOException {
    PngCanvas canvas = new PngCanvas(layout.width(), layout.height());
    Painter.paint(layout, canvas);
    canvas.graphics.dispose();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(new IIOImage(canvas.image, null, canvas.resolution(writer)));
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }

  @Override
  public void stroke(Shape shape, Pen pen) {
    graphics.setColor(new Color(pen.colour()));
    graphics.setStroke(pen.stroke(1));
    graphics.draw(shape);
  }

  @Override
  public void fill(Shape shape, int colour, double opacity) {
    graphics.setColor(new Color(colour | ((int) Math.round(255 * opacity) << 24), true));
    graphics.fill(shape);
  }

  @Override
  public void text(Text text) {
    for (Typeface.Run run : Typeface.runs(text.words(), text.size())) {
      AffineTransform place = text.placement();
      place.translate(run.x(), -run.rise());
      place.scale(run.size(), run.size());
      fill(place.createTransformedShape(run.face().outline(run.text())), text.colour(), 1);
    }
  }

  private IIOMetadata resolution(ImageWriter writer) throws IOException {
    String dotsAMetre = Long.toString(Math.round(DOTS_AN_INCH / 0.0254));
    IIOMetadataNode size = new IIOMetadataNode("pHYs");
    size.setAttribute("pixelsPerUnitXAxis", dotsAMetre);
    size.setAttribute("pixelsPerUnitYAxis", dotsAMetre);
    size.setAttribute("unitSpecifier", "meter");
    IIOMetadataNode root = new IIOMetadataNode(METADATA_FORMAT);
    root.appendChild(size);
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
    metadata.mergeTree(METADATA_FORMAT, root);
    return metadata;
  }
}
