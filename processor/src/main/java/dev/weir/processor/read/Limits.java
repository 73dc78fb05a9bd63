package dev.weir.processor.read;

/** The limits on one connector, and how much of them it has used. */
final class Limits {
  /** Channels, ports, parts and nodes of slices, over all sizes together. */
  private static final int ELEMENTS = 250_000;

  /** Sizes that are compiled for the builder to pick from. */
  static final int SIZES = 1024;

  /** Parts within parts, brackets within brackets, and ranges in one {@code each}. */
  static final int NESTING = 64;

  /** Port methods, functions, components and named fifos: what one class file has room for. */
  static final int MEMBERS = 2000;

  /** Ends the reading of a connector. */
  static final class Exceeded extends RuntimeException {
    private static final long serialVersionUID = 1;

    final Mistake mistake;

    Exceeded(Site site, String message) {
      super(message, null, false, false);
      mistake = new Mistake(site, "limit", message);
    }
  }

  private long elements;

  /** Throws unless there is room for so many more elements. */
  void require(long count, Site site) {
    if (count > ELEMENTS - elements) {
      throw new Exceeded(
          site,
          "the connector expands past the limit of "
              + ELEMENTS
              + " channels, ports and parts, over all its sizes; make its ranges smaller");
    }
  }

  void spend(long count, Site site) {
    require(count, site);
    elements += count;
  }
}
