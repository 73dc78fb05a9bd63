package dev.weir.processor.cli;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the encoding of a file. A byte-order mark decides; without one, zero bytes give UTF-16 and
 * UTF-32 away, since both formats begin in ASCII. The rest is UTF-8 or, failing that, Latin-1,
 * which serves for any code page because only comments and opaque labels go beyond ASCII.
 */
final class TextDecoder {
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  /** The widest first, since the start of a UTF-32 file also passes for UTF-16. */
  private static final List<Charset> WIDE =
      List.of(
          Charset.forName("UTF-32LE"),
          Charset.forName("UTF-32BE"),
          StandardCharsets.UTF_16LE,
          StandardCharsets.UTF_16BE);

  private TextDecoder() {}

  static String decode(byte[] bytes) {
    for (Charset charset : WIDE) {
      int mark = markLength(bytes, charset);
      if (mark > 0 || startsInAscii(bytes, charset)) {
        return new String(bytes, mark, bytes.length - mark, charset);
      }
    }
    int mark = markLength(bytes, StandardCharsets.UTF_8);
    String text = new String(bytes, mark, bytes.length - mark, StandardCharsets.UTF_8);
    boolean malformed = text.indexOf('\uFFFD') >= 0;
    return malformed
        ? new String(bytes, mark, bytes.length - mark, StandardCharsets.ISO_8859_1)
        : text;
  }

  private static int markLength(byte[] bytes, Charset charset) {
    byte[] mark = String.valueOf(BYTE_ORDER_MARK).getBytes(charset);
    return Arrays.equals(Arrays.copyOf(bytes, mark.length), mark) && bytes.length >= mark.length
        ? mark.length
        : 0;
  }

  private static boolean startsInAscii(byte[] bytes, Charset charset) {
    String start = new String(bytes, 0, Math.min(bytes.length, 4), charset);
    return !start.isEmpty() && start.charAt(0) > 0 && start.charAt(0) < 0x80;
  }
}
