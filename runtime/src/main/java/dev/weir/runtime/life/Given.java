package dev.weir.runtime.life;

import dev.weir.planner.table.Setting;
import dev.weir.runtime.threads.Clock;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadFactory;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a builder has been given. A setting with no indices stands for all members of its family.
 */
public final class Given {
  /** The replicas of a component. */
  public record Replicas(int count, IntFunction<?> factory) {}

  /** What gives each member of a family, one index at a time. */
  public record ByIndex(IntFunction<?> values) {}

  /** A throttle's permits, in a span of nanoseconds. */
  public record Rate(int permits, long per) {}

  /** Counts are integers, and times are longs, in nanoseconds. */
  final Map<Setting, Object> values = new LinkedHashMap<>();

  public @Nullable ThreadFactory threadFactory;
  public @Nullable Consumer<Object> onLoss;

  /** Null for the real one. */
  public @Nullable Clock clock;

  /** The later call wins, so a value for the whole family replaces those for its members. */
  public void set(String name, int[] indices, Object value) {
    List<Integer> boxed = new ArrayList<>();
    for (int index : indices) {
      boxed.add(index);
    }
    if (boxed.isEmpty()) {
      for (Iterator<Setting> keys = values.keySet().iterator(); keys.hasNext(); ) {
        if (keys.next().name().equals(name)) {
          keys.remove();
        }
      }
    }
    values.put(new Setting(name, boxed), value);
  }

  public static IllegalStateException missing(Setting key) {
    return new IllegalStateException(
        key.label() + " is not set; call " + key.name() + "(...) on the builder");
  }

  public static void requireInRange(String name, int value, int min, int max) {
    if (value < min || value > max) {
      String range = max == Integer.MAX_VALUE ? "at least " + min : "in " + min + ".." + max;
      throw new IllegalArgumentException(name + " is " + value + ", but must be " + range);
    }
  }
}
