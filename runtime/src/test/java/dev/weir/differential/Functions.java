package dev.weir.differential;

import dev.weir.Failed;
import java.util.List;
import java.util.stream.IntStream;

/** The user's code in every random connector. The channel's number makes each use differ. */
public final class Functions {
  /** What every failing call throws, so that equal items fail equally. */
  @SuppressWarnings("StaticAssignmentOfThrowable")
  static final Exception FAILURE = new Exception("this item fails");

  private Functions() {}

  public static boolean filter(int channel, Object item) {
    return Math.floorMod(transform(channel, item), 3) != 0;
  }

  public static Integer transform(int channel, Object... items) {
    int hash = channel + 1;
    for (Object item : items) {
      hash = (hash + number(item)) * 0x9E3779B1;
      hash ^= hash >>> 15;
    }
    return hash;
  }

  private static int number(Object item) {
    if (item instanceof List<?> list) {
      return transform(-2, list.toArray());
    } else if (item instanceof Failed<?> failed) {
      return transform(-3, failed.item());
    }
    return item instanceof Integer number ? number : 7;
  }

  /** Half of its results are negative. */
  public static int partition(int channel, Object item) {
    return transform(channel, item) * 0x9E3779B1;
  }

  public static Integer key(int channel, Object item) {
    return Math.floorMod(transform(channel, item, item), 3);
  }

  static boolean fails(int channel, Object item) {
    return Math.floorMod(transform(channel, item), 3) == 0;
  }

  /** Starts each call of a stage. Some calls dawdle, so that others overtake them. */
  @SuppressWarnings("ThreadPriorityCheck")
  public static void work(int channel, Object item, boolean mayFail) throws Exception {
    if (transform(channel, item) % 2 == 0) {
      Thread.yield();
    }
    if (mayFail && fails(channel, item)) {
      throw FAILURE;
    }
  }

  public static List<Object> many(int channel, Object item) {
    int count = Math.floorMod(transform(channel, item, 1), 4);
    return IntStream.range(0, count).<Object>mapToObj(i -> transform(channel, item, i)).toList();
  }

  public static Integer initial(int channel) {
    return -1 - channel;
  }
}
