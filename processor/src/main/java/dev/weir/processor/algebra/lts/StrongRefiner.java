package dev.weir.processor.algebra.lts;

import java.util.Arrays;

/**
 * Strong bisimilarity in O(m log n), by the method of Paige and Tarjan.
 *
 * <p>Blocks are grouped into constellations, and every block is stable under every constellation:
 * for each label, all of its states can step into it or none can. One block at a time, at most half
 * of its constellation, leaves to form its own. Only the transitions into that block are visited; a
 * counter for each state, label and constellation tells whether the state can still step into the
 * rest.
 */
final class StrongRefiner {
  private static final int NONE = -1;

  private final StateGraph graph;
  private final Partition partition;
  private final int[] firstIn;
  private final int[] incoming;

  // Each constellation is a linked list of blocks.
  private final Ints constellationOf = new Ints();
  private final Ints nextBlock = new Ints();
  private final Ints firstBlock = new Ints();
  private final Ints compound = new Ints();

  private final int[] counterOf;
  private final Ints counts = new Ints();
  private final Ints freeCounters = new Ints();

  // The transitions into the current splitter, as a linked list for each label.
  private final int[] firstOfLabel;
  private final int[] nextOfLabel;
  private final Ints usedLabels = new Ints();

  // For the current label: the states that step into the splitter, and the new counter of each.
  private final Ints sources = new Ints();
  private final int[] newCounter;
  private final Ints exhausted = new Ints();

  private StrongRefiner(StateGraph graph) {
    this.graph = graph;
    partition = new Partition(graph.states);
    firstIn = StateGraph.offsets(graph.target, graph.states);
    incoming = StateGraph.orderBy(graph.target, graph.states);
    counterOf = filled(incoming.length);
    firstOfLabel = filled(graph.labels.size());
    nextOfLabel = new int[incoming.length];
    newCounter = filled(graph.states);
  }

  /** The class of each state. */
  static int[] classes(StateGraph graph) {
    StrongRefiner refiner = new StrongRefiner(graph);
    refiner.refine();
    return refiner.partition.blockOf;
  }

  private void refine() {
    constellationOf.add(0);
    nextBlock.add(NONE);
    firstBlock.add(0);
    stabilizeUnder(0);
    while (!compound.isEmpty()) {
      int constellation = compound.pop();
      int one = firstBlock.get(constellation);
      int other = nextBlock.get(one);
      int splitter = partition.size(one) <= partition.size(other) ? one : other;
      int stays = splitter == one ? other : one;
      nextBlock.set(stays, nextBlock.get(other));
      firstBlock.set(constellation, stays);
      if (nextBlock.get(stays) != NONE) {
        compound.add(constellation);
      }
      constellationOf.set(splitter, firstBlock.size());
      nextBlock.set(splitter, NONE);
      firstBlock.add(splitter);
      stabilizeUnder(splitter);
    }
  }

  private void stabilizeUnder(int splitter) {
    for (int i = 0; i < partition.size(splitter); i++) {
      int state = partition.element(splitter, i);
      for (int in = firstIn[state]; in < firstIn[state + 1]; in++) {
        int t = incoming[in];
        if (firstOfLabel[graph.label[t]] == NONE) {
          usedLabels.add(graph.label[t]);
        }
        nextOfLabel[t] = firstOfLabel[graph.label[t]];
        firstOfLabel[graph.label[t]] = t;
      }
    }
    while (!usedLabels.isEmpty()) {
      int label = usedLabels.pop();
      for (int t = firstOfLabel[label]; t != NONE; t = nextOfLabel[t]) {
        recount(t);
      }
      firstOfLabel[label] = NONE;
      cutOff(sources);
      cutOff(exhausted);
    }
  }

  /** Moves a transition from the counter for the old constellation to that for the splitter. */
  private void recount(int transition) {
    int state = graph.source[transition];
    int old = counterOf[transition];
    if (old != NONE) {
      counts.set(old, counts.get(old) - 1);
      if (counts.get(old) == 0) {
        exhausted.add(state);
        freeCounters.add(old);
      }
    }
    if (newCounter[state] == NONE) {
      if (freeCounters.isEmpty()) {
        freeCounters.add(counts.size());
        counts.add(0);
      }
      newCounter[state] = freeCounters.pop();
      sources.add(state);
    }
    counterOf[transition] = newCounter[state];
    counts.set(newCounter[state], counts.get(newCounter[state]) + 1);
  }

  private void cutOff(Ints states) {
    while (!states.isEmpty()) {
      int state = states.pop();
      newCounter[state] = NONE;
      partition.mark(state);
    }
    partition.cut(this::addToConstellation);
  }

  private void addToConstellation(int oldBlock, int newBlock) {
    int constellation = constellationOf.get(oldBlock);
    int head = firstBlock.get(constellation);
    if (nextBlock.get(head) == NONE) {
      compound.add(constellation);
    }
    constellationOf.add(constellation);
    nextBlock.add(head);
    firstBlock.set(constellation, newBlock);
  }

  private static int[] filled(int size) {
    int[] array = new int[size];
    Arrays.fill(array, NONE);
    return array;
  }
}
