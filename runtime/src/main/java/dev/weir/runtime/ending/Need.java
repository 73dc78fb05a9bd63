package dev.weir.runtime.ending;

import dev.weir.runtime.search.Index.Choice;
import dev.weir.runtime.step.Gate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is known about one gate. The lock of {@link Liveness} guards it. */
final class Need {
  /** Whether the gate is supplied. */
  enum Status {
    UNKNOWN,
    /** It is a goal on the prover's stack. */
    PROVING,
    /** It is not, unless a goal on the prover's stack is. */
    DOUBTED,
    SUPPLIED,
    /** No step will use it again. */
    DEAD
  }

  /** A move that enters a state, and its region. */
  record Entry(StepFinder steps, Choice move) {}

  final Gate gate;
  final StepFinder steps;

  /** A gate that is usable whenever this one is not, and that every step that supplies it uses. */
  @Nullable Need opposite;

  /** For a state, the moves that enter it. */
  List<Entry> entries = List.of();

  Status status = Status.UNKNOWN;

  /** Whether it counts as supplied just because it is usable now. */
  boolean leaned;

  /** Whether searches leave it out. */
  boolean barred;

  /** Its place on the prover's stack, while it is there. */
  int depth;

  /** The step with this gate that was proved last. */
  @Nullable Witness witness;

  /** Whether it is known to be in a live step. Read by any thread. */
  volatile boolean live;

  /** Whether it has been told that it is in none. */
  boolean ended;

  /** The witnesses whose steps have this gate. Those that have fallen are removed now and then. */
  private final List<Witness> witnesses = new ArrayList<>(0);

  private int tidyAt = 4;

  Need(Gate gate, StepFinder steps) {
    this.gate = gate;
    this.steps = steps;
  }

  void add(Witness user) {
    if (witnesses.size() >= tidyAt) {
      witnesses.removeIf(known -> known.fallen);
      tidyAt = 4 + 2 * witnesses.size();
    }
    witnesses.add(user);
  }

  /** Hands over the witnesses that fall now that the gate is not known to be supplied. */
  void removeUsers(Collection<Witness> into) {
    witnesses.removeIf(user -> (user.spared != this || status == Status.DEAD) && into.add(user));
  }
}
