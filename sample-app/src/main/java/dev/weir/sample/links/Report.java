package dev.weir.sample.links;

import dev.weir.sample.terminal.StatusLine;
import java.io.PrintWriter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Prints what a crawl finds as it goes, and knows the exit status. */
final class Report {
  private static final int LONGEST_QUOTE = 200;

  /** What could move the cursor, start a line, or reorder the text on it. */
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{C}\\p{Zl}\\p{Zp}]");

  private final PrintWriter out;
  private final PrintWriter err;
  private final StatusLine status;
  private int checked;
  private int broken;
  private boolean unreachable;
  private boolean incomplete;

  Report(PrintWriter out, PrintWriter err, StatusLine status) {
    this.out = out;
    this.err = err;
    this.status = status;
  }

  void broken(Address page, String link, String reason) {
    broken++;
    print(out, page + ": " + link + " (" + reason + ")");
  }

  void cut(Address page) {
    print(err, "links: only the start of " + page + " was read; raise --max-bytes for the rest");
  }

  void unreachable(Address start, String reason) {
    unreachable = true;
    print(err, "links: cannot reach " + start + ": " + reason);
  }

  void incomplete() {
    incomplete = true;
  }

  void progress(int checked, int waiting) {
    this.checked = checked;
    status.show(() -> checked + " checked, " + waiting + " to go, " + broken + " broken");
  }

  /** Prints the totals, and returns the exit status. */
  int finish() {
    if (unreachable) {
      return 2;
    }
    if (incomplete) {
      print(err, "links: the site has more addresses; raise --max-addresses to check them");
    }
    print(
        out,
        count(checked, "address", "addresses")
            + " checked, "
            + count(broken, "broken link", "broken links"));
    if (broken > 0) {
      return 1;
    }
    return incomplete ? 2 : 0;
  }

  /** Cuts a text that came from the server to a length that one can read. */
  static String shorten(String text) {
    return text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "...";
  }

  static String printable(String text) {
    return UNPRINTABLE
        .matcher(text)
        .replaceAll(
            m -> Matcher.quoteReplacement(String.format("\\u{%x}", m.group().codePointAt(0))));
  }

  private static String count(int number, String one, String many) {
    return number + " " + (number == 1 ? one : many);
  }

  private void print(PrintWriter writer, String line) {
    status.wipe();
    writer.println(printable(line));
    writer.flush();
  }
}
