package dev.weir.sample.links;

import java.util.Set;

/** What the server said of an address. */
sealed interface Answer {
  Address address();

  /**
   * It exists. Only an HTML page has links.
   *
   * @param malformed the links that are no addresses, as the page has them
   * @param cut whether the page went on beyond the cap on its size
   */
  record Found(Address address, Set<Address> links, Set<String> malformed, boolean cut)
      implements Answer {
    static Found withoutLinks(Address address) {
      return new Found(address, Set.of(), Set.of(), false);
    }
  }

  /** It redirects, perhaps to another origin. */
  record Moved(Address address, Address to) implements Answer {}

  /** It cannot be had. */
  record Broken(Address address, String reason) implements Answer {}
}
