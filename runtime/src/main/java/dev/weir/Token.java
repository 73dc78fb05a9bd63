package dev.weir;

/** An item that carries no data: a permit, a turn or a signal. */
public enum Token {
  /** The only token. */
  INSTANCE
}
