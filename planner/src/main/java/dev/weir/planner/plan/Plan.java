package dev.weir.planner.plan;

import dev.weir.planner.graph.Graph;
import java.util.List;

/**
 * How a connector runs.
 *
 * @param graph the graph that was planned, with its chains of fifos fused
 * @param stores the channels that have state; regions share nothing else
 */
public record Plan(Graph graph, List<Store> stores, List<Region> regions) {}
