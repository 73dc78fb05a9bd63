package dev.weir.sample;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;

/** What a command did. */
record Run(int status, String out, String err) {
  static Run of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.commandLine()
            .setOut(new PrintWriter(out, true))
            .setErr(new PrintWriter(err, true))
            .execute(Stream.of(args).map(Object::toString).toArray(String[]::new));
    return new Run(status, out.toString(), err.toString());
  }

  /** Waits for a process that prints little. */
  static Run of(Process process) throws IOException, InterruptedException {
    try {
      return new Run(
          process.waitFor(),
          new String(process.getInputStream().readAllBytes(), UTF_8),
          new String(process.getErrorStream().readAllBytes(), UTF_8));
    } finally {
      process.destroyForcibly();
    }
  }

  List<String> lines() {
    assertThat(err).isEmpty();
    assertThat(status).isEqualTo(0);
    return out.lines().toList();
  }

  void assertFailedWith(String line) {
    assertThat(err.lines().toList()).containsExactly(line);
    assertThat(out).isEmpty();
    assertThat(status).isNotEqualTo(0);
  }
}
