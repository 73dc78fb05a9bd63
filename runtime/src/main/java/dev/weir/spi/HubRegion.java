package dev.weir.spi;

import dev.weir.Token;
import dev.weir.spi.Shape.Effect;
import dev.weir.spi.Shape.Move;
import dev.weir.spi.Shape.Operand;
import java.util.Arrays;
import java.util.List;

/**
 * A factored region that is one merger or one router: each step joins the same group, the hub, to
 * one of many others. Most wide regions are such, and the first candidate is their step with no
 * search.
 */
final class HubRegion extends Region {
  long pad0, pad1, pad2, pad3, pad4, pad5, pad6, pad7;

  private final Candidates candidates;
  private final int hub;
  private long clock;

  HubRegion(Engine engine, Shape shape) {
    attach(engine, shape);
    candidates = new Candidates(shape);
    hub = hubOf(shape.moves[0]);
  }

  static boolean fits(Shape shape) {
    return shape.ruleSizes.length == 1
        && shape.ruleSizes[0] == shape.groups.length
        && shape.flat[0]
        && shape.sites.isEmpty()
        && Arrays.stream(shape.groups).allMatch(group -> group.active)
        && Arrays.stream(shape.moves)
            .allMatch(move -> move.effects.isEmpty() && hubOf(move) == hubOf(shape.moves[0]));
  }

  private static int hubOf(Move move) {
    return move.groups[move.groups[0] == move.key ? 1 : 0];
  }

  @Override
  void changed(int gate, boolean isReady) {
    if (isReady) {
      candidates.open(gate);
    } else {
      candidates.close(gate);
    }
  }

  @Override
  boolean mayStep() {
    return candidates.isOpen(hub) && candidates.first(0) != Candidates.NONE;
  }

  @Override
  boolean step() {
    Move move = shape.moves[candidates.first(0)];
    candidates.fired(move, ++clock);
    beginCommit();
    // No function runs, so the items can be given straight from their sources, which go last.
    apply(move, Shape.EffectKind.GIVE);
    apply(move, Shape.EffectKind.CONSUME);
    endCommit();
    return true;
  }

  private void apply(Move move, Shape.EffectKind kind) {
    for (int group : move.groups) {
      List<Effect> effects = shape.groups[group].effects;
      for (int i = 0; i < effects.size(); i++) {
        Effect effect = effects.get(i);
        if (effect.kind() == kind && effect.operand() != null) {
          gates[effect.gate()].give(item(effect.operand(), move));
        } else if (effect.kind() == kind) {
          gates[effect.gate()].consume();
        }
      }
    }
  }

  private Object item(Operand operand, Move move) {
    Operand source = operand;
    while (source instanceof Shape.Output output) {
      source = move.output(output.output());
    }
    return source instanceof Shape.GateItem item ? gates[item.gate()].item() : Token.INSTANCE;
  }
}
