package dev.weir.differential;

import java.util.List;
import java.util.stream.Stream;

/** A connector as data. A port has the name of its node. */
record Circuit(
    String name, List<String> writePorts, List<String> takePorts, List<Channel> channels) {

  List<String> ports() {
    return Stream.concat(writePorts.stream(), takePorts.stream()).toList();
  }

  boolean hasFunctions() {
    return channels.stream()
        .anyMatch(c -> c.kind() == Channel.Kind.FILTER || c.kind() == Channel.Kind.TRANSFORM);
  }
}
