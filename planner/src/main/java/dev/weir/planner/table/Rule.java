package dev.weir.planner.table;

import java.util.List;

/**
 * A channel or node that has a choice. Each of its groups is in at least one move.
 *
 * @param lossy the nodes of a lossy channel, as in {@code a->b}; empty for anything else
 */
public record Rule(String lossy, List<Move> moves) {}
