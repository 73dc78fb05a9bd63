package dev.weir.spi;

import static dev.weir.spi.Candidates.NONE;
import static java.util.Objects.requireNonNull;

import dev.weir.Token;
import dev.weir.spi.Shape.Effect;
import dev.weir.spi.Shape.Move;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A region that searches its {@link Shape} for steps, since it has too many to list.
 *
 * <p>A step that was not enabled before includes a group that has just opened or moved. So the
 * region keeps a queue of such <i>fresh</i> groups, and searches only from those.
 */
final class FactoredRegion extends TableRegion {
  final Search search;
  private final Rivals rivals;
  private final Items items;
  private final boolean[] gateReady;

  /** A ring, which holds each group at most once. */
  private final int[] fresh;

  private final boolean[] isFresh;
  private int firstFresh;
  private int freshCount;

  private final Move[] passingMoves;

  /** The groups that the best step so far was found from. */
  private final int[] seeds;

  private int seedCount;
  private final int[] passed;
  private final List<Effect> effects = new ArrayList<>();
  private final List<Object> operands = new ArrayList<>();

  FactoredRegion(Engine engine, Shape shape) {
    super(engine, shape);
    rivals = new Rivals(shape, candidates);
    items = new Items(this);
    search = new Search(shape, candidates, sites.length == 0 ? null : items);
    gateReady = new boolean[gates.length];
    fresh = new int[shape.groups.length];
    isFresh = new boolean[fresh.length];
    passingMoves = Arrays.stream(shape.moves).filter(m -> m.passesTo >= 0).toArray(Move[]::new);
    seeds = new int[passingMoves.length + 1];
    passed = new int[seeds.length];
  }

  boolean isReady(int gate) {
    return gateReady[gate];
  }

  @Override
  void changed(int gate, boolean isReady) {
    gateReady[gate] = isReady;
    if (!isReady) {
      candidates.close(gate);
    } else if (candidates.open(gate)) {
      freshen(shape.groupOfGate[gate]);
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
      if (search.find(seed)) {
        clock++;
        if (giveWayToRivals(seed) && preferDelivery()) {
          fire();
          freshenIfOpen(seed);
          return true;
        }
      }
    }
    return false;
  }

  /** Leaves the fairest step in the search. Only a filter that changes its mind can lose it. */
  private boolean giveWayToRivals(int seed) {
    seeds[0] = seed;
    seedCount = 1;
    rivals.collect(search);
    boolean intact = true;
    for (int rival = rivals.next(); rival != NONE; rival = rivals.next()) {
      if (search.find(rival)) {
        // Even if a step that loses less replaces this one, or it would keep the others' turn.
        rivals.served(rival, clock);
        seeds[0] = rival;
        return true;
      }
      intact = false;
    }
    return intact || search.find(seed);
  }

  /** Replaces a step that loses an item for as long as another passes a strict superset. */
  private boolean preferDelivery() {
    int count = passedIfLosing();
    boolean intact = true;
    // One sweep is enough: a channel that can't be added now can't be added to a larger set.
    for (int i = 0; i < passingMoves.length && count >= 0; i++) {
      int group = passingMoves[i].passesTo;
      if (candidates.isOpen(group) && !contains(passed, count, group)) {
        passed[count] = group;
        intact = search.find(passed, count + 1);
        if (intact) {
          seedCount = count + 1;
          System.arraycopy(passed, 0, seeds, 0, seedCount);
          count = passedIfLosing();
        }
      }
    }
    return intact || search.find(seeds, seedCount);
  }

  /** Lists where the step's lossy channels pass items to; returns -1 if it loses none. */
  private int passedIfLosing() {
    int count = 0;
    boolean loses = false;
    for (int i = 0; passingMoves.length > 0 && i < search.moveCount(); i++) {
      Move move = search.move(i);
      loses |= move.loses;
      if (move.passesTo >= 0) {
        passed[count++] = move.passesTo;
      }
    }
    return loses ? count : -1;
  }

  private static boolean contains(int[] values, int count, int value) {
    for (int i = 0; i < count; i++) {
      if (values[i] == value) {
        return true;
      }
    }
    return false;
  }

  private void fire() {
    try {
      items.restart();
      for (int i = 0; i < search.size(); i++) {
        prepare(shape.groups[search.group(i)].effects);
        rivals.served(search.group(i), clock);
      }
      for (int i = 0; i < search.moveCount(); i++) {
        prepare(search.move(i).effects);
        candidates.fired(search.move(i), clock);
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
    if (shape.groups[group].gates.length > 0 && candidates.isOpen(group)) {
      freshen(group);
    }
  }

  private void prepare(List<Effect> more) {
    for (int i = 0; i < more.size(); i++) {
      Effect effect = more.get(i);
      Shape.Operand operand = effect.operand();
      effects.add(effect);
      operands.add(operand == null ? Token.INSTANCE : requireNonNull(items.of(operand)));
    }
  }
}
