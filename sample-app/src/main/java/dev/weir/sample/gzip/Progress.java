package dev.weir.sample.gzip;

import dev.weir.sample.terminal.StatusLine;
import java.util.Locale;

/** Shows how much has been read. A {@code total} of 0 means that the size is unknown. */
record Progress(StatusLine line, long total) implements AutoCloseable {
  void show(String activity, long bytes) {
    line.show(() -> String.format(Locale.ROOT, "%s %.1f MB", activity, bytes / 1e6) + share(bytes));
  }

  private String share(long bytes) {
    return total > 0 && bytes <= total
        ? String.format(Locale.ROOT, " of %.1f MB, %d%%", total / 1e6, 100 * bytes / total)
        : "";
  }

  @Override
  public void close() {
    line.close();
  }
}
