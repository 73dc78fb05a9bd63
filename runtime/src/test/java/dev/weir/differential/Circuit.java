package dev.weir.differential;

import dev.weir.differential.Channel.Kind;
import java.util.List;
import java.util.stream.Stream;

/** A connector as data. A port has the name of its node. */
record Circuit(
    String name,
    List<String> writePorts,
    List<String> takePorts,
    List<Channel> channels,
    List<Priority> priorities) {

  /**
   * The ranks at a node, or else in the router that takes from it.
   *
   * @param ranked the nodes at the far ends of the ranked channels, best first
   */
  record Priority(String node, boolean ofRouter, List<String> ranked) {
    /** Returns the rank of a far node. Those that are left out share the last. */
    int rankOf(List<String> far) {
      return far.stream()
          .mapToInt(ranked::indexOf)
          .filter(rank -> rank >= 0)
          .min()
          .orElse(ranked.size());
    }
  }

  Circuit(String name, List<String> writePorts, List<String> takePorts, List<Channel> channels) {
    this(name, writePorts, takePorts, channels, List.of());
  }

  List<String> ports() {
    return Stream.concat(writePorts.stream(), takePorts.stream()).toList();
  }

  boolean has(Kind kind) {
    return channels.stream().anyMatch(channel -> channel.kind() == kind);
  }

  /** Tells whether its steps may run the user's code. */
  boolean hasFunctions() {
    return has(Kind.FILTER) || has(Kind.TRANSFORM) || has(Kind.PARTITION);
  }

  boolean isTimed() {
    return has(Kind.THROTTLE) || has(Kind.BATCH) || channels.stream().anyMatch(Channel::takesTime);
  }
}
