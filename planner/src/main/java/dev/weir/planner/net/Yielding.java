package dev.weir.planner.net;

/**
 * When a search takes a step as overruled: by one of a better rank, or by one that delivers what it
 * would lose. A count of items can't tell whether a rival's filter passes or its time has come.
 */
public enum Yielding {
  NEVER,
  /** Only if the rival is sure to be enabled. The search then misses no run. */
  IF_CERTAIN,
  /** Also if the rival may be enabled. Each run that the search finds can then happen. */
  IF_POSSIBLE
}
