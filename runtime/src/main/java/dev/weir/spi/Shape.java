package dev.weir.spi;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A region in factored form, whose size follows the graph however many steps it has.
 *
 * <p>Ends that always move together form a <i>group</i>. Each channel or node that has a choice is
 * a <i>rule</i>, and each of its transitions a <i>move</i> over some of the rule's groups. A step
 * is a set of groups, all with their gates ready, such that each rule that it touches has a move
 * with exactly the step's groups of that rule. Everything is numbered within the region.
 */
final class Shape {
  enum Form {
    /** One port and one end of a fifo. */
    DIRECT,
    /** One write port and one take port. */
    RENDEZVOUS,
    /** The steps are generated code; the table only serves to find out which are live. */
    LISTED,
    /** The steps are searched for in the table. */
    FACTORED
  }

  enum GateKind {
    WRITE,
    TAKE,
    ROOM,
    ITEM,
    STATE
  }

  /** A gate of the port, fifo or behaviour of that name. */
  record GateSpec(GateKind kind, String name, int state) {}

  record SiteSpec(Blueprint.Call call, int arity, List<Operand> arguments) {}

  /** Where an item comes from. */
  sealed interface Operand {}

  record GateItem(int gate) implements Operand {}

  record Constant(Object item) implements Operand {}

  record Register(int gate, int register) implements Operand {}

  /** What a transform gives for the items in the site's {@code arguments}. */
  record Result(int site) implements Operand {}

  /** What the rule's chosen move gives at one of its outputs. */
  record Output(int rule, int output) implements Operand {}

  enum EffectKind {
    CONSUME,
    GIVE,
    COMPUTE,
    LOSE,
    KEEP,
    GIVEN,
    CLEAR,
    ENTER
  }

  /** One thing that a step does; {@code number} is a register or a state. */
  record Effect(EffectKind kind, int gate, int number, @Nullable Operand operand) {}

  record Guard(int site, Operand operand, boolean expected) {}

  static final class Group {
    final int[] gates;
    final List<Effect> effects;

    /** The rules that the group is in, and for each the moves that include the group. */
    int[] rules = {};

    Move[][] moves = {};

    /** The moves that it is the key of. */
    final List<Move> keyed = new ArrayList<>(0);

    /** Whether it has a port or an end of a fifo. */
    boolean active;

    /** Whether the rules contradict each other about it, so that it is in no step. */
    boolean never;

    Group(int[] gates, List<Effect> effects) {
      this.gates = gates;
      this.effects = effects;
    }
  }

  static final class Move {
    final int id;
    final int rule;
    final int[] groups;
    final List<Effect> effects = new ArrayList<>(0);
    final List<@Nullable Operand> outputs = new ArrayList<>(0);
    @Nullable Guard guard;

    /** For a move that passes an item through a lossy channel, the group that gets it. */
    int passesTo = -1;

    boolean loses;

    /** For a behaviour's move to another state, the effect that enters it. */
    @Nullable Effect enters;

    /** The group that best tells this move from the rule's others. */
    int key;

    Move(int id, int rule, int[] groups) {
      this.id = id;
      this.rule = rule;
      this.groups = groups;
    }

    @Nullable Operand output(int end) {
      return end < outputs.size() ? outputs.get(end) : null;
    }

    void setOutput(int end, Operand item) {
      while (outputs.size() <= end) {
        outputs.add(null);
      }
      outputs.set(end, item);
    }
  }

  final String name;
  final Form form;
  final int listedClass;

  /**
   * Whether it must hear of every gate that becomes ready: it may step with no port, or has too
   * many gates to poll. Any other region looks only while an operation is pending.
   */
  final boolean eager;

  final List<GateSpec> gates = new ArrayList<>();
  final List<SiteSpec> sites = new ArrayList<>();

  Group[] groups = {};
  Move[] moves = {};
  int[] groupOfGate = {};

  /** For each rule, how many groups it has. */
  int[] ruleSizes = {};

  /**
   * For each rule, whether each move joins a group that is in no other rule to one that all share.
   */
  boolean[] flat = {};

  Shape(String name, Form form, int listedClass, boolean eager) {
    this.name = name;
    this.form = form;
    this.listedClass = listedClass;
    this.eager = eager;
  }

  /** Completes the shape with the indexes that the search needs. */
  void index(List<Group> allGroups, int rules, List<Move> allMoves) {
    groups = allGroups.toArray(Group[]::new);
    moves = allMoves.toArray(Move[]::new);
    groupOfGate = new int[gates.size()];
    ruleSizes = new int[rules];
    List<Map<Integer, List<Move>>> byRule = new ArrayList<>();
    allGroups.forEach(group -> byRule.add(new LinkedHashMap<>()));
    for (Move move : moves) {
      for (int group : move.groups) {
        byRule.get(group).computeIfAbsent(move.rule, rule -> new ArrayList<>()).add(move);
      }
    }
    for (int g = 0; g < groups.length; g++) {
      Group group = groups[g];
      group.rules = byRule.get(g).keySet().stream().mapToInt(Integer::intValue).toArray();
      group.moves =
          byRule.get(g).values().stream().map(m -> m.toArray(Move[]::new)).toArray(Move[][]::new);
      for (int rule : group.rules) {
        ruleSizes[rule]++;
      }
      for (int gate : group.gates) {
        groupOfGate[gate] = g;
        group.active |= gates.get(gate).kind() != GateKind.STATE;
      }
    }
    flat = new boolean[rules];
    Arrays.fill(flat, true);
    for (Move move : moves) {
      move.key =
          Arrays.stream(move.groups)
              .boxed()
              .min(
                  Comparator.<Integer>comparingInt(
                          g -> requireNonNull(byRule.get(g).get(move.rule)).size())
                      .thenComparing(g -> groups[g].gates.length == 0))
              .orElseThrow();
      groups[move.key].keyed.add(move);
      flat[move.rule] &=
          move.groups.length == 2
              && groups[move.key].rules.length == 1
              && requireNonNull(
                          byRule.get(move.groups[0] + move.groups[1] - move.key).get(move.rule))
                      .size()
                  == ruleSizes[move.rule] - 1;
    }
  }
}
