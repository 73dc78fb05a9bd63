package dev.weir.planner.table;

import java.util.List;

/**
 * Ends that always move together, with the effects that they have in any step.
 *
 * @param nodes the nodes that move with them
 * @param never whether the rules contradict each other about these ends, so that no step has them
 */
public record Group(List<String> nodes, List<Integer> gates, List<Effect> effects, boolean never) {}
