package dev.weir.processor.check;

import dev.weir.planner.net.Firing;
import dev.weir.planner.net.Marking;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The states that a {@link RunFinder} looks for. Steps are known by their positions in a list. */
public interface Goal {
  List<Firing> steps();

  /** Returns the first marking, with any numbers that the goal keeps after those of the net. */
  Marking start();

  /** Updates the goal's own numbers for a step. */
  default void count(int step, Marking marking) {}

  /**
   * Returns null if the marking is what is sought, or else enough steps to miss no such marking.
   */
  @Nullable List<Integer> stepsToTry(Marking marking);

  /** Guesses how far the goal is after a step. Only the order of the guesses matters. */
  long distanceAfter(int step, Marking marking);

  /** Returns how far one of the goal's numbers can go up or down with no effect on the search. */
  default long slack(int number, long least, long most, boolean up) {
    return Long.MAX_VALUE;
  }

  /** Returns what markings must have in common for one to stand in for another. */
  default Marking key(Marking marking) {
    return marking;
  }

  /** Tells, of markings with one key, whether the goal is at least as near from the first. */
  default boolean covers(Marking one, Marking other) {
    return true;
  }
}
