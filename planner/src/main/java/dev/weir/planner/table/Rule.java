package dev.weir.planner.table;

import java.util.List;

/** A channel or node that has a choice. Each of its groups is in at least one move. */
public record Rule(List<Move> moves) {}
