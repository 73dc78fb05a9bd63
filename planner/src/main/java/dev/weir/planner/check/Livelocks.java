package dev.weir.planner.check;

import dev.weir.planner.graph.Problem;
import dev.weir.planner.plan.Plan;
import java.util.Map;
import java.util.Optional;

/** The check for livelocks, which is the only one that makes a connector faulty. */
public final class Livelocks {
  /** The most states that one check visits for one size. Other work counts towards it too. */
  public static final int DEFAULT_LIMIT = 50_000;

  private Livelocks() {}

  /**
   * Returns the error for a livelock, if one is found within the limit.
   *
   * @param size a name such as {@code n = 3}; empty if the connector has only one size
   * @param limit the most states to visit
   */
  public static Optional<Problem> find(Plan plan, String size, int limit) {
    if (!InnerMoves.mayCycle(plan)) {
      return Optional.empty();
    }
    return Checker.check(Map.of(size, plan), limit).stream()
        .filter(problem -> problem.tag().equals("livelock"))
        .findFirst();
  }
}
