package dev.weir.processor.emit;

import java.io.IOException;
import java.io.Writer;
import javax.annotation.processing.Filer;
import javax.lang.model.element.Element;

/**
 * A generated source file.
 *
 * @param name the class's qualified name
 */
public record JavaSource(String name, String text) {
  /** Writes the file in ASCII, so that it means the same whatever the compiler's encoding. */
  public void write(Filer filer, Element origin) throws IOException {
    StringBuilder ascii = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < 0x80) {
        ascii.append(c);
      } else {
        ascii.append(String.format("\\u%04x", (int) c));
      }
    }
    try (Writer writer = filer.createSourceFile(name, origin).openWriter()) {
      writer.append(ascii);
    }
  }
}
