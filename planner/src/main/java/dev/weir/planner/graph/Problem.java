package dev.weir.planner.graph;

/**
 * Something to tell the user.
 *
 * @param tag the word after {@code weir:} in the message, and in {@code SuppressWarnings}
 * @param message what is wrong and what to do, without the tag
 */
public record Problem(Severity severity, String tag, String message, Place place) {
  /** How bad it is. After an error, no code is generated. */
  public enum Severity {
    ERROR,
    WARNING,
    NOTE
  }
}
