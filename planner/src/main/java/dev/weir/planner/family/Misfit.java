package dev.weir.planner.family;

import java.util.List;

/**
 * A type of items that enters a connector, and the terminals that would refuse it. javac lists
 * these, since {@code build()} knows no types.
 *
 * @param type the type's name in full
 * @param sources the numbers of the terminals that give it
 */
public record Misfit(String type, List<Integer> sources, List<Refusal> refusals) {
  /**
   * Terminals that all accept the same other type.
   *
   * @param accepted that type, as a message shows it
   * @param given the items' type, as the same message shows it
   */
  public record Refusal(String accepted, String given, List<Integer> sinks) {}
}
