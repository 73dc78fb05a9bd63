package dev.weir.planner.plan;

import dev.weir.planner.graph.Graph;
import dev.weir.planner.graph.Problem;
import java.util.List;
import java.util.Optional;

/** The entry to this stage. */
public final class Planner {
  private Planner() {}

  /**
   * Plans a graph that has no errors, in time that follows its size.
   *
   * @param listSteps false to keep every region in factored form, as the contract tests do
   */
  public static Plan plan(Graph graph, boolean listSteps) {
    return plan(FifoFuser.fuse(new Wires(graph)), listSteps);
  }

  /** Plans a graph as it is, so that the regions are just those of the three rules. */
  public static Plan planUnfused(Graph graph, boolean listSteps) {
    return plan(new Wires(graph), listSteps);
  }

  /** Returns a graph with its chains of fifos fused, as {@link #plan} has it. */
  public static Graph fuse(Graph graph) {
    return FifoFuser.fuse(new Wires(graph)).graph;
  }

  private static Plan plan(Wires wires, boolean listSteps) {
    Wiring wiring = new Wiring(wires);
    List<Region> regions = RegionFactorer.factor(wiring);
    for (int r = 0; listSteps && r < regions.size(); r++) {
      regions.set(r, regions.get(r).withSteps(StepLister.listIfFew(regions.get(r))));
    }
    return new Plan(wires.graph, wiring.stores, regions);
  }

  /**
   * Looks for priorities that contradict each other, so that steps can be enabled and yet each must
   * give way to another. It costs next to nothing for a plan without priorities.
   *
   * @return an error; or a note, if a region has too many steps to tell; or nothing
   */
  public static Optional<Problem> checkRanks(Plan plan) {
    return RankValidator.validate(plan);
  }
}
