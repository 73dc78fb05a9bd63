package dev.weir.processor.algebra.explore;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A term as the explorer holds it. Equal nodes are the same object, and a node that is reached from
 * the start is a state.
 */
final class Node {
  enum Kind {
    /** Has terminated successfully. */
    DONE,
    /** The value is its {@link Label}. */
    ACTION,
    /** The value is the name of an equation. */
    CALL,
    /** Without parts, this is deadlock. */
    CHOICE,
    /** A first part that is no sequence, and the rest. */
    SEQUENCE,
    PARALLEL,
    SYNCHRONIZE,
    LEFT_MERGE,
    /** The value is the {@link Relabelling} of its one part. */
    RELABEL
  }

  /** What a node can do, and what it then becomes. */
  record Step(Label label, Node target) {}

  final Kind kind;
  final Object value;
  final Node[] parts;
  private final int hash;

  /** The length of the longest path down its parts. */
  final int height;

  /** Its steps, once a larger term has asked for them. */
  @Nullable List<Step> steps;

  /** Its number as a state, or -1. */
  int state = -1;

  Node(Kind kind, Object value, Node[] parts) {
    this.kind = kind;
    this.value = value;
    this.parts = parts;
    long mixed = 31L * kind.hashCode() + value.hashCode();
    int tallest = -1;
    for (Node part : parts) {
      tallest = Math.max(tallest, part.height);
      mixed = Long.rotateLeft(mixed * 0x9E3779B97F4A7C15L, 29) + part.hash;
    }
    this.height = tallest + 1;
    this.hash = (int) ((mixed * 0x9E3779B97F4A7C15L) >>> 32);
  }

  /** Compares the parts by identity, which is right because they are already shared. */
  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Node that)
        || kind != that.kind
        || !value.equals(that.value)
        || parts.length != that.parts.length) {
      return false;
    }
    for (int i = 0; i < parts.length; i++) {
      if (parts[i] != that.parts[i]) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
