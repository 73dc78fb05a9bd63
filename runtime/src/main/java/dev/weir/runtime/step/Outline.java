package dev.weir.runtime.step;

import dev.weir.planner.table.Shape;
import dev.weir.runtime.search.Index;
import org.jspecify.annotations.Nullable;

/** A region's shape, and what is worked out from it when first needed. All instances share it. */
public final class Outline {
  public final Shape shape;
  final boolean hasPreferences;

  /** How many of its gates are ports. Those come first. */
  public final int ports;

  private volatile @Nullable Index index;

  public Outline(Shape shape) {
    this.shape = shape;
    hasPreferences = shape.hasPreferences();
    int count = 0;
    for (Shape.Gate gate : shape.gates()) {
      count += gate.kind() == Shape.Kind.WRITE || gate.kind() == Shape.Kind.TAKE ? 1 : 0;
    }
    ports = count;
  }

  public Index index() {
    Index known = index;
    if (known == null) {
      synchronized (this) {
        known = index == null ? new Index(shape) : index;
        index = known;
      }
    }
    return known;
  }
}
