package dev.weir.runtime.step;

import dev.weir.Token;
import dev.weir.planner.table.Effect;
import dev.weir.planner.table.Value;
import dev.weir.runtime.search.Candidates;
import dev.weir.runtime.search.Index;
import dev.weir.runtime.search.Index.Choice;
import org.jspecify.annotations.Nullable;

/**
 * A factored region that is one merger or one router: each step joins the same group, the hub, to
 * one of many others. It exists because most wide regions are such, and need no search: their first
 * candidate is the step that has waited longest.
 */
final class HubRegion extends Region {
  long pad0, pad1, pad2, pad3, pad4, pad5, pad6, pad7;

  private final Index index;
  private final Candidates candidates;
  private final int hub;

  HubRegion(Outline outline) {
    index = outline.index();
    candidates = new Candidates(index);
    hub = hubOf(index.moves[0]);
  }

  static boolean fits(Outline outline) {
    Index index = outline.index();
    boolean fits =
        index.ruleSizes.length == 1
            && index.ruleSizes[0] == index.groups.length
            && index.flat[0]
            && !index.guarded
            && !outline.hasPreferences
            && outline.shape.sites().isEmpty();
    for (Index.Ends group : index.groups) {
      fits &= group.active;
    }
    for (int i = 0; fits && i < index.moves.length; i++) {
      fits = index.moves[i].effects.length == 0 && hubOf(index.moves[i]) == hubOf(index.moves[0]);
    }
    return fits;
  }

  private static int hubOf(Choice move) {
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
    Choice move = index.moves[candidates.first(0)];
    candidates.fired(move);
    beginCommit();
    // No function runs, so the items can be given straight from their sources, which go last.
    applyAll(move, Effect.Kind.GIVE);
    applyAll(move, Effect.Kind.CONSUME);
    endCommit();
    return true;
  }

  /** With no function and no move's own effects, these two kinds are all that there is. */
  private void applyAll(Choice move, Effect.Kind kind) {
    for (int group : move.groups) {
      for (Effect effect : index.groups[group].effects) {
        if (effect.kind() == kind) {
          apply(effect, item(effect.item(), move));
        }
      }
    }
  }

  private Object item(@Nullable Value value, Choice move) {
    Value source = value;
    while (source instanceof Value.Output output) {
      source = move.output(output.end());
    }
    return source instanceof Value.OfGate item ? gates[item.gate()].item() : Token.INSTANCE;
  }
}
