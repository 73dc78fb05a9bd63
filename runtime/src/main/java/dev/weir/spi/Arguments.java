package dev.weir.spi;

import static java.util.Objects.requireNonNull;

import dev.weir.spi.Settings.SettingKey;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Looks up a builder's settings for one connector, and notices those that fit nothing in it. */
final class Arguments {
  private final Map<SettingKey, Object> given;
  private final Map<SettingKey, Object> used = new HashMap<>();

  Arguments(Settings settings) {
    given = new LinkedHashMap<>(settings.values);
  }

  /** Returns the value for a member of a family, or else the one for the whole family. */
  @Nullable Object find(SettingKey key) {
    Object value = used.get(key);
    if (value != null) {
      return value;
    }
    value = given.containsKey(key) ? given.get(key) : given.get(key.forAll());
    if (value instanceof Settings.ByIndex byIndex) {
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

  Object get(SettingKey key) {
    Object value = find(key);
    if (value == null) {
      throw Settings.missing(key);
    }
    return value;
  }

  Scope scope(List<Integer> indices) {
    return new Scope() {
      @Override
      @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
      public <V> V get(String setting) {
        return (V) Arguments.this.get(new SettingKey(setting, indices));
      }
    };
  }

  void requireAllUsed(String connector) {
    for (SettingKey key : given.keySet()) {
      if (!key.indices().isEmpty() && !used.containsKey(key)) {
        throw new IllegalArgumentException(
            "the builder was given " + key.label() + ", but " + connector + " has no such index");
      }
    }
  }
}
