package dev.weir.processor.emit.report;

import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Spelling;
import dev.weir.planner.table.Buffering;
import dev.weir.planner.table.Call;
import dev.weir.planner.table.Holding;
import dev.weir.planner.table.Setting;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The words for buffers, times and ranks, which all reports share. They are plain text. */
final class Labels {
  private record Unit(String symbol, long nanos) {}

  private static final List<Unit> UNITS =
      List.of(
          new Unit("d", TimeUnit.DAYS.toNanos(1)),
          new Unit("h", TimeUnit.HOURS.toNanos(1)),
          new Unit("m", TimeUnit.MINUTES.toNanos(1)),
          new Unit("s", TimeUnit.SECONDS.toNanos(1)),
          new Unit("ms", TimeUnit.MILLISECONDS.toNanos(1)),
          new Unit("us", TimeUnit.MICROSECONDS.toNanos(1)));

  private Labels() {}

  /** Writes a time in the largest unit that it is a whole number of. */
  static String time(long nanos) {
    for (Unit unit : UNITS) {
      if (nanos > 0 && nanos % unit.nanos() == 0) {
        return nanos / unit.nanos() + unit.symbol();
      }
    }
    return nanos + "ns";
  }

  /** Returns {@code 1st} for rank 0. */
  static String rank(int rank) {
    int place = rank + 1;
    int last = place / 10 % 10 == 1 ? 0 : place % 10;
    return place + (last == 1 ? "st" : last == 2 ? "nd" : last == 3 ? "rd" : "th");
  }

  /** Returns what a buffer's figure says. */
  static String of(Buffering buffering) {
    Holding holding = buffering.holding();
    String name = buffering.name().isEmpty() ? "" : buffering.name() + ": ";
    if (holding instanceof Holding.Queue queue) {
      String places = places(buffering);
      return queue.delay() == 0
          ? places
          : places + (places.isEmpty() ? "" : ", ") + "after " + time(queue.delay());
    } else if (holding instanceof Holding.Throttle throttle) {
      return name + buffering.capacity() + " per " + time(throttle.per());
    } else if (holding instanceof Holding.Batch batch) {
      String within =
          batch.within() == Holding.Batch.NEVER ? "" : " within " + time(batch.within());
      return name + "batch of " + buffering.capacity() + within;
    } else if (holding instanceof Holding.Stage stage) {
      Call key = stage.key();
      return Spelling.indexed(stage.body().name(), stage.body().indices())
          + (stage.threads() == 1 ? "" : " ×" + stage.threads())
          + (key == null ? "" : ", by " + key.name())
          + (stage.ordered() ? "" : ", unordered")
          + (stage.many() ? ", many" : "");
    }
    return buffering.name();
  }

  /** Shows what a fifo starts with as dots, and its capacity unless that is always 1. */
  private static String places(Buffering buffering) {
    int size = buffering.initialSize();
    String dots = size <= 3 ? "●".repeat(size) : size + "●";
    Setting setting = buffering.setting();
    if (buffering.capacity() == 1 && setting == null) {
      return dots;
    }
    String name = setting == null ? "" : setting.name().replaceFirst("Capacity$", "") + ": ";
    String capacity =
        buffering.capacity() == Buffering.UNBOUNDED ? "∞" : String.valueOf(buffering.capacity());
    return name + (size == 0 ? "" : dots + " of ") + capacity;
  }

  /** Tells whether a channel's function picks one of its outputs. */
  static boolean isPartition(Channel channel) {
    return channel.buffering() == null
        && channel.automaton().transitions().stream()
            .anyMatch(t -> t.mark() == Automaton.Mark.PICKED);
  }
}
