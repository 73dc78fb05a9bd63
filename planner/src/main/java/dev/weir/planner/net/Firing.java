package dev.weir.planner.net;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.graph.Direction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A step, without its items.
 *
 * @param notes the atoms that are neither arcs nor ports
 * @param passes the groups that get an item through a lossy channel
 * @param loses whether a lossy channel loses an item
 * @param ranks the rank of its move, by each rule that has moves which go first
 */
public record Firing(
    int region,
    List<Atom> arcs,
    List<Atom> ports,
    List<Atom> notes,
    List<Integer> passes,
    boolean loses,
    Map<Integer, Integer> ranks) {
  /** Tells whether another step may overrule this one. */
  public boolean mayYield() {
    return loses || !ranks.isEmpty();
  }

  /** Returns the verdicts that it needs. */
  public List<Atom> verdicts() {
    return Stream.concat(arcs.stream(), notes.stream()).filter(Atom::isVerdict).toList();
  }

  /**
   * Returns the verdicts that can hold it up for good. A function's can't if the step has a write,
   * since the next write may bring another item.
   */
  public List<Atom> stickyVerdicts() {
    List<Atom> sticky = new ArrayList<>();
    for (Atom arc : arcs) {
      if (arc.verdict() != null && (arc.verdict().isOfStage() || !writes())) {
        sticky.add(arc);
      }
    }
    return sticky;
  }

  private boolean writes() {
    return ports.stream().anyMatch(atom -> requireNonNull(atom.port()).direction() == Direction.IN);
  }

  /** Returns its atoms for the nodes that are counted. */
  public List<Atom> counts() {
    return notes.stream().filter(atom -> atom.kind() == Atom.Kind.COUNT).toList();
  }
}
