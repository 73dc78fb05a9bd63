package dev.weir.processor.emit;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.FieldSpec;
import dev.weir.planner.plan.Gate;
import dev.weir.planner.plan.Region;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.lang.model.element.Modifier;

/**
 * The names in a region's class. Each starts with a word of ours and keeps only the ASCII letters
 * and digits of the user's names, so none can be a keyword, hide a type, or upset a file system.
 */
final class RegionNames {
  private static final int WORDS = 6;

  private final Region region;
  private final Map<String, Integer> constants = new LinkedHashMap<>();
  private final Map<Object, String> known = new HashMap<>();

  RegionNames(Region region) {
    this.region = region;
  }

  /** Returns the first few words of some names, each after an underscore. */
  static String suffix(List<String> names) {
    return names.stream()
        .limit(WORDS)
        .flatMap(name -> Arrays.stream(name.split("[^A-Za-z0-9]+", -1)))
        .filter(word -> !word.isEmpty())
        .limit(WORDS)
        .map(word -> "_" + word.substring(0, Math.min(word.length(), 24)))
        .collect(joining());
  }

  String gate(int index) {
    return constant("gate", index, words(index));
  }

  /** Says what a gate is, as in {@code write in}. */
  String describe(int index) {
    return String.join(" ", words(index));
  }

  boolean isPort(int index) {
    return region.gates().get(index) instanceof Gate.Pending;
  }

  private List<String> words(int index) {
    Gate gate = region.gates().get(index);
    List<String> words;
    if (gate instanceof Gate.Pending pending) {
      words = List.of(pending.port().verb(), pending.port().name());
    } else if (gate instanceof Gate.Room room) {
      words = List.of("room", room.fifo().name());
    } else if (gate instanceof Gate.Item item) {
      words = List.of("item", item.fifo().name());
    } else {
      Gate.State state = (Gate.State) gate;
      words = List.of("state" + state.state(), state.behavior().name());
    }
    return words;
  }

  String site(int index) {
    return constant("site", index, List.of("call", region.sites().get(index).call().name()));
  }

  private String constant(String kind, int index, List<String> words) {
    return known.computeIfAbsent(
        List.of(kind, index),
        key -> {
          String name = suffix(words).substring(1).toUpperCase(Locale.ROOT);
          while (constants.putIfAbsent(name, index) != null) {
            name += "_" + index;
          }
          return name;
        });
  }

  /** Declares the constants that have been asked for. */
  List<FieldSpec> constants() {
    return constants.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .map(
            constant ->
                FieldSpec.builder(
                        int.class,
                        constant.getKey(),
                        Modifier.PRIVATE,
                        Modifier.STATIC,
                        Modifier.FINAL)
                    .initializer("$L", constant.getValue())
                    .build())
        .toList();
  }
}
