package dev.weir.api;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.api.ApiListing.REQUIRED;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Programs that were written against the last release still compile and link. */
class ReleasedApiTest {
  @Test
  void nothingReleasedHasVanishedAndNothingNewIsRequired() throws Exception {
    Map<String, Set<String>> released = released();
    assertThat(released.keySet())
        .containsAtLeast(
            "dev.weir.TakePort",
            "dev.weir.annotations.Fifo",
            "dev.weir.connectors.WeirMutex$Builder");

    List<String> breaks = new ArrayList<>();
    for (var type : released.entrySet()) {
      breaks(type.getValue(), ApiListing.facts(ApiListing.load(type.getKey())))
          .forEach(line -> breaks.add(type.getKey() + " " + line));
    }

    assertThat(breaks).isEmpty();
  }

  interface Before {
    void kept();

    void relaxed();

    void removed();

    default void tightened() {}
  }

  interface After {
    void kept();

    default void relaxed() {}

    void tightened();

    void added();

    default void addedWithADefault() {}
  }

  @Test
  void checkSeesARemovedMethodAndANewAbstractOne() {
    assertThat(breaks(ApiListing.facts(Before.class), ApiListing.facts(After.class)))
        .containsExactly(
            "has lost: void removed() (required)",
            "now needs: void tightened() (required)",
            "now needs: void added() (required)");
  }

  private static List<String> breaks(Set<String> released, Set<String> now) {
    Set<String> offered =
        now.stream().map(fact -> fact.replace(REQUIRED, "")).collect(Collectors.toSet());
    return Stream.concat(
            released.stream()
                .filter(fact -> !offered.contains(fact.replace(REQUIRED, "")))
                .map(fact -> "has lost: " + fact),
            now.stream()
                .filter(fact -> fact.endsWith(REQUIRED) && !released.contains(fact))
                .map(fact -> "now needs: " + fact))
        .toList();
  }

  private static Map<String, Set<String>> released() throws IOException {
    Map<String, Set<String>> types = new TreeMap<>();
    try (InputStream listing = ReleasedApiTest.class.getResourceAsStream("released.txt")) {
      Set<String> facts = new TreeSet<>();
      for (String line : new String(listing.readAllBytes(), UTF_8).lines().toList()) {
        if (line.startsWith(" ")) {
          facts.add(line.strip());
        } else {
          facts = new TreeSet<>();
          types.put(line, facts);
        }
      }
    }
    return types;
  }
}
