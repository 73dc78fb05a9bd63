package dev.weir.spi;

import static java.util.Objects.requireNonNull;

import dev.weir.ManualClock;
import dev.weir.planner.table.Setting;
import dev.weir.runtime.life.Given;
import dev.weir.runtime.threads.Deadlines;
import dev.weir.runtime.threads.ManualTime;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadFactory;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** What a generated builder has been given. Each name is that of a method of the builder. */
public final class Settings {
  final Given given = new Given();
  private final Map<String, Integer> sizes = new HashMap<>();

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
    given.set(name, indices, requireNonNull(value, name));
  }

  /**
   * Sets the lambdas or components of a whole family.
   *
   * @param name the builder's method
   * @param byIndex gives each member, one index at a time
   */
  public void setEach(String name, IntFunction<?> byIndex) {
    set(name, new Given.ByIndex(requireNonNull(byIndex, name)));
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
    Given.requireInRange("the number of replicas of " + name, replicas, 1, Integer.MAX_VALUE);
    set(name, new Given.Replicas(replicas, requireNonNull(factory, name)), indices);
  }

  /**
   * Sets a count: a capacity, a number of threads, or the size of a batch.
   *
   * @param name the builder's method
   * @param capacity the count
   * @param indices which member of a family it is for, or none for all
   */
  public void capacity(String name, int capacity, int... indices) {
    Given.requireInRange(name, capacity, 1, Integer.MAX_VALUE);
    set(name, capacity, indices);
  }

  /**
   * Sets a delay, or the age at which a batch may leave.
   *
   * @param name the builder's method
   * @param time the time
   * @param indices which member of a family it is for, or none for all
   */
  public void time(String name, Duration time, int... indices) {
    set(name, nanos(name, time), indices);
  }

  /**
   * Sets a throttle's rate.
   *
   * @param name the builder's method
   * @param permits the most items in any span
   * @param per the length of the span
   * @param indices which member of a family it is for, or none for all
   */
  public void rate(String name, int permits, Duration per, int... indices) {
    Given.requireInRange("the number of permits of " + name, permits, 1, Integer.MAX_VALUE);
    set(name, new Given.Rate(permits, nanos(name, per)), indices);
  }

  private static long nanos(String name, Duration time) {
    if (requireNonNull(time, name).isNegative()) {
      throw new IllegalArgumentException(
          name + " is " + time + ", but must be at least zero, as in Duration.ofMillis(50)");
    }
    return Deadlines.nanos(time);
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
    Given.requireInRange(name, value, min, max);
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
      throw Given.missing(new Setting(name, List.of()));
    }
    return size;
  }

  /**
   * Sets where the components' threads come from.
   *
   * @param factory the factory
   */
  public void threadFactory(ThreadFactory factory) {
    given.threadFactory = requireNonNull(factory, "threadFactory");
  }

  /**
   * Sets what delays, throttles and batches go by.
   *
   * @param clock the clock
   */
  public void clock(ManualClock clock) {
    given.clock = ManualTime.of(requireNonNull(clock, "clock"));
  }

  /**
   * Sets what gets the items that lossy channels lose.
   *
   * @param handler the handler
   */
  public void onLoss(Consumer<Object> handler) {
    given.onLoss = requireNonNull(handler, "onLoss");
  }
}
