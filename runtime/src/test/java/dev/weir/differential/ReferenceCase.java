package dev.weir.differential;

import dev.weir.differential.Channel.Buffer;
import dev.weir.differential.Channel.Kind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A connector of the reference cases, with the transition system that mCRL2 computes for it. */
record ReferenceCase(Circuit circuit, int start, List<Transition> transitions) {
  private static final Path FOLDER = Path.of("../processor/src/test/resources/cases/connectors");
  private static final Pattern CHANNEL = Pattern.compile("(\\w+)\\((.*?);(.*?)\\)");
  private static final Pattern START = Pattern.compile("des \\((\\d+),");
  private static final Pattern TRANSITION = Pattern.compile("\\((\\d+),\"(.*)\",(\\d+)\\)");

  /** A step; it has no ports if it is hidden. */
  record Transition(int from, Set<String> ports, int to) {}

  static List<ReferenceCase> all() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".txt"))
          .sorted()
          .map(name -> read(name.replace(".txt", "")))
          .toList();
    }
  }

  private static ReferenceCase read(String name) {
    String text = contents(name + ".txt");
    String system = contents(name + ".aut");
    Circuit circuit =
        new Circuit(
            "Case_" + name.replace('-', '_'),
            wordsAfter("write ", text),
            wordsAfter("take ", text),
            CHANNEL.matcher(text).results().map(ReferenceCase::channel).toList());
    return new ReferenceCase(
        circuit,
        Integer.parseInt(START.matcher(system).results().findFirst().orElseThrow().group(1)),
        TRANSITION.matcher(system).results().map(ReferenceCase::transition).toList());
  }

  private static String contents(String file) {
    try {
      return Files.readString(FOLDER.resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> wordsAfter(String keyword, String text) {
    return text.lines()
        .filter(line -> line.startsWith(keyword))
        .flatMap(line -> Stream.of(line.split(" ", -1)).skip(1))
        .toList();
  }

  private static Channel channel(MatchResult match) {
    List<String> from = List.of(match.group(2).split(",", -1));
    String to = match.group(3);
    return switch (match.group(1)) {
      case "sync" -> Channel.of(Kind.SYNC, from, List.of(to));
      case "lossysync" -> Channel.of(Kind.LOSSY_SYNC, from, List.of(to));
      case "syncdrain" -> Channel.of(Kind.SYNC_DRAIN, from, List.of());
      case "asyncdrain" -> Channel.of(Kind.ASYNC_DRAIN, from, List.of());
      case "fifo1" -> Channel.fifo(from.get(0), to, new Buffer(1, 0, false));
      case "fifo1full" -> Channel.fifo(from.get(0), to, new Buffer(1, 1, false));
      default -> throw new IllegalArgumentException("unknown channel " + match.group());
    };
  }

  private static Transition transition(MatchResult match) {
    String label = match.group(2);
    return new Transition(
        Integer.parseInt(match.group(1)),
        label.equals("tau") ? Set.of() : Set.of(label.split("\\|", -1)),
        Integer.parseInt(match.group(3)));
  }

  /** Returns the steps out of a state whose ports are all among the given ones. */
  List<Transition> enabled(int state, Set<String> ports) {
    return transitions.stream()
        .filter(step -> step.from() == state && ports.containsAll(step.ports()))
        .toList();
  }

  /** Tells whether a step is just two others that happen at once, which threads can't tell. */
  boolean isJoint(Transition step) {
    List<Transition> parts = enabled(step.from(), step.ports());
    return parts.stream()
        .filter(one -> !one.ports().isEmpty() && !one.ports().equals(step.ports()))
        .anyMatch(one -> parts.stream().anyMatch(other -> isRest(other, one, step)));
  }

  private static boolean isRest(Transition rest, Transition part, Transition whole) {
    return whole.ports().stream()
        .allMatch(p -> part.ports().contains(p) != rest.ports().contains(p));
  }

  @Override
  public String toString() {
    return circuit.name();
  }
}
