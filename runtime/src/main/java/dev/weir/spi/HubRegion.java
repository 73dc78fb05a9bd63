package dev.weir.spi;

import dev.weir.Token;
import dev.weir.spi.Shape.Effect;
import dev.weir.spi.Shape.Move;
import dev.weir.spi.Shape.Operand;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A factored region that is one merger or one router: each step joins the same group, the hub, to
 * one of many others. Most wide regions are such, and the first candidate is their step with no
 * search.
 */
final class HubRegion extends TableRegion {
  private final int hub;

  HubRegion(Engine engine, Shape shape) {
    super(engine, shape);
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
    applyAll(move, Shape.EffectKind.GIVE);
    applyAll(move, Shape.EffectKind.CONSUME);
    endCommit();
    return true;
  }

  /** With no function and no move's own effects, these two kinds are all that there is. */
  private void applyAll(Move move, Shape.EffectKind kind) {
    for (int group : move.groups) {
      List<Effect> effects = shape.groups[group].effects;
      for (int i = 0; i < effects.size(); i++) {
        Effect effect = effects.get(i);
        if (effect.kind() == kind) {
          apply(effect, item(effect.operand(), move));
        }
      }
    }
  }

  private Object item(@Nullable Operand operand, Move move) {
    Operand source = operand;
    while (source instanceof Shape.Output output) {
      source = move.output(output.output());
    }
    return source instanceof Shape.GateItem item ? gates[item.gate()].item() : Token.INSTANCE;
  }
}
