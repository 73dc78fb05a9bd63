package dev.weir.runtime.step;

import static java.util.Objects.requireNonNull;

import dev.weir.Token;
import dev.weir.planner.table.Effect;
import dev.weir.planner.table.Value;
import dev.weir.runtime.search.Arbiter;
import dev.weir.runtime.search.Candidates;
import dev.weir.runtime.search.Index;
import dev.weir.runtime.search.Index.Choice;
import dev.weir.runtime.search.Rivals;
import dev.weir.runtime.search.Search;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A region that searches its {@link Shape} for steps. It exists because a list of all steps can be
 * exponentially longer than the graph.
 *
 * <p>A step that was not enabled before includes a group that has just opened or moved. So the
 * region keeps a queue of such <i>fresh</i> groups, and searches only from those.
 */
final class FactoredRegion extends Region implements Arbiter.Steps {
  long pad0, pad1, pad2, pad3, pad4, pad5, pad6, pad7;

  private final Search search;
  private final Index index;
  private final Candidates candidates;
  private final Rivals rivals;
  private final Arbiter arbiter;
  private final Items items = new Items(this, this::consult, this::isReady, 0);
  private final boolean[] gateReady;

  /** A ring, which holds each group at most once. */
  private final int[] fresh;

  private final boolean[] isFresh;
  private int firstFresh;
  private int freshCount;

  private final List<Effect> effects = new ArrayList<>();
  private final List<Object> operands = new ArrayList<>();

  FactoredRegion(Outline outline) {
    index = outline.index();
    candidates = new Candidates(index);
    rivals = new Rivals(index, candidates);
    search = new Search(index, candidates, index.guarded ? items : null);
    arbiter = new Arbiter(this, index.groups.length, outline.hasPreferences ? index : null);
    gateReady = new boolean[index.groupOfGate.length];
    fresh = new int[index.groups.length];
    isFresh = new boolean[fresh.length];
  }

  private @Nullable Choice consult(int rule) {
    return search.consult(rule);
  }

  private boolean isReady(int gate) {
    return gateReady[gate];
  }

  @Override
  void changed(int gate, boolean isReady) {
    gateReady[gate] = isReady;
    if (!isReady) {
      candidates.close(gate);
    } else if (candidates.open(gate)) {
      freshen(index.groupOfGate[gate]);
    }
  }

  private void freshen(int group) {
    if (!isFresh[group]) {
      isFresh[group] = true;
      int slot = firstFresh + freshCount++;
      fresh[slot < fresh.length ? slot : slot - fresh.length] = group;
    }
  }

  @Override
  boolean mayStep() {
    return freshCount > 0;
  }

  @Override
  boolean step() {
    while (freshCount > 0) {
      int seed = fresh[firstFresh];
      firstFresh = firstFresh + 1 < fresh.length ? firstFresh + 1 : 0;
      freshCount--;
      isFresh[seed] = false;
      if (search.find(seed)
          && arbiter.choose(rivals.contenders(), rivals.collect(search, seed, arbiter), true)) {
        fire();
        freshenIfOpen(seed);
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean find(int group) {
    return search.find(group);
  }

  @Override
  public boolean find(Choice[] moves, int count, int kept) {
    return search.find(moves, count, kept);
  }

  @Override
  public boolean mayMake(Choice move) {
    return candidates.isOpen(move.key);
  }

  @Override
  public boolean has(int group) {
    return search.includes(group);
  }

  @Override
  public int moves(Choice[] into) {
    for (int i = 0; i < search.moveCount(); i++) {
      into[i] = search.move(i);
    }
    return search.moveCount();
  }

  private void fire() {
    try {
      items.restart();
      for (int i = 0; i < search.size(); i++) {
        prepare(index.groups[search.group(i)].effects);
        arbiter.served(search.group(i));
      }
      for (int i = 0; i < search.moveCount(); i++) {
        prepare(search.move(i).effects);
        candidates.fired(search.move(i));
      }
      beginCommit();
      for (int i = 0; i < effects.size(); i++) {
        apply(effects.get(i), operands.get(i));
      }
    } finally {
      effects.clear();
      operands.clear();
    }
    for (int i = 0; i < search.size(); i++) {
      freshenIfOpen(search.group(i));
    }
    endCommit();
  }

  private void freshenIfOpen(int group) {
    if (index.groups[group].gates.length > 0 && candidates.isOpen(group)) {
      freshen(group);
    }
  }

  private void prepare(Effect[] more) {
    for (Effect effect : more) {
      Value value = effect.item();
      effects.add(effect);
      operands.add(value == null ? Token.INSTANCE : requireNonNull(items.of(value)));
    }
  }
}
