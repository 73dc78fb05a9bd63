package dev.weir.runtime.snapshot;

import dev.weir.Snapshot;
import dev.weir.planner.table.Holding;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Puts a snapshot into words. */
final class Text {
  private Text() {}

  static String of(Report report) {
    List<String> lines = new ArrayList<>();
    lines.add(
        report.connector()
            + ": "
            + count(report.steps(), "step", "steps")
            + ", "
            + count(report.losses(), "loss", "losses"));
    if (report.failure() != null) {
      lines.add("failed with " + report.failure());
    }
    if (!report.endedPorts().isEmpty()) {
      lines.add("ended: " + String.join(", ", report.endedPorts()));
    }
    Snapshot.Stage bottleneck = report.bottleneck();
    if (bottleneck != null) {
      lines.add("held up by stage " + bottleneck.name());
    }
    addWaits(report, lines);
    buffers(report).forEach(parts -> lines.add(String.join(" ", parts)));
    report
        .lossesByChannel()
        .forEach(
            (channel, lost) -> {
              if (lost > 0) {
                lines.add(channel + " has lost " + lost);
              }
            });
    return String.join("\n  ", lines);
  }

  private static void addWaits(Report report, List<String> lines) {
    Iterator<Snapshot.Waiter> waiters = report.waiters().iterator();
    for (Waits.AtPort queue : report.waits().queues()) {
      for (String name : queue.names()) {
        lines.add(
            "thread \""
                + name
                + "\" waits at "
                + queue.port()
                + " for "
                + waiters.next().waitsFor());
      }
      if (queue.futures() > 0) {
        lines.add(
            futures(queue.futures())
                + " at "
                + queue.port()
                + " for "
                + queue.region().awaitedAt(queue.gate()));
      }
    }
  }

  static String futures(int count) {
    return count(count, "future waits", "futures wait");
  }

  /** Describes each buffer: what it is, and then its state. */
  static List<List<String>> buffers(Report report) {
    List<List<String>> words = new ArrayList<>();
    Iterator<Snapshot.Stage> stages = report.stages().iterator();
    for (int i = 0; i < report.table().buffers().size(); i++) {

      Holding holding = report.table().buffers().get(i).buffering().holding();
      Snapshot.Buffer buffer = report.buffers().get(i);
      String fill =
          buffer.size() + (buffer.isUnbounded() ? " (unbounded)" : " of " + buffer.capacity());
      if (holding instanceof Holding.Stage) {
        words.add(List.of("stage " + buffer.name(), "holds " + fill, threads(stages.next())));
      } else if (holding instanceof Holding.Subscribers) {
        words.add(List.of("subscribers of " + buffer.name(), "hold " + fill));
      } else if (holding instanceof Holding.Throttle) {
        words.add(List.of("throttle " + buffer.name(), "has used " + fill + " permits"));
      } else {
        String kind = holding instanceof Holding.Batch ? "batch " : "fifo ";
        words.add(List.of(kind + buffer.name(), "holds " + fill));
      }
    }
    return words;
  }

  private static String threads(Snapshot.Stage stage) {
    return "(threads: "
        + stage.busy()
        + " busy, "
        + stage.blocked()
        + " blocked, "
        + stage.idle()
        + " idle)";
  }

  static String count(long count, String one, String several) {
    return count + " " + (count == 1 ? one : several);
  }
}
