package dev.weir.sample.gzip;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.sample.terminal.StatusLine;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class ParallelGzipTest {
  /** Returns random words, which repeat across blocks. */
  private static byte[] text(int length) {
    Random random = new Random(length);
    List<String> words = random.longs(1000).mapToObj(word -> Long.toString(word, 36)).toList();
    StringBuilder text = new StringBuilder();
    while (text.length() < length) {
      text.append(words.get(random.nextInt(words.size())));
    }
    return Arrays.copyOf(text.toString().getBytes(UTF_8), length);
  }

  private static byte[] pack(byte[] plain, int threads) throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    var totals = ParallelGzip.compress(new ByteArrayInputStream(plain), out, threads);
    assertThat(totals).isEqualTo(new ParallelGzip.Totals(plain.length, out.size()));
    return out.toByteArray();
  }

  private static byte[] unpack(byte[] packed) throws IOException {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
      return in.readAllBytes();
    }
  }

  @ParameterizedTest
  @ValueSource(
      ints = {0, 1, Block.WINDOW, Block.SIZE - 1, Block.SIZE, Block.SIZE + 1, 7 * Block.SIZE})
  void givesBackTheInputAtEveryBlockBoundary(int length) throws Exception {
    byte[] plain = text(length);
    assertThat(unpack(pack(plain, 3))).isEqualTo(plain);
  }

  @Test
  void givesBackInputThatDoesNotCompress() throws Exception {
    byte[] plain = new byte[40 * Block.SIZE + 5];
    new Random(1).nextBytes(plain);
    assertThat(unpack(pack(plain, 2))).isEqualTo(plain);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 32, 1000})
  void writesTheSameBytesOnAnyNumberOfThreads(int threads) throws Exception {
    byte[] plain = text(35 * Block.SIZE + 17);
    assertThat(pack(plain, threads)).isEqualTo(pack(plain, 1));
  }

  @Test
  void compressesWithinOnePercentOfOneDeflater() throws Exception {
    byte[] plain = text(10 * Block.SIZE);
    ByteArrayOutputStream serial = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(serial)) {
      out.write(plain);
    }
    assertThat(pack(plain, 4).length).isAtMost(serial.size() * 101 / 100);
  }

  @Test
  void aFailedReadIsThrownAndLeavesNoValidStream() {
    IOException failure = new IOException("bad sector");
    InputStream in =
        new InputStream() {
          private int left = 3 * Block.SIZE;

          @Override
          public int read() {
            throw new UnsupportedOperationException();
          }

          @Override
          public int read(byte[] bytes, int offset, int length) throws IOException {
            if (left <= 0) {
              throw failure;
            }
            left -= length;
            return length;
          }
        };
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThat(assertThrows(IOException.class, () -> ParallelGzip.compress(in, out, 2)))
        .isSameInstanceAs(failure);
    assertThrows(IOException.class, () -> unpack(out.toByteArray()));
  }

  @Test
  void progressShowsTheShareDoneAndIsWipedAtTheEnd() {
    StringWriter terminal = new StringWriter();
    try (Progress progress = new Progress(new StatusLine(new PrintWriter(terminal)), 8_000_000)) {
      progress.show("verifying", 2_000_000);
    }
    String line = "verifying 2.0 MB of 8.0 MB, 25%";
    assertThat(terminal.toString())
        .isEqualTo("\r" + line + "\r" + " ".repeat((line + "^C").length()) + "\r");
  }
}
