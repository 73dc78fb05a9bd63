package dev.weir.runtime.life;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.table.Setting;
import dev.weir.runtime.threads.Clock;
import dev.weir.runtime.threads.Helpers;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadFactory;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Looks up a builder's settings for one connector, and notices those that fit nothing in it. */
public final class Arguments {
  private final Map<Setting, Object> given;
  private final Map<Setting, Object> used = new HashMap<>();

  private final @Nullable Clock clock;
  final @Nullable ThreadFactory threadFactory;

  Arguments(Given settings) {
    clock = settings.clock;
    threadFactory = settings.threadFactory;
    given = settings.values.isEmpty() ? Map.of() : new LinkedHashMap<>(settings.values);
  }

  Clock clock() {
    return clock == null ? Helpers.clock() : clock;
  }

  /** Returns the value for a member of a family, or else the one for the whole family. */
  @Nullable Object find(Setting key) {
    Object value = used.get(key);
    if (value != null) {
      return value;
    }
    value = given.containsKey(key) ? given.get(key) : given.get(new Setting(key.name(), List.of()));
    if (value instanceof Given.ByIndex byIndex) {
      value = byIndex.values();
      for (int index : key.indices()) {
        value = ((IntFunction<?>) value).apply(index);
        requireNonNull(value, () -> "the builder's function gave null for " + key.label());
      }
    }
    if (value != null) {
      used.put(key, value);
    }
    return value;
  }

  public Object get(Setting key) {
    Object value = find(key);
    if (value == null) {
      throw Given.missing(key);
    }
    return value;
  }

  /**
   * Returns what the builder was given for a setting, if there is such, or else what was declared.
   */
  <V> V orDeclared(@Nullable Setting key, Class<V> type, V declared) {
    Object value = key == null ? null : find(key);
    return value == null ? declared : type.cast(value);
  }

  void requireAllUsed(String connector) {
    if (given.isEmpty()) {
      return;
    }
    for (Setting key : given.keySet()) {
      if (!key.indices().isEmpty() && !used.containsKey(key)) {
        throw new IllegalArgumentException(
            "the builder was given " + key.label() + ", but " + connector + " has no such index");
      }
    }
  }
}
