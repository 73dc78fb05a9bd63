package dev.weir.planner.plan;

import static dev.weir.planner.table.Effect.NONE;
import static java.util.Objects.requireNonNull;

import dev.weir.planner.graph.UnionFind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins the wires that always move together into groups, which fuses every chain of syncs, and
 * finds the transitions that this makes impossible. Groups are numbered over the whole graph, in
 * the order of their least wires. The transitions of all rules are numbered in their order too.
 */
final class Grouping {
  private final int[] groupOfWire;
  private final int[] leastWire;
  private final BitSet never = new BitSet();

  /** By transition of a rule: its groups in ascending order, or null if it can't happen. */
  private final int[] @Nullable [] moves;

  private int count;

  Grouping(Wiring wiring) {
    List<int[][]> rules = new ArrayList<>();
    UnionFind sets = wiring.ties.copy();
    int[] classes = new int[wiring.wireCount()];
    int transitions = 0;
    for (Isolation isolation : wiring.isolations) {
      int[][] moving = wiresOf(isolation);
      join(moving, sets, classes);
      if (isolation.isRule()) {
        rules.add(moving);
        transitions += moving.length;
      }
    }
    groupOfWire = new int[wiring.wireCount()];
    leastWire = new int[groupOfWire.length];
    for (int wire = 0; wire < groupOfWire.length; wire++) {
      int least = sets.find(wire);
      if (least < wire) {
        groupOfWire[wire] = groupOfWire[least];
      } else if (!wiring.idle.get(wire)) {
        leastWire[count] = wire;
        groupOfWire[wire] = count++;
      }
    }
    moves = new int[transitions][];
    new Pruner(rules).prune();
  }

  private static int[][] wiresOf(Isolation isolation) {
    int[][] moving = new int[isolation.transitions.size()][];
    for (int t = 0; t < moving.length; t++) {
      moving[t] = isolation.primitive.wiresOf(isolation.transitions.get(t));
    }
    return moving;
  }

  /**
   * Joins the wires that are in just the same transitions. All start in class 0, and each
   * transition splits its wires off from their classes.
   *
   * @param classes by wire; all 0 before and after
   */
  private static void join(int[][] transitions, UnionFind sets, int[] classes) {
    if (transitions.length == 1) {
      for (int wire : transitions[0]) {
        sets.union(wire, transitions[0][0]);
      }
      return;
    }
    int[] splitOff = new int[size(transitions) + 1];
    int made = 0;
    for (int[] wires : transitions) {
      int madeBefore = made;
      for (int wire : wires) {
        if (splitOff[classes[wire]] <= madeBefore) {
          splitOff[classes[wire]] = ++made;
        }
        classes[wire] = splitOff[classes[wire]];
      }
    }
    int[] member = new int[made + 1];
    Arrays.fill(member, NONE);
    for (int[] wires : transitions) {
      for (int wire : wires) {
        if (classes[wire] != 0) {
          if (member[classes[wire]] == NONE) {
            member[classes[wire]] = wire;
          }
          sets.union(wire, member[classes[wire]]);
          classes[wire] = 0;
        }
      }
    }
  }

  private static int size(int[][] transitions) {
    int size = 0;
    for (int[] wires : transitions) {
      size += wires.length;
    }
    return size;
  }

  int count() {
    return count;
  }

  int of(int wire) {
    return groupOfWire[wire];
  }

  int leastWire(int group) {
    return leastWire[group];
  }

  boolean isNever(int group) {
    return never.get(group);
  }

  /** Returns the groups of a transition of a rule, or null if it can't happen. */
  int @Nullable [] groupsOf(int transition) {
    return moves[transition];
  }

  /** The wires that one rule has in one group. */
  private static final class Share {
    final int[][] rule;
    final int group;
    int wires;
    int wiresMoving;

    /** How many of the rule's possible transitions move it. At none, the group never moves. */
    int support;

    Share(int[][] rule, int group) {
      this.rule = rule;
      this.group = group;
    }
  }

  /** A transition that needs a group, in a list of all that do. */
  private record Use(int transition, List<Share> shares, @Nullable Use next) {}

  /** Finds the possible transitions, in time that follows their size. */
  private final class Pruner {
    private final List<int[][]> rules;
    private final List<Share> shares = new ArrayList<>();
    private final @Nullable Share[] latestShare = new Share[count];
    private final @Nullable Use[] uses = new Use[count];

    /** By wire: the last rule that counted it, from 1. */
    private final int[] counted = new int[groupOfWire.length];

    Pruner(List<int[][]> rules) {
      this.rules = rules;
    }

    void prune() {
      int transition = 0;
      for (int r = 0; r < rules.size(); r++) {
        int[][] rule = rules.get(r);
        for (int[] wires : rule) {
          countWires(rule, r + 1, wires);
        }
        for (int[] wires : rule) {
          admit(transition++, wires);
        }
      }
      Deque<Share> unsupported = new ArrayDeque<>();
      for (Share share : shares) {
        if (share.support == 0) {
          unsupported.add(share);
        }
      }
      while (!unsupported.isEmpty()) {
        strikeOut(unsupported.remove().group, unsupported);
      }
    }

    private void countWires(int[][] rule, int number, int[] wires) {
      for (int wire : wires) {
        Share share = latestShare[of(wire)];
        if (share == null || share.rule != rule) {
          share = new Share(rule, of(wire));
          latestShare[of(wire)] = share;
          shares.add(share);
        }
        share.wires += counted[wire] == number ? 0 : 1;
        counted[wire] = number;
      }
    }

    /** Notes a transition, unless it moves only some of its rule's wires in a group. */
    private void admit(int transition, int[] wires) {
      List<Share> moving = new ArrayList<>(wires.length);
      for (int wire : wires) {
        Share share = requireNonNull(latestShare[of(wire)]);
        if (share.wiresMoving++ == 0) {
          moving.add(share);
        }
      }
      boolean whole = !moving.isEmpty();
      int[] groups = new int[moving.size()];
      for (int i = 0; i < groups.length; i++) {
        Share share = moving.get(i);
        whole &= share.wiresMoving == share.wires;
        share.wiresMoving = 0;
        groups[i] = share.group;
      }
      if (whole) {
        for (int i = 0; i < groups.length; i++) {
          moving.get(i).support++;
          uses[groups[i]] = new Use(transition, moving, uses[groups[i]]);
        }
        Arrays.sort(groups);
        moves[transition] = groups;
      }
    }

    private void strikeOut(int group, Deque<Share> unsupported) {
      never.set(group);
      for (Use use = uses[group]; use != null; use = use.next()) {
        if (moves[use.transition()] != null) {
          moves[use.transition()] = null;
          for (Share share : use.shares()) {
            if (--share.support == 0) {
              unsupported.add(share);
            }
          }
        }
      }
      uses[group] = null;
    }
  }
}
