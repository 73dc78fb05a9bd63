package dev.weir.sample.terminal;

import java.io.Console;
import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.function.Supplier;

/** A line that is redrawn in place a few times a second, and is wiped at the end. */
public final class StatusLine implements AutoCloseable {
  private static final long PERIOD_NANOS = Duration.ofMillis(100).toNanos();

  private final PrintWriter terminal;
  private long due = System.nanoTime();
  private int width;
  private boolean closed;

  /**
   * Creates a line that is always shown.
   *
   * @param terminal where to draw it
   */
  public StatusLine(PrintWriter terminal) {
    this.terminal = terminal;
  }

  /**
   * Creates a line that is shown only if the program runs on a terminal.
   *
   * @param writer where to draw it
   * @return the line
   */
  public static StatusLine ifOnTerminal(PrintWriter writer) {
    return new StatusLine(onTerminal() ? writer : new PrintWriter(Writer.nullWriter()));
  }

  @SuppressWarnings("SystemConsoleNull") // It is null without a terminal on Java 17 and 25.
  private static boolean onTerminal() {
    Console console = System.console();
    try {
      // From Java 22 there may be a console without a terminal, and a method that tells.
      return console != null && (boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  /**
   * Redraws the line, unless that was done a moment ago.
   *
   * @param text gives the text, if it is needed
   */
  public synchronized void show(Supplier<String> text) {
    long now = System.nanoTime();
    if (closed || now - due < 0) {
      return;
    }
    due = now + PERIOD_NANOS;
    String line = text.get();
    terminal.append('\r').append(line).append(" ".repeat(Math.max(0, width - line.length())));
    terminal.flush();
    width = line.length();
  }

  /** Makes room for other text. The next {@link #show} draws the line again. */
  public synchronized void wipe() {
    if (width > 0) {
      // The terminal echoes a Ctrl-C just after the line.
      terminal.append('\r').append(" ".repeat(width + "^C".length())).append('\r').flush();
    }
    width = 0;
    due = System.nanoTime();
  }

  @Override
  public synchronized void close() {
    wipe();
    closed = true;
  }
}
