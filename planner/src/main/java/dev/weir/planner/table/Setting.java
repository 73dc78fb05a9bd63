package dev.weir.planner.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A value that the user gives to the builder.
 *
 * @param name the builder method
 * @param indices the values of the {@code each} indices around the declaration, outermost first
 */
public record Setting(String name, List<Integer> indices) {
  public Setting {
    indices = List.copyOf(indices);
  }

  /** Returns the name with its indices, as in {@code keep[1][2]}. */
  public String label() {
    StringBuilder label = new StringBuilder(name);
    for (int index : indices) {
      label.append('[').append(index).append(']');
    }
    return label.toString();
  }

  // A record's own versions of these two take a cold JVM tens of milliseconds to link.

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Setting that && name.equals(that.name) && indices.equals(that.indices);
  }

  @Override
  public int hashCode() {
    return 31 * name.hashCode() + indices.hashCode();
  }
}
