package dev.weir.planner.check;

import java.util.List;

/**
 * A step, without its items.
 *
 * @param passes the groups that get an item through a lossy channel
 * @param loses whether a lossy channel loses an item
 */
record Firing(int region, List<Atom> arcs, List<Atom> ports, List<Integer> passes, boolean loses) {}
