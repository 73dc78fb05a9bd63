package dev.weir.runtime.step;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The state of a channel that is defined by a behaviour. Each state belongs to one region, and only
 * that region can leave it. So the regions share this with no lock: the one that owns the state may
 * use the registers, and hands them on with its store to the state word.
 */
public final class Behavior {

  private final String name;
  private final List<String> states;

  /** The gate of each state; null for a state that can't be left. */
  public final @Nullable StateGate[] gates;

  /** The item that each end accepted last, while it may yet be given out. */
  final @Nullable Object[] registers;

  /** Which registers hold an item that has never been given out. */
  final boolean[] undelivered;

  /** The number of moves in the high half, and the state in the low half. */
  private volatile long word;

  public Behavior(Table.Behavior spec) {
    name = spec.name();
    states = spec.states();
    gates = new StateGate[states.size()];
    registers = new Object[spec.registers()];
    undelivered = new boolean[spec.registers()];
  }

  long word() {
    return word;
  }

  void enter(int state) {
    long moves = (word >>> 32) + 1;
    word = (moves << 32) | state;
  }

  /** Tells the gates whether the behaviour is split, once all of them exist. */
  public void link() {
    List<StateGate> all = Arrays.stream(gates).filter(Objects::nonNull).toList();
    boolean split = all.stream().anyMatch(gate -> gate.region != all.get(0).region);
    all.forEach(gate -> gate.remote = split);
  }

  String awaited(int state) {
    return name + " to offer " + states.get(state) + " (not " + states.get((int) word()) + ")";
  }

  public void drain(Consumer<Object> items) {
    for (int i = 0; i < registers.length; i++) {
      if (undelivered[i]) {
        items.accept(requireNonNull(registers[i]));
      }
    }
  }
}
