package dev.weir.spi;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadFactory;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What a generated builder has been given. Each name is that of a method of the builder. */
public final class Settings {
  /** A builder method and the indices that it was called with; none stands for all. */
  record SettingKey(String name, List<Integer> indices) {
    SettingKey(String name, int[] indices) {
      this(name, Arrays.stream(indices).boxed().toList());
    }

    SettingKey forAll() {
      return new SettingKey(name, List.of());
    }

    String label() {
      return name + indices.stream().map(i -> "[" + i + "]").collect(joining());
    }
  }

  record Replicas(int count, IntFunction<?> factory) {}

  record ByIndex(IntFunction<?> values) {}

  final Map<SettingKey, Object> values = new LinkedHashMap<>();
  private final Map<String, Integer> sizes = new HashMap<>();
  @Nullable ThreadFactory threadFactory;
  @Nullable Consumer<Object> onLoss;

  /** Creates empty settings. */
  public Settings() {}

  /**
   * Sets a lambda or a component.
   *
   * @param name the builder's method
   * @param value what it was given
   * @param indices which member of a family it is for
   */
  public void set(String name, Object value, int... indices) {
    SettingKey key = new SettingKey(name, indices);
    requireNonNull(value, name);
    // The later call wins, so a value for the whole family replaces those for its members.
    values.keySet().removeIf(other -> indices.length == 0 && other.name().equals(name));
    values.put(key, value);
  }

  /**
   * Sets the lambdas or components of a whole family.
   *
   * @param name the builder's method
   * @param byIndex gives each member, one index at a time
   */
  public void setEach(String name, IntFunction<?> byIndex) {
    set(name, new ByIndex(requireNonNull(byIndex, name)));
  }

  /**
   * Sets the replicas of a component.
   *
   * @param name the builder's method
   * @param replicas how many
   * @param factory gives each replica
   * @param indices which member of a family they are for
   */
  public void replicas(String name, int replicas, IntFunction<?> factory, int... indices) {
    requireInRange("the number of replicas of " + name, replicas, 1, Integer.MAX_VALUE);
    set(name, new Replicas(replicas, requireNonNull(factory, name)), indices);
  }

  /**
   * Sets a fifo's capacity.
   *
   * @param name the builder's method
   * @param capacity how many items it holds
   * @param indices which member of a family it is for, or none for all
   */
  public void capacity(String name, int capacity, int... indices) {
    requireInRange(name, capacity, 1, Integer.MAX_VALUE);
    set(name, capacity, indices);
  }

  /**
   * Picks a size.
   *
   * @param name the parameter
   * @param value the size
   * @param min the least that was compiled
   * @param max the greatest that was compiled
   */
  public void size(String name, int value, int min, int max) {
    requireInRange(name, value, min, max);
    sizes.put(name, value);
  }

  /**
   * Returns a size.
   *
   * @param name the parameter
   * @return the size that was picked
   */
  public int size(String name) {
    Integer size = sizes.get(name);
    if (size == null) {
      throw missing(new SettingKey(name, List.of()));
    }
    return size;
  }

  /**
   * Sets where the components' threads come from.
   *
   * @param factory the factory
   */
  public void threadFactory(ThreadFactory factory) {
    threadFactory = requireNonNull(factory, "threadFactory");
  }

  /**
   * Sets what gets the items that lossy channels lose.
   *
   * @param handler the handler
   */
  public void onLoss(Consumer<Object> handler) {
    onLoss = requireNonNull(handler, "onLoss");
  }

  static IllegalStateException missing(SettingKey key) {
    return new IllegalStateException(
        key.label() + " is not set; call " + key.name() + "(...) on the builder");
  }

  static void requireInRange(String name, int value, int min, int max) {
    if (value < min || value > max) {
      String range = max == Integer.MAX_VALUE ? "at least " + min : "in " + min + ".." + max;
      throw new IllegalArgumentException(name + " is " + value + ", but must be " + range);
    }
  }
}
