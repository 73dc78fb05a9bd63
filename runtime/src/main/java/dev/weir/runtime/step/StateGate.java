package dev.weir.runtime.step;

import static java.util.Objects.requireNonNull;

/** A behaviour being in one of its states. A step that uses it ends by entering a state. */
public final class StateGate extends SharedGate {
  public final Behavior behavior;
  private final int state;

  public StateGate(Behavior behavior, int state, Region region, int index) {
    super(region, index);
    this.behavior = behavior;
    this.state = state;
    behavior.gates[state] = this;
  }

  /** Reads a register. */
  Object held(int register) {
    return requireNonNull(behavior.registers[register]);
  }

  /** Stores an item for a later step to give out. */
  void keep(int register, Object item) {
    behavior.registers[register] = item;
    behavior.undelivered[register] = true;
  }

  /** Notes that a register's item has been given out, and may be again. */
  void given(int register) {
    behavior.undelivered[register] = false;
  }

  /** Drops an item that no later step can give out. */
  void clear(int register) {
    behavior.registers[register] = null;
    behavior.undelivered[register] = false;
  }

  /** Moves the behaviour on. This comes last, as it may hand the registers to another region. */
  void enter(int next) {
    if (next == state) {
      return;
    }
    behavior.enter(next);
    forget();
    reportIfUsedUp();
    StateGate gate = behavior.gates[next];
    if (gate != null && gate.region == region) {
      gate.refresh();
    } else if (gate != null) {
      region.ringLater(gate.bell);
    }
  }

  @Override
  protected boolean ready() {
    return (int) behavior.word() == state;
  }

  @Override
  public boolean seemsReady() {
    return ready();
  }

  @Override
  public long mark() {
    return behavior.word();
  }

  @Override
  public boolean usableSince(long mark) {
    return (int) mark == state || behavior.word() != mark;
  }

  @Override
  public String awaited() {
    return behavior.awaited(state);
  }
}
