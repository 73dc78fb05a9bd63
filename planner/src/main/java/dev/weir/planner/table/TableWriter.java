package dev.weir.planner.table;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Writes a table as the text that a generated class holds. javac compiles a large string far faster
 * than the equivalent calls, and without meeting the limit on a method's size.
 *
 * <pre>
 * connector NAME
 * buffer NAME CAPACITY TOKENS [named NAME] [setting KEY] [initial CALL] [HOLDING]
 * behavior NAME REGISTERS STATE_NAME...
 * component CALL PORT...
 * region NODES (direct | rendezvous | factored | listed) [code CLASS] [eager]
 *   (write | take) PORT, (room | item) BUFFER or state BEHAVIOR STATE: the next gate
 *   site CALL VALUE...
 *   group GATE... {; CLAUSE}
 *   rule [LOSSY_CHANNEL]
 *     move GROUP... {; CLAUSE}
 *   step {RULE MOVE}
 * </pre>
 *
 * <p>A key is a name with its indices, as in {@code keep[1][2]}, and a call is a function's number
 * and a key. A holding is one of these:
 *
 * <pre>
 * (delay | throttle | batch) NANOS [setting KEY]
 * stage CALL [key CALL] THREADS KEY [follows] [ordered] [many] [results] [errors]
 * subscribers
 * </pre>
 *
 * <p>A value is {@code token}, {@code gGATE}, {@code rGATE.REGISTER}, {@code fSITE} or {@code
 * oRULE.END}. A clause is an effect ({@code give 2 g0}), {@code if SITE VALUE CHOICE CHOICES},
 * {@code output END VALUE}, {@code pass GROUP}, {@code rank RANK} or {@code never}.
 *
 * <p>A listed region must have code. It gets only what the runtime needs to choose among its steps,
 * and to find out which are live.
 */
public final class TableWriter {
  private final Table table;
  private final List<String> lines = new ArrayList<>();

  private TableWriter(Table table) {
    this.table = table;
  }

  /** Returns the lines. */
  public static List<String> write(Table table) {
    return new TableWriter(table).write();
  }

  private List<String> write() {
    lines.add("connector " + table.connector());
    table.buffers().forEach(this::writeBuffer);
    for (Table.Behavior behavior : table.behaviors()) {
      lines.add(
          "behavior " + behavior.name() + " " + behavior.registers() + words(behavior.states()));
    }
    for (Table.Component component : table.components()) {
      lines.add("component " + call(component.body()) + words(component.ports()));
    }
    table.regions().forEach(this::writeRegion);
    return lines;
  }

  private void writeBuffer(Table.Buffer buffer) {
    Buffering spec = buffer.buffering();
    lines.add(
        ("buffer " + buffer.name() + " " + spec.capacity() + " " + spec.tokens())
            + (spec.name().isEmpty() ? "" : " named " + spec.name())
            + setting(spec.setting())
            + (spec.initial() == null ? "" : " initial " + call(spec.initial()))
            + holding(spec.holding()));
  }

  private static String holding(Holding holding) {
    if (holding instanceof Holding.Queue queue) {
      return queue.equals(Holding.PLAIN)
          ? ""
          : " delay " + queue.delay() + setting(queue.delaySetting());
    } else if (holding instanceof Holding.Throttle throttle) {
      return " throttle " + throttle.per() + setting(throttle.rateSetting());
    } else if (holding instanceof Holding.Batch batch) {
      return " batch " + batch.within() + setting(batch.withinSetting());
    } else if (holding instanceof Holding.Stage stage) {
      return (" stage " + call(stage.body()))
          + (stage.key() == null ? "" : " key " + call(stage.key()))
          + (" " + stage.threads() + " " + stage.threadsSetting().label())
          + flag("follows", stage.capacityFollows())
          + flag("ordered", stage.ordered())
          + flag("many", stage.many())
          + flag("results", stage.results())
          + flag("errors", stage.errors());
    }
    return " subscribers";
  }

  private void writeRegion(Shape region) {
    boolean flows = region.form() == Shape.Form.FACTORED;
    lines.add(
        ("region " + (region.nodes().isEmpty() ? "-" : String.join(",", region.nodes())))
            + (" " + word(region.form()))
            + (region.code() == Shape.NO_CODE ? "" : " code " + region.code())
            + flag("eager", region.eager()));
    region.gates().forEach(gate -> lines.add("  " + gate(gate)));
    for (Site site : region.sites()) {
      lines.add(
          "  site "
              + call(site.call())
              + words(site.arguments().stream().map(TableWriter::value).toList()));
    }
    for (Group group : region.groups()) {
      lines.add(
          "  group"
              + words(group.gates())
              + flag("; never", group.never())
              + effects(group.effects(), flows));
    }
    for (Rule rule : region.rules()) {
      lines.add("  rule" + flag(rule.lossy(), !rule.lossy().isEmpty()));
      for (Move move : rule.moves()) {
        lines.add(
            "    move" + words(move.groups()) + clauses(move) + effects(move.effects(), flows));
      }
    }
    for (Step step : region.hasPreferences() ? region.steps() : List.<Step>of()) {
      StringBuilder text = new StringBuilder("  step");
      step.moves().forEach((rule, move) -> text.append(words(List.of(rule, move))));
      lines.add(text.toString());
    }
  }

  private String gate(Shape.Gate gate) {
    return word(gate.kind())
        + " "
        + switch (gate.kind()) {
          case WRITE, TAKE -> table.ports().get(gate.owner());
          case ROOM, ITEM -> table.buffers().get(gate.owner()).name();
          case STATE -> table.behaviors().get(gate.owner()).name() + " " + gate.state();
        };
  }

  private static String clauses(Move move) {
    StringBuilder text = new StringBuilder();
    Guard guard = move.guard();
    if (guard != null) {
      text.append(" ; if")
          .append(
              words(List.of(guard.site(), value(guard.item()), guard.choice(), guard.choices())));
    }
    move.outputs().forEach((end, item) -> text.append(" ; output " + end + " " + value(item)));
    move.passesTo().ifPresent(group -> text.append(" ; pass ").append(group));
    return text + flag("; rank " + move.rank(), move.rank() > 0);
  }

  private static String effects(List<Effect> effects, boolean all) {
    return effects.stream()
        .filter(e -> all || e.kind() == Effect.Kind.ENTER || e.kind() == Effect.Kind.LOSE)
        .map(
            effect ->
                (" ; " + word(effect.kind()))
                    + flag(String.valueOf(effect.gate()), effect.gate() != Effect.NONE)
                    + flag(String.valueOf(effect.number()), effect.number() != Effect.NONE)
                    + (effect.item() == null ? "" : " " + value(effect.item())))
        .collect(joining());
  }

  private static String value(Value value) {
    if (value instanceof Value.OfGate source) {
      return "g" + source.gate();
    } else if (value instanceof Value.Held held) {
      return "r" + held.gate() + "." + held.register();
    } else if (value instanceof Value.Result result) {
      return "f" + result.site();
    } else if (value instanceof Value.Output output) {
      return "o" + output.rule() + "." + output.end();
    }
    return "token";
  }

  private static String call(Call call) {
    return call.function() + " " + call.label();
  }

  private static String setting(@Nullable Setting setting) {
    return setting == null ? "" : " setting " + setting.label();
  }

  private static String flag(String word, boolean present) {
    return present ? " " + word : "";
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static String words(List<?> words) {
    return words.stream().map(word -> " " + word).collect(joining());
  }
}
