package dev.weir.planner.table;

import java.util.List;

/**
 * A synchronous region, in a factored form whose size follows the graph however many steps it has.
 *
 * <p>A step is a set of groups, all with their gates ready, such that each rule that it touches has
 * a move with exactly the step's groups of that rule. Everything is numbered within the region.
 *
 * @param code the number of the generated class that has its steps, or {@link #NO_CODE}. With one,
 *     the shape need not say where items flow
 * @param eager whether it must hear of every gate that becomes ready: it may step with no port, or
 *     has too many gates to poll. Any other region looks only while an operation is pending
 * @param gates the ports first
 * @param steps the steps, if the form is {@link Form#LISTED}
 */
public record Shape(
    List<String> nodes,
    Form form,
    int code,
    boolean eager,
    List<Gate> gates,
    List<Site> sites,
    List<Group> groups,
    List<Rule> rules,
    List<Step> steps) {
  public static final int NO_CODE = -1;

  /** How a region finds its steps. */
  public enum Form {
    /** It has one, between a port and one end of a buffer. */
    DIRECT,
    /** It has one, between a write port and a take port. */
    RENDEZVOUS,
    /** It has at most 64 steps and 64 gates. */
    LISTED,
    /** It searches its groups and rules. */
    FACTORED
  }

  /** What a gate stands for. */
  public enum Kind {
    WRITE,
    TAKE,
    ROOM,
    ITEM,
    STATE
  }

  /**
   * Something that a step needs.
   *
   * @param owner the position in the table of its port, buffer or behaviour
   */
  public record Gate(Kind kind, int owner, int state) {}

  /** Tells whether some enabled step may have to give way to another. */
  public boolean hasPreferences() {
    for (Rule rule : rules) {
      for (Move move : rule.moves()) {
        if (move.rank() > 0 || move.passesTo().isPresent()) {
          return true;
        }
      }
    }
    return false;
  }
}
