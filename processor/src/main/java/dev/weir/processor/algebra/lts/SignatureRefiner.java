package dev.weir.processor.algebra.lts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Partition refinement in rounds, each of which separates the states of a block by signature: the
 * labels that they can take, each with the block that it leads to.
 *
 * <p>A round looks only at the dirty states, those with a step that leads to a block other than in
 * the round before. They all differ from the clean states of their block. When a block is cut, the
 * larger part keeps its number, so a state makes others dirty only O(log n) times.
 *
 * <p>For branching bisimilarity, a hidden step within a block is inert, and a state can do what it
 * reaches by inert steps. Hidden steps must then lead to lower state numbers.
 */
final class SignatureRefiner {
  /** How an inert step counts towards the signature. */
  enum Mode {
    /** No step is inert. */
    STRONG,
    /** It brings in its target's whole signature, which makes each cut easy to explain. */
    INHERITED,
    /**
     * It brings in only the number of its target's signature; and a state that adds nothing to that
     * signature takes it over. So no signature is longer than its state has transitions.
     */
    INDUCTIVE
  }

  private final StateGraph graph;
  private final Mode mode;
  private final @Nullable Effort effort;
  private final Partition partition;
  private final int[] blockOf;
  private final int[] firstIn;
  private final int[] incoming;

  private final Ints dirty = new Ints();
  private final boolean[] isDirty;
  private final int[] groupOf;
  private final List<Signature> groups = new ArrayList<>();
  private long[] buffer = new long[16];
  private int length;

  // Each block's history: the block that it was cut from, and in which round.
  private final Ints parent = new Ints();
  private final Ints born = new Ints();
  private int round;

  /** In the mode INHERITED, the signature of each block's clean states. */
  private final Map<Integer, long[]> cleanKeys = new HashMap<>();

  SignatureRefiner(StateGraph graph, Mode mode, @Nullable Effort effort) {
    this.effort = effort;
    this.graph = graph;
    this.mode = mode;
    partition = new Partition(graph.states);
    blockOf = partition.blockOf;
    firstIn = StateGraph.offsets(graph.target, graph.states);
    incoming = StateGraph.orderBy(graph.target, graph.states);
    isDirty = new boolean[graph.states];
    groupOf = new int[graph.states];
    parent.add(0);
    born.add(0);
    for (int state = 0; state < graph.states; state++) {
      makeDirty(state);
    }
  }

  /** The branching bisimilarity class of each state of any graph. */
  static int[] branchingClasses(StateGraph graph) {
    int[] component = TauCycles.components(graph);
    SignatureRefiner refiner =
        new SignatureRefiner(graph.contract(component, true), Mode.INDUCTIVE, null);
    while (!refiner.isStable()) {
      refiner.refine();
    }
    return Arrays.stream(component).map(c -> refiner.blockOf[c]).toArray();
  }

  boolean isStable() {
    return dirty.isEmpty();
  }

  /** The block of a state at the end of a round; round 0 has a single block. */
  int blockAfter(int someRound, int state) {
    int block = blockOf[state];
    while (born.get(block) > someRound) {
      block = parent.get(block);
    }
    return block;
  }

  /** The round that separated two states, or 0 if none has. */
  int separation(int one, int other) {
    int when = 0;
    for (int a = blockOf[one], b = blockOf[other]; a != b; ) {
      when = born.get(Math.max(a, b));
      if (a > b) {
        a = parent.get(a);
      } else {
        b = parent.get(b);
      }
    }
    return when;
  }

  /** Runs one round. */
  void refine() {
    round++;
    int[] states = dirty.toArray();
    Arrays.sort(states);
    groups.clear();
    Map<Signature, Integer> numbers = new HashMap<>();
    for (int state : states) {
      groupOf[state] = group(state, numbers);
    }
    int firstNew = parent.size();
    cutIntoGroups(states);
    dirty.clear();
    for (int state : states) {
      isDirty[state] = false;
    }
    findDirty(firstNew);
  }

  private int group(int state, Map<Signature, Integer> numbers) {
    int block = blockOf[state];
    int newest = -1;
    length = 0;
    for (int t = graph.first[state]; t < graph.first[state + 1]; t++) {
      int target = graph.target[t];
      if (!isInert(t)) {
        append(graph.key(t, blockOf[target]));
      } else if (mode == Mode.INHERITED) {
        long[] keys = isDirty[target] ? groups.get(groupOf[target]).keys : cleanKeys.get(block);
        Arrays.stream(Objects.requireNonNull(keys)).forEach(this::append);
      } else if (isDirty[target]) {
        append(inertKey(groupOf[target]));
        newest = Math.max(newest, groupOf[target]);
      } else {
        append(graph.key(t, block));
      }
    }
    // Only the newest signature below can mention all the others.
    if (newest >= 0 && addsNothingTo(newest)) {
      return newest;
    }
    Signature signature = new Signature(block, sortedKeys());
    Integer known = numbers.putIfAbsent(signature, groups.size());
    if (known != null) {
      return known;
    }
    groups.add(signature);
    return groups.size() - 1;
  }

  private boolean addsNothingTo(int group) {
    long[] keys = groups.get(group).keys;
    for (int i = 0; i < length; i++) {
      if (buffer[i] != inertKey(group) && Arrays.binarySearch(keys, buffer[i]) < 0) {
        return false;
      }
    }
    return true;
  }

  private void cutIntoGroups(int[] states) {
    int[] keys = Arrays.stream(states).map(state -> groupOf[state]).toArray();
    int[] order = StateGraph.orderBy(keys, groups.size());
    Partition.Listener history =
        (oldBlock, newBlock) -> {
          parent.add(oldBlock);
          born.add(round);
          if (cleanKeys.containsKey(oldBlock)) {
            cleanKeys.put(newBlock, cleanKeys.get(oldBlock));
          }
        };
    for (int i = 0; i < order.length; i++) {
      int state = states[order[i]];
      partition.mark(state);
      if (i + 1 == order.length || keys[order[i + 1]] != groupOf[state]) {
        partition.cut(history);
        if (mode == Mode.INHERITED) {
          cleanKeys.put(blockOf[state], groups.get(groupOf[state]).keys);
        }
      }
    }
  }

  private void findDirty(int firstNew) {
    for (int block = firstNew; block < parent.size(); block++) {
      for (int i = 0; i < partition.size(block); i++) {
        int state = partition.element(block, i);
        for (int in = firstIn[state]; in < firstIn[state + 1]; in++) {
          if (!isInert(incoming[in])) {
            makeDirty(graph.source[incoming[in]]);
          }
        }
        if (mode != Mode.STRONG && lostInertStep(state)) {
          makeDirty(state);
        }
      }
    }
    for (int i = 0; mode != Mode.STRONG && i < dirty.size(); i++) {
      int state = dirty.get(i);
      for (int in = firstIn[state]; in < firstIn[state + 1]; in++) {
        if (isInert(incoming[in])) {
          makeDirty(graph.source[incoming[in]]);
        }
      }
    }
  }

  /** Whether a state that has just moved has a hidden step into the block that it left. */
  private boolean lostInertStep(int state) {
    int left = blockAfter(round - 1, state);
    for (int t = graph.first[state]; t < graph.first[state + 1]; t++) {
      if (graph.label[t] == StateGraph.TAU && blockOf[graph.target[t]] == left) {
        return true;
      }
    }
    return false;
  }

  private void makeDirty(int state) {
    if (!isDirty[state] && partition.size(blockOf[state]) > 1) {
      isDirty[state] = true;
      dirty.add(state);
    }
  }

  private boolean isInert(int t) {
    return mode != Mode.STRONG
        && graph.label[t] == StateGraph.TAU
        && blockOf[graph.source[t]] == blockOf[graph.target[t]];
  }

  /** Negative, and so unlike the key of any label and block. */
  private static long inertKey(int group) {
    return -1L - group;
  }

  private void append(long key) {
    if (effort != null) {
      effort.spend(2);
    }
    if (length == buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * length);
    }
    buffer[length++] = key;
  }

  private long[] sortedKeys() {
    Arrays.sort(buffer, 0, length);
    int distinct = 0;
    for (int i = 0; i < length; i++) {
      if (distinct == 0 || buffer[i] != buffer[distinct - 1]) {
        buffer[distinct++] = buffer[i];
      }
    }
    return Arrays.copyOf(buffer, distinct);
  }

  private static final class Signature {
    final int block;
    final long[] keys;

    Signature(int block, long[] keys) {
      this.block = block;
      this.keys = keys;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Signature that
          && block == that.block
          && Arrays.equals(keys, that.keys);
    }

    @Override
    public int hashCode() {
      long hash = block;
      for (long key : keys) {
        hash = Long.rotateLeft(hash * 0x9E3779B97F4A7C15L, 29) + key;
      }
      return Long.hashCode(hash * 0x9E3779B97F4A7C15L);
    }
  }
}
