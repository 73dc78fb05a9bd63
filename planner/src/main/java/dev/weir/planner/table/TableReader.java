package dev.weir.planner.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;

/**
 * Reads what {@link TableWriter} writes. Every connector's first {@code build()} runs this, so it
 * uses no stream or lambda, which a cold JVM is slow to link.
 */
public final class TableReader {
  private final Words words;
  private final Table table;
  private final Map<String, Integer> buffers = new HashMap<>();
  private final Map<String, Integer> behaviors = new HashMap<>();

  private TableReader(String text) {
    words = new Words(text);
    words.accept("connector");
    table =
        new Table(
            words.next(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>());
  }

  public static Table read(String text) {
    TableReader reader = new TableReader(text);
    while (reader.words.nextLine()) {
      reader.readLine();
    }
    return reader.table;
  }

  private void readLine() {
    String first = words.next();
    switch (first) {
      case "buffer" -> readBuffer();
      case "behavior" -> {
        String name = words.next();
        behaviors.put(name, behaviors.size());
        table.behaviors().add(new Table.Behavior(name, words.number(), words.rest()));
      }
      case "component" -> table.components().add(new Table.Component(words.call(), words.rest()));
      case "region" -> readRegion();
      case "write" -> addPort(Shape.Kind.WRITE);
      case "take" -> addPort(Shape.Kind.TAKE);
      case "room" -> addGate(Shape.Kind.ROOM, buffers);
      case "item" -> addGate(Shape.Kind.ITEM, buffers);
      case "state" -> addGate(Shape.Kind.STATE, behaviors);
      case "site" -> readSite();
      case "group" -> readGroup();
      case "rule" ->
          region().rules().add(new Rule(words.hasNext() ? words.next() : "", new ArrayList<>()));
      case "move" -> last(region().rules()).moves().add(move());
      case "step" -> readStep();
      default -> throw new IllegalArgumentException("no line of a table starts with " + first);
    }
  }

  private void readBuffer() {
    String name = words.next();
    int capacity = words.number();
    int tokens = words.number();
    Buffering buffering =
        new Buffering(
            words.accept("named") ? words.next() : "",
            capacity,
            words.setting(),
            tokens,
            words.accept("initial") ? words.call() : null,
            holding());
    buffers.put(name, buffers.size());
    table.buffers().add(new Table.Buffer(name, buffering));
  }

  private Holding holding() {
    return switch (words.hasNext() ? words.next() : "") {
      case "delay" -> new Holding.Queue(words.nanos(), words.setting());
      case "throttle" -> new Holding.Throttle(words.nanos(), words.setting());
      case "batch" -> new Holding.Batch(words.nanos(), words.setting());
      case "subscribers" -> new Holding.Subscribers();
      case "stage" ->
          new Holding.Stage(
              words.call(),
              words.accept("key") ? words.call() : null,
              words.number(),
              words.key(),
              words.accept("follows"),
              words.accept("ordered"),
              words.accept("many"),
              words.accept("results"),
              words.accept("errors"));
      default -> Holding.PLAIN;
    };
  }

  private void readRegion() {
    String nodes = words.next();
    table
        .regions()
        .add(
            new Shape(
                nodes.equals("-") ? List.of() : List.of(nodes.split(",", -1)),
                constant(Shape.Form.values(), words.next()),
                words.accept("code") ? words.number() : Shape.NO_CODE,
                words.accept("eager"),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>()));
  }

  private void addPort(Shape.Kind kind) {
    region().gates().add(new Shape.Gate(kind, table.ports().size(), 0));
    table.ports().add(words.next());
  }

  private void addGate(Shape.Kind kind, Map<String, Integer> owners) {
    int owner = requireNonNull(owners.get(words.next()));
    region().gates().add(new Shape.Gate(kind, owner, words.hasNext() ? words.number() : 0));
  }

  private void readSite() {
    Site site = new Site(words.call(), new ArrayList<>());
    while (words.hasNext()) {
      site.arguments().add(words.value());
    }
    region().sites().add(site);
  }

  private void readGroup() {
    List<Integer> gates = words.numbers();
    List<Effect> effects = new ArrayList<>();
    boolean never = false;
    while (words.accept(";")) {
      if (words.accept("never")) {
        never = true;
      } else {
        effects.add(effect(words.next()));
      }
    }
    region().groups().add(new Group(List.of(), gates, effects, never));
  }

  private Move move() {
    List<Integer> groups = words.numbers();
    Map<Integer, Value> outputs = new TreeMap<>();
    List<Effect> effects = new ArrayList<>();
    Guard guard = null;
    OptionalInt passesTo = OptionalInt.empty();
    int rank = 0;
    while (words.accept(";")) {
      String clause = words.next();
      switch (clause) {
        case "if" ->
            guard = new Guard(words.number(), words.value(), words.number(), words.number());
        case "output" -> outputs.put(words.number(), words.value());
        case "pass" -> passesTo = OptionalInt.of(words.number());
        case "rank" -> rank = words.number();
        default -> effects.add(effect(clause));
      }
    }
    return new Move(groups, outputs, guard, passesTo, rank, effects);
  }

  private Effect effect(String name) {
    Effect.Kind kind = constant(Effect.Kind.values(), name);
    return switch (kind) {
      case CONSUME -> new Effect(kind, words.number(), Effect.NONE, null);
      case GIVE -> new Effect(kind, words.number(), Effect.NONE, words.value());
      case COMPUTE -> new Effect(kind, Effect.NONE, Effect.NONE, words.value());
      case LOSE -> new Effect(kind, Effect.NONE, words.number(), words.value());
      case KEEP -> new Effect(kind, words.number(), words.number(), words.value());
      case GIVEN, CLEAR, ENTER -> new Effect(kind, words.number(), words.number(), null);
    };
  }

  private void readStep() {
    Map<Integer, Integer> moves = new TreeMap<>();
    while (words.hasNext()) {
      moves.put(words.number(), words.number());
    }
    region().steps().add(new Step(List.of(), List.of(), moves, List.of(), Map.of(), List.of()));
  }

  private static <E extends Enum<E>> E constant(E[] constants, String word) {
    for (E constant : constants) {
      if (constant.name().equalsIgnoreCase(word)) {
        return constant;
      }
    }
    throw new IllegalArgumentException("no word of a table: " + word);
  }

  private Shape region() {
    return last(table.regions());
  }

  private static <E> E last(List<E> list) {
    return list.get(list.size() - 1);
  }
}
