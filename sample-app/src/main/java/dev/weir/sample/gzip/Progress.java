package dev.weir.sample.gzip;

import java.io.Console;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;

/** A line on a terminal that shows how much has been read, and is wiped at the end. */
final class Progress implements AutoCloseable {
  private static final long PERIOD_NANOS = Duration.ofMillis(100).toNanos();

  private final PrintWriter terminal;
  private final long total;
  private long due = System.nanoTime();
  private int width;
  private boolean closed;

  /** Creates the line. A {@code total} of 0 means that the size is unknown. */
  Progress(PrintWriter terminal, long total) {
    this.terminal = terminal;
    this.total = total;
  }

  @SuppressWarnings("SystemConsoleNull") // It is null without a terminal on Java 17 and 25.
  static boolean onTerminal() {
    Console console = System.console();
    try {
      // From Java 22 there may be a console without a terminal, and a method that tells.
      return console != null && (boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  synchronized void show(String activity, long bytes) {
    long now = System.nanoTime();
    if (closed || now - due < 0) {
      return;
    }
    due = now + PERIOD_NANOS;
    String line = String.format(Locale.ROOT, "%s %.1f MB", activity, bytes / 1e6);
    if (total > 0 && bytes <= total) {
      line += String.format(Locale.ROOT, " of %.1f MB, %d%%", total / 1e6, 100 * bytes / total);
    }
    terminal.append('\r').append(line).append(" ".repeat(Math.max(0, width - line.length())));
    terminal.flush();
    width = line.length();
  }

  @Override
  public synchronized void close() {
    if (!closed && width > 0) {
      // The terminal echoes a Ctrl-C just after the line.
      terminal.append('\r').append(" ".repeat(width + "^C".length())).append('\r').flush();
    }
    closed = true;
  }
}
