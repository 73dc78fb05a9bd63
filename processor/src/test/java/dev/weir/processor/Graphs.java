package dev.weir.processor;

import static java.util.stream.Collectors.joining;

import dev.weir.planner.graph.Automata;
import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Automaton.End;
import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Direction;
import dev.weir.planner.graph.Flow;
import dev.weir.planner.graph.Graph;
import dev.weir.planner.graph.Place;
import dev.weir.planner.graph.Port;
import dev.weir.planner.graph.Ranks;
import dev.weir.planner.table.Buffering;
import dev.weir.planner.table.Call;
import dev.weir.planner.table.Holding;
import dev.weir.planner.table.Setting;
import dev.weir.processor.read.parse.Behaviors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes graphs from the reference cases' notation. Beyond theirs, {@code fifo5with2} has five
 * places and two tokens, the port {@code x_out} is on node {@code x}, and there are the other
 * channels and a few behaviours. A buffer's kind has its capacity and its traits, as in {@code
 * stage4manyerrors} and {@code batch9within}. A channel's kind may end in its rank at the node that
 * it feeds, as in {@code sync_0}, and the router {@code ranked} prefers its earlier outputs.
 */
final class Graphs {
  private static final Pattern CHANNEL = Pattern.compile("(\\w+)\\(([^)]*)\\)");
  private static final Pattern FIFO = Pattern.compile("fifo(\\d+)(?:with(\\d+))?");
  private static final Pattern BUFFER =
      Pattern.compile("(stage|batch|delay|throttle|subscribers|unbounded)(\\d*)(\\w*)");
  private static final Map<String, Automaton> FIXED =
      Map.of(
          "sync", Automata.sync(),
          "lossysync", Automata.lossySync(),
          "syncdrain", Automata.syncDrain(),
          "asyncdrain", Automata.asyncDrain(),
          "syncspout", Automata.syncSpout(),
          "filter", Automata.filter(),
          "once", behavior("P = a . b . (a|b)"),
          "moody", behavior("P = a . Q + a|b . P; Q = tau . P + b . b . P"),
          "triple", behavior("P = a . a . b . P"));

  private static final String BUFFERS =
      "stage%s stage%smany stage%serrors stage%smanyerrors stage%svoiderrors batch%s batch%swithin delay%s";

  record Named(String quote) implements Place {}

  private Graphs() {}

  private static Automaton behavior(String text) {
    return Behaviors.of(
        "Own", text, List.of(new End("a", new Flow.Accepts()), new End("b", new Flow.Token())));
  }

  static Graph parse(String text) {
    return parse(text, true);
  }

  static Graph parse(String text, boolean split) {
    List<Port> ports = new ArrayList<>();
    for (String line : text.lines().toList()) {
      List<String> words = List.of(line.strip().split(" +"));
      if (words.get(0).equals("write") || words.get(0).equals("take")) {
        Direction direction = words.get(0).equals("write") ? Direction.IN : Direction.OUT;
        for (String name : words.subList(1, words.size())) {
          ports.add(new Port(name, name.replace("_out", ""), direction, new Named(name)));
        }
      }
    }
    List<Channel> channels = new ArrayList<>();
    for (Matcher found = CHANNEL.matcher(text); found.find(); ) {
      List<String> nodes = List.of(found.group(2).replaceFirst("^;", "").split("[,;]"));
      channels.add(channel(found.group(1), nodes, new Named(found.group())));
    }
    return new Graph("Case", split, ports, channels, List.of(), new Named("Case"));
  }

  private static Channel channel(String kind, List<String> nodes, Place place) {
    if (kind.contains("_")) {
      String[] words = kind.split("_", -1);
      Channel c = channel(words[0], nodes, place);
      Ranks ranks = new Ranks(Map.of(1, Integer.parseInt(words[1])), c.ranks().inRouter());
      return new Channel(c.automaton(), nodes, c.buffering(), c.function(), ranks, place);
    }
    if (kind.equals("ranked")) {
      Ranks ranks = new Ranks(Map.of(), Map.of(1, 0, 2, 1));
      return new Channel(Automata.router(nodes.size() - 1), nodes, null, null, ranks, place);
    }
    Matcher buffer = BUFFER.matcher(kind);
    if (buffer.matches()) {
      int capacity =
          buffer.group(2).isEmpty() ? Buffering.UNBOUNDED : Integer.parseInt(buffer.group(2));
      Holding holding = holding(buffer.group(1), buffer.group(3));
      Automaton automaton =
          Automata.buffer(buffer.group(1), Collections.nCopies(nodes.size() - 1, new Flow.From(0)));
      String name = holding instanceof Holding.Subscribers ? place.quote() : "";
      return new Channel(
          automaton, nodes, new Buffering(name, capacity, null, 0, null, holding), null, place);
    }
    Matcher fifo = FIFO.matcher(kind.replace("full", "with1"));
    if (fifo.matches()) {
      int tokens = fifo.group(2) == null ? 0 : Integer.parseInt(fifo.group(2));
      Buffering buffering = new Buffering(Integer.parseInt(fifo.group(1)), null, tokens, null);
      return new Channel(Automata.fifo(), nodes, buffering, null, place);
    }
    Automaton automaton =
        switch (kind) {
          case "router" -> Automata.router(nodes.size() - 1);
          case "partition" -> Automata.partition(nodes.size() - 1);
          case "transform" -> Automata.transform(nodes.size() - 1);
          case "turns" -> turns(nodes.size());
          default -> FIXED.get(kind);
        };
    boolean calls = List.of("filter", "transform", "partition").contains(kind);
    return new Channel(automaton, nodes, null, calls ? new Call(0, "f", List.of()) : null, place);
  }

  private static Holding holding(String kind, String traits) {
    return switch (kind) {
      case "stage" ->
          new Holding.Stage(
              new Call(0, "work", List.of()),
              null,
              1,
              new Setting("workThreads", List.of()),
              false,
              true,
              traits.contains("many"),
              !traits.contains("void"),
              traits.contains("errors"));
      case "batch" -> new Holding.Batch(traits.equals("within") ? 1 : Holding.Batch.NEVER, null);
      case "delay" -> new Holding.Queue(1, null);
      case "throttle" -> new Holding.Throttle(1, null);
      case "subscribers" -> new Holding.Subscribers();
      default -> Holding.PLAIN;
    };
  }

  /** A behaviour that accepts at each end in turn, so that each may lie in a region of its own. */
  private static Automaton turns(int count) {
    List<End> ends =
        IntStream.range(0, count).mapToObj(i -> new End("e" + i, new Flow.Accepts())).toList();
    return Behaviors.of("Turns", "P = " + each(count, i -> "e" + i + " .") + " P", ends);
  }

  private static String anyOf(Random random, String words) {
    String[] all = words.split(" ", -1);
    return all[random.nextInt(all.length)];
  }

  /** Returns the parts of a graph that no channel joins. */
  static List<Graph> parts(Graph graph) {
    List<Set<String>> parts = new ArrayList<>();
    Stream.concat(
            graph.ports().stream().map(p -> List.of(p.node())),
            graph.channels().stream().map(Channel::nodes))
        .forEach(nodes -> BruteForce.join(parts, nodes));
    return parts.stream()
        .map(
            part ->
                new Graph(
                    graph.name(),
                    graph.split(),
                    graph.ports().stream().filter(p -> part.contains(p.node())).toList(),
                    graph.channels().stream().filter(c -> part.contains(c.nodes().get(0))).toList(),
                    List.of(),
                    graph.place()))
        .toList();
  }

  static String each(int count, IntFunction<String> text) {
    return IntStream.range(0, count).mapToObj(text).collect(joining(" "));
  }

  /** Returns a small connector without static errors. Only fifos lead back to earlier nodes. */
  static String random(Random random, int maxCapacity) {
    return random(random, maxCapacity, false);
  }

  /** Likewise, and if it is rich then with stages, time, partitions and ranks. */
  static String random(Random random, int maxCapacity, boolean rich) {
    int nodes = 2 + random.nextInt(4);
    List<String> channels = new ArrayList<>();
    Set<Integer> fed = new TreeSet<>();
    Set<Integer> taken = new TreeSet<>();
    String[] forward = "sync lossysync lossysync filter router once moody triple".split(" ", -1);
    for (int left = 2 + random.nextInt(5); left > 0; left--) {
      int a = random.nextInt(nodes);
      int b = random.nextInt(nodes);
      int pick = random.nextInt(10);
      if (pick < 2) {
        channels.add("%s(n%s,n%s;)".formatted(pick == 0 ? "syncdrain" : "asyncdrain", a, b));
        taken.addAll(List.of(a, b));
        continue;
      }
      String kind = forward[random.nextInt(forward.length)];
      String more = "";
      if (pick < 5 || a >= b) {
        int capacity = random.nextBoolean() ? 1 : 1 + random.nextInt(maxCapacity);
        kind = "fifo" + capacity + "with" + random.nextInt(2) * random.nextInt(capacity + 1);
      } else if (kind.equals("router")) {
        more = ",n" + (nodes - 1);
        fed.add(nodes - 1);
      }
      if (rich && random.nextBoolean()) {
        boolean buffer = kind.startsWith("fifo");
        kind =
            buffer
                ? anyOf(random, BUFFERS).formatted(1 + random.nextInt(maxCapacity))
                : anyOf(random, "partition ranked");
        int second = buffer ? random.nextInt(nodes) : nodes - 1;
        if (!buffer || (kind.endsWith("errors") && !kind.contains("void"))) {
          more = ",n" + second;
          fed.add(second);
        }
      }
      if (rich && random.nextInt(8) == 0) {
        channels.add("%s(n%s;)".formatted(anyOf(random, "throttle2 stage2void subscribers1"), a));
      }
      kind += rich && random.nextInt(3) == 0 ? "_" + random.nextInt(2) : "";
      channels.add("%s(n%s;n%s%s)".formatted(kind, a, b, more));
      taken.add(a);
      fed.add(b);
    }
    StringBuilder writes = new StringBuilder("write");
    StringBuilder takes = new StringBuilder("take");
    for (int node = 0; node < nodes; node++) {
      if (!fed.contains(node) && random.nextInt(6) == 0) {
        channels.add("syncspout(;n%s,n%s)".formatted(node, random.nextInt(nodes)));
      } else if (!fed.contains(node) || random.nextInt(8) == 0) {
        writes.append(" n").append(node);
      }
      if (!taken.contains(node) || random.nextInt(5) == 0) {
        takes.append(" n").append(node).append("_out");
      }
    }
    return writes + "\n" + takes + "\n" + String.join(" ", channels);
  }
}
