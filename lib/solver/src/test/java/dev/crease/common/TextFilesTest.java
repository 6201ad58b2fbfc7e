package dev.crease.common;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
  private static final String TEXT = "größe² × 3 – 1 €\r\n";

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsAfterAByteOrderMark(String charset) {
    assertEquals(TEXT, TextFiles.decode(("\uFEFF" + TEXT).getBytes(Charset.forName(charset)), "f"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void readsWithoutAMark(String charset) {
    assertEquals(TEXT, TextFiles.decode(TEXT.getBytes(Charset.forName(charset)), "f"));
  }

  @Test
  void keepsUtf8BesideAStrayByteOfWindows1252() {
    Charset legacy = Charset.forName("windows-1252");
    String mixed =
        new String("Gauß ≤ 😀".getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1)
            + " café";
    assertEquals(
        "Gauß ≤ 😀 café", TextFiles.decode(mixed.getBytes(StandardCharsets.ISO_8859_1), "f"));
    // The last two bytes happen to be valid UTF-8.
    assertEquals("Maß + Maß²", TextFiles.decode("Maß + Maß²".getBytes(legacy), "f"));
  }

  @Test
  void namesWhatIsWrongWithAFile(@TempDir Path folder) throws IOException {
    assertRefused(folder, "is a folder");
    assertRefused(folder.resolve("absent"), "There is no file");
    assertRefused(Files.write(folder.resolve("big"), new byte[1_000_001]), "limit of 1 MB");
    assertRefused(
        Files.write(folder.resolve("zip"), new byte[] {80, 75, 3, 4, 0, 0}), "not a text");
    assertRefused(Files.write(folder.resolve("cut"), new byte[] {-1, -2, 65, 0, 66}), "damaged");
  }

  private static void assertRefused(Path file, String words) {
    String message = assertThrows(InputException.class, () -> TextFiles.read(file, 1)).getMessage();
    assertTrue(message.contains(words) && message.contains(file.toString()), message);
  }
}
