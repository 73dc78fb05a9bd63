package dev.weir.planner.declare;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What only a channel that holds something declares. Times are in nanoseconds. */
public sealed interface BufferDefinition {
  /** Stands for a time that is not given. */
  long NO_TIME = -1;

  /** Returns what the builder's methods for it begin with, or nothing if it has none. */
  String name();

  /** Returns what the builder can set, if the buffer has a name. */
  List<Knob> knobs();

  /** Returns whether a connector that has it needs a clock. */
  boolean isTimed();

  /** Something about a buffer that the builder can set. */
  enum Knob {
    CAPACITY("Capacity"),
    DELAY("Delay"),
    RATE("Rate"),
    SIZE("Size"),
    WITHIN("Within"),
    THREADS("Threads");

    private final String suffix;

    Knob(String suffix) {
      this.suffix = suffix;
    }

    /** Returns the builder's method for a buffer of this name. */
    public String method(String buffer) {
      return buffer.concat(suffix);
    }
  }

  /** A {@code @Fifo}. */
  record Fifo(String name, Expression capacity, Expression tokens, long delay)
      implements BufferDefinition {
    @Override
    public List<Knob> knobs() {
      return isTimed() ? List.of(Knob.CAPACITY, Knob.DELAY) : List.of(Knob.CAPACITY);
    }

    @Override
    public boolean isTimed() {
      return delay != NO_TIME;
    }
  }

  /** A {@code @Throttle}. */
  record Throttle(String name, Expression permits, long per) implements BufferDefinition {
    @Override
    public List<Knob> knobs() {
      return List.of(Knob.RATE);
    }

    @Override
    public boolean isTimed() {
      return true;
    }
  }

  /** A {@code @Batch}. */
  record Batch(String name, Expression size, long within) implements BufferDefinition {
    @Override
    public List<Knob> knobs() {
      return List.of(Knob.SIZE, Knob.WITHIN);
    }

    @Override
    public boolean isTimed() {
      return true;
    }
  }

  /**
   * A {@code @Stage}.
   *
   * @param capacity null if it follows the number of threads
   */
  record Stage(
      String name,
      Expression threads,
      @Nullable Expression capacity,
      boolean ordered,
      boolean many,
      boolean results,
      boolean errors)
      implements BufferDefinition {
    @Override
    public List<Knob> knobs() {
      return List.of(Knob.THREADS, Knob.CAPACITY);
    }

    @Override
    public boolean isTimed() {
      return false;
    }
  }
}
