package dev.weir.planner.graph;

import java.util.Map;

/**
 * Where a channel's ends stand in the choices that have priorities. Rank 0 goes first, and an end
 * that is left out of a choice with ranks goes last.
 *
 * @param atNode by giving end: its rank among the inputs of its node
 * @param inRouter by giving end: its rank among the outputs of this channel, which is a router
 */
public record Ranks(Map<Integer, Integer> atNode, Map<Integer, Integer> inRouter) {
  public static final Ranks NONE = new Ranks(Map.of(), Map.of());
}
