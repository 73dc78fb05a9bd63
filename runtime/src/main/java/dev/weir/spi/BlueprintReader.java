package dev.weir.spi;

import dev.weir.Token;
import dev.weir.spi.Settings.SettingKey;
import dev.weir.spi.Shape.Effect;
import dev.weir.spi.Shape.EffectKind;
import dev.weir.spi.Shape.Move;
import dev.weir.spi.Shape.Operand;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Reads the table in a generated class. It is text because javac compiles a large string far faster
 * than the equivalent calls, and without meeting the limit on a method's size.
 *
 * <pre>
 * connector NAME
 * fifo NAME CAPACITY TOKENS [setting KEY] [initial FUNCTION KEY]
 * behavior NAME REGISTERS STATE_NAME...
 * component FUNCTION KEY PORT...
 * region NAME (direct | rendezvous | factored | listed CLASS) [eager]
 *   (write | take) PORT, (room | item) FIFO or state BEHAVIOR STATE: the next gate
 *   site FUNCTION KEY ARITY [OPERAND...]
 *   group GATE... {; CLAUSE}
 *   rule
 *     move GROUP... {; CLAUSE}
 * </pre>
 *
 * <p>A key is a name with its indices, as in {@code keep[1][2]}. An operand is {@code token},
 * {@code gGATE}, {@code rGATE.REGISTER}, {@code fSITE} or {@code oRULE.OUTPUT}. A clause is an
 * effect ({@code give 2 g0}), a guard ({@code if 0 g1}, {@code unless 0 g1}), {@code output OUTPUT
 * OPERAND}, {@code pass GROUP} or {@code never}.
 */
final class BlueprintReader {
  private String connector = "";
  private final List<Blueprint.Fifo> fifos = new ArrayList<>();
  private final List<Blueprint.Behavior> behaviors = new ArrayList<>();
  private final List<Blueprint.Component> components = new ArrayList<>();
  private final List<Shape> regions = new ArrayList<>();
  private final List<Shape.Group> groups = new ArrayList<>();
  private final List<Move> moves = new ArrayList<>();
  private int rules;
  private final ArrayDeque<String> words = new ArrayDeque<>();

  Blueprint read(String[] text, IntFunction<ListedRegion> listedRegions) {
    String.join("", text).lines().forEach(this::readLine);
    finishRegion();
    return new Blueprint(connector, fifos, behaviors, components, regions, listedRegions);
  }

  private void readLine(String line) {
    Collections.addAll(words, line.strip().split(" ", -1));
    String first = word();
    switch (first) {
      case "connector" -> connector = word();
      case "fifo" ->
          fifos.add(
              new Blueprint.Fifo(
                  word(),
                  number(),
                  number(),
                  accept("setting") ? key() : null,
                  accept("initial") ? call() : null));
      case "behavior" ->
          behaviors.add(new Blueprint.Behavior(word(), number(), List.copyOf(words)));
      case "component" -> components.add(new Blueprint.Component(call(), List.copyOf(words)));
      case "region" -> startRegion();
      case "site" -> readSite();
      case "group" -> readGroup();
      case "rule" -> rules++;
      case "move" -> readMove();
      default -> {
        Shape.GateKind kind = Shape.GateKind.valueOf(first.toUpperCase(Locale.ROOT));
        region().gates.add(new Shape.GateSpec(kind, word(), words.isEmpty() ? 0 : number()));
      }
    }
    words.clear();
  }

  private void startRegion() {
    finishRegion();
    String name = word();
    Shape.Form form = Shape.Form.valueOf(word().toUpperCase(Locale.ROOT));
    regions.add(new Shape(name, form, form == Shape.Form.LISTED ? number() : -1, accept("eager")));
  }

  private void finishRegion() {
    if (!regions.isEmpty()) {
      region().index(groups, rules, moves);
    }
    groups.clear();
    moves.clear();
    rules = 0;
  }

  private void readSite() {
    List<Operand> arguments = new ArrayList<>();
    region().sites.add(new Shape.SiteSpec(call(), number(), arguments));
    while (!words.isEmpty()) {
      arguments.add(operand());
    }
  }

  private void readGroup() {
    Shape.Group group = new Shape.Group(numbers(), new ArrayList<>());
    while (accept(";")) {
      if (accept("never")) {
        group.never = true;
      } else {
        group.effects.add(effect(word()));
      }
    }
    groups.add(group);
  }

  private void readMove() {
    Move move = new Move(moves.size(), rules - 1, numbers());
    while (accept(";")) {
      String clause = word();
      switch (clause) {
        case "if", "unless" ->
            move.guard = new Shape.Guard(number(), operand(), clause.equals("if"));
        case "output" -> move.setOutput(number(), operand());
        case "pass" -> move.passesTo = number();
        default -> {
          Effect effect = effect(clause);
          move.effects.add(effect);
          move.loses |= effect.kind() == EffectKind.LOSE;
          if (effect.kind() == EffectKind.ENTER
              && effect.number() != region().gates.get(effect.gate()).state()) {
            move.enters = effect;
          }
        }
      }
    }
    moves.add(move);
  }

  private Effect effect(String name) {
    EffectKind kind = EffectKind.valueOf(name.toUpperCase(Locale.ROOT));
    return switch (kind) {
      case CONSUME -> new Effect(kind, number(), 0, null);
      case GIVE -> new Effect(kind, number(), 0, operand());
      case COMPUTE, LOSE -> new Effect(kind, 0, 0, operand());
      case KEEP -> new Effect(kind, number(), number(), operand());
      case GIVEN, CLEAR, ENTER -> new Effect(kind, number(), number(), null);
    };
  }

  private Operand operand() {
    String word = word();
    if (word.equals("token")) {
      return new Shape.Constant(Token.INSTANCE);
    }
    String[] parts = word.substring(1).split("\\.", -1);
    int first = Integer.parseInt(parts[0]);
    return switch (word.charAt(0)) {
      case 'g' -> new Shape.GateItem(first);
      case 'f' -> new Shape.Result(first);
      case 'r' -> new Shape.Register(first, Integer.parseInt(parts[1]));
      case 'o' -> new Shape.Output(first, Integer.parseInt(parts[1]));
      default -> throw new IllegalArgumentException("not an operand: " + word);
    };
  }

  private Blueprint.Call call() {
    return new Blueprint.Call(number(), key());
  }

  private SettingKey key() {
    List<String> parts = List.of(word().replace("]", "").split("\\[", -1));
    return new SettingKey(parts.get(0), parts.stream().skip(1).map(Integer::valueOf).toList());
  }

  private int[] numbers() {
    IntStream.Builder numbers = IntStream.builder();
    while (!words.isEmpty() && !words.element().equals(";")) {
      numbers.add(number());
    }
    return numbers.build().toArray();
  }

  private Shape region() {
    return regions.get(regions.size() - 1);
  }

  private boolean accept(String word) {
    boolean next = word.equals(words.peek());
    if (next) {
      words.remove();
    }
    return next;
  }

  private int number() {
    return Integer.parseInt(word());
  }

  private String word() {
    return words.remove();
  }
}
