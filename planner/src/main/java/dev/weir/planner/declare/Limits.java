package dev.weir.planner.declare;

import dev.weir.planner.graph.Spelling;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The limits on one connector, and how much of them one of its sizes has used. */
public final class Limits {
  /** Channels, ports, parts and nodes of slices, in one size. */
  public static final int ELEMENTS = 250_000;

  /** Parts within parts, brackets within brackets, and ranges in one {@code each}. */
  public static final int NESTING = 64;

  /** Port methods, functions, components and named fifos: what one class file has room for. */
  public static final int MEMBERS = 2000;

  /** Ends the reading of a connector, or of one of its sizes. */
  public static final class Exceeded extends RuntimeException {
    private static final long serialVersionUID = 1;

    public final Mistake mistake;

    public Exceeded(Site site, String message) {
      super(message, null, false, false);
      mistake = new Mistake(site, "limit", message);
    }
  }

  private final Map<String, Integer> size;
  private long elements;

  /** Starts to count for the size that has these values. */
  public Limits(Map<String, Integer> size) {
    this.size = size;
  }

  /** Throws unless there is room for so many more elements, declared within a {@code @Use}. */
  public void require(long count, Site site, @Nullable Site use) {
    if (count > ELEMENTS - elements) {
      throw new Exceeded(
          site.within(use),
          "the connector expands past the limit of %s channels, ports and parts%s"
              .formatted(
                  ELEMENTS,
                  size.isEmpty()
                      ? "; make its ranges smaller"
                      : " (where " + Spelling.values(size) + "); pick a smaller size"));
    }
  }

  public void spend(long count, Site site, @Nullable Site use) {
    require(count, site, use);
    elements += count;
  }

  public long spent() {
    return elements;
  }
}
