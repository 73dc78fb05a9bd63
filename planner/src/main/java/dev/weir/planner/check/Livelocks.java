package dev.weir.planner.check;

import dev.weir.planner.graph.Problem;
import dev.weir.planner.net.Budget;
import dev.weir.planner.net.Net;
import dev.weir.planner.net.Reach;
import dev.weir.planner.net.Wording;
import dev.weir.planner.plan.Plan;
import dev.weir.planner.plan.Store;
import java.util.List;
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
    try {
      return find(plan, size, new Budget(limit));
    } catch (Budget.Exhausted e) {
      return Optional.empty();
    }
  }

  /**
   * Returns the error for a livelock, if there is one.
   *
   * @throws Budget.Exhausted if the budget does not suffice to tell
   */
  public static Optional<Problem> find(Plan plan, String size, Budget budget) {
    if (!InnerMoves.mayCycle(plan)) {
      return Optional.empty();
    }
    Net net = new Net(plan, Net.View.PLAIN);
    return LivelockFinder.find(net, Reach.of(net, budget), budget)
        .map(livelock -> describe(livelock, net, Wording.when(size, plan)));
  }

  private static Problem describe(LivelockFinder.Livelock livelock, Net net, String when) {
    List<Store> stores =
        livelock.cycle().stream()
            .flatMap(step -> step.arcs().stream())
            .map(arc -> net.storeOf(arc.from()))
            .distinct()
            .sorted()
            .map(net.stores()::get)
            .toList();
    String message =
        "%s can keep stepping for ever with no port or filter taking part%s, and the calling"
                .formatted(Wording.quoted(stores.stream().map(Store::name).toList()), when)
            + " thread would never return; make a port take part in one of these steps";
    if (!livelock.trace().isEmpty()) {
      message += "\n  it starts after: " + livelock.trace();
    }
    return new Problem(
        Problem.Severity.ERROR, "livelock", message, stores.get(0).channel().place());
  }
}
