package dev.weir.planner.plan;

import dev.weir.planner.graph.Graph;
import java.util.ArrayList;
import java.util.List;

/** The entry to this stage. */
public final class Planner {
  private Planner() {}

  /**
   * Plans a graph that has no errors.
   *
   * @param listSteps false to keep every region in factored form, as the contract tests do
   */
  public static Plan plan(Graph graph, boolean listSteps) {
    return planUnfused(FifoFuser.fuse(graph), listSteps);
  }

  /** Plans a graph as it is, so that the regions are just those of the three rules. */
  public static Plan planUnfused(Graph graph, boolean listSteps) {
    Wiring wiring = new Wiring(graph);
    List<Region> regions = new ArrayList<>();
    for (Wiring.Contents contents : wiring.regions()) {
      Region region = new RegionFactorer(wiring, contents).factor();
      regions.add(listSteps ? region.withSteps(StepLister.listIfFew(region)) : region);
    }
    return new Plan(graph, wiring.stores(), regions);
  }
}
