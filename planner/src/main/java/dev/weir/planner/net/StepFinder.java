package dev.weir.planner.net;

import dev.weir.planner.table.Effect;
import dev.weir.planner.table.Group;
import dev.weir.planner.table.Move;
import dev.weir.planner.table.Rule;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds steps of one region in its factored form, at a cost that follows the part that moves.
 *
 * <p>A step grows from its seed groups. Each rule that it touches must choose a move, which may
 * bring in more groups. A rule with no move left jumps back to the latest choice that is to blame,
 * so the choices of unrelated rules are never tried in all their combinations.
 */
final class StepFinder {
  private static final int OUT = -1;

  /** A move. Its rank counts from the best of its rule. */
  private record Option(
      List<Integer> groups, List<Atom> atoms, int passesTo, boolean loses, int rank) {}

  /** A rule that a group is in, and its moves that have the group. */
  private record Use(int rule, List<Option> moves) {}

  /** The rules that have yet to choose, the latest first. */
  private record Agenda(Use use, @Nullable Agenda rest) {}

  /** The levels at which a rule's groups came in. */
  private record Touch(int level, int count, @Nullable Touch earlier) {}

  /** One rule's choice. Its level is its position on the stack, from 1; the seeds have level 0. */
  private static final class Choice {
    final Agenda agenda;
    final int groupsBefore;
    final BitSet blamed = new BitSet();
    int tried;

    /** Whether another move could give the step other relevant atoms. */
    boolean matters = true;

    Choice(Agenda agenda, int groupsBefore) {
      this.agenda = agenda;
      this.groupsBefore = groupsBefore;
    }

    Option move() {
      return agenda.use().moves().get(tried - 1);
    }
  }

  private final int index;
  private final List<Group> groups;
  private final List<List<Atom>> atomsOfGroup = new ArrayList<>();
  private final List<List<Use>> usesOfGroup = new ArrayList<>();
  private final List<List<Option>> movesOfRule = new ArrayList<>();
  private final BitSet passingGroups = new BitSet();

  // The step so far. All of it is undone when a search ends.
  private final int[] levelOfGroup;
  private final int[] levelOfRule;
  private final @Nullable Touch[] touches;
  private final List<Integer> moving = new ArrayList<>();
  private final List<Choice> choices = new ArrayList<>();
  private @Nullable Agenda agenda;

  StepFinder(
      int index,
      List<Group> groups,
      List<Rule> rules,
      IntFunction<List<Atom>> ofGroup,
      Function<Move, List<Atom>> ofMove) {
    this.index = index;
    this.groups = groups;
    for (int group = 0; group < groups.size(); group++) {
      atomsOfGroup.add(ofGroup.apply(group));
      usesOfGroup.add(new ArrayList<>());
    }
    rules.forEach(rule -> addRule(rule, ofMove));
    levelOfGroup = new int[usesOfGroup.size()];
    levelOfRule = new int[movesOfRule.size()];
    touches = new Touch[movesOfRule.size()];
    Arrays.fill(levelOfGroup, OUT);
    Arrays.fill(levelOfRule, OUT);
  }

  private void addRule(Rule rule, Function<Move, List<Atom>> ofMove) {
    List<Option> moves = new ArrayList<>();
    int best = rule.moves().stream().mapToInt(Move::rank).min().orElse(0);
    for (Move move : rule.moves()) {
      boolean loses = move.effects().stream().anyMatch(e -> e.kind() == Effect.Kind.LOSE);
      moves.add(
          new Option(
              move.groups(),
              ofMove.apply(move),
              move.passesTo().orElse(OUT),
              loses,
              move.rank() - best));
      move.passesTo().ifPresent(passingGroups::set);
    }
    // The first step found then tends to need few ports, and to lose nothing that it could pass.
    moves.sort(Comparator.comparingInt(this::ports).thenComparing(Option::loses));
    Map<Integer, List<Option>> byGroup = new LinkedHashMap<>();
    for (Option move : moves) {
      move.groups().forEach(g -> byGroup.computeIfAbsent(g, k -> new ArrayList<>()).add(move));
    }
    byGroup.forEach((group, own) -> usesOfGroup.get(group).add(new Use(movesOfRule.size(), own)));
    movesOfRule.add(moves);
  }

  private int ports(Option move) {
    int ports = 0;
    for (int group : move.groups()) {
      for (Atom atom : atomsOfGroup.get(group)) {
        ports += atom.isPort() ? 1 : 0;
      }
    }
    return ports;
  }

  /**
   * Tells whether a step of allowed atoms overrules this one: it makes a move of a better rank, or
   * passes items wherever this losing one does, and elsewhere.
   *
   * @param undisputed whether to ignore a rival that may itself give way for another reason
   */
  boolean hasRival(Firing step, Predicate<Atom> allowed, boolean undisputed, Budget budget) {
    for (int more : step.loses() ? passingGroups.stream().toArray() : new int[0]) {
      List<Integer> seeds = new ArrayList<>(step.passes());
      seeds.add(0, more);
      if (!step.passes().contains(more)
          && !forEach(seeds, allowed, null, budget, r -> undisputed && !r.ranks().isEmpty())) {
        return true;
      }
    }
    for (Map.Entry<Integer, Integer> rank : step.ranks().entrySet()) {
      Set<Integer> rule = Set.of(rank.getKey());
      Predicate<Firing> ignored =
          r -> undisputed && (r.loses() || !rule.containsAll(r.ranks().keySet()));
      for (Option move : movesOfRule.get(rank.getKey())) {
        if (move.rank() < rank.getValue()
            && !forEach(move.groups(), allowed, null, budget, ignored)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Offers each step that has the seed groups and only allowed atoms, until one is refused.
   *
   * @param relevant if present, it may leave out a step whose relevant atoms are those of another
   * @return false if a step was refused
   */
  boolean forEach(
      List<Integer> seeds,
      Predicate<Atom> allowed,
      @Nullable Predicate<Atom> relevant,
      Budget budget,
      Predicate<Firing> wantsMore) {
    try {
      for (int seed : seeds) {
        if (groups.get(seed).never() || !include(seed, allowed, budget)) {
          return true;
        }
      }
      while (true) {
        while (agenda != null && levelOfRule[agenda.use().rule()] != OUT) {
          agenda = agenda.rest();
        }
        if (agenda != null) {
          Choice choice = new Choice(agenda, moving.size());
          choice.matters = relevant == null || reaches(agenda.use().rule(), relevant, budget);
          choices.add(choice);
        } else if (!offer(wantsMore, budget)) {
          return false;
        }
        if (!advance(allowed, budget)) {
          return true;
        }
      }
    } finally {
      popTo(0);
      excludeFrom(0);
      agenda = null;
    }
  }

  /** Offers the finished step, unless it is never run, and goes back to the last real choice. */
  private boolean offer(Predicate<Firing> wantsMore, Budget budget) {
    budget.spend(moving.size() + (long) choices.size());
    List<Atom> atoms = new ArrayList<>();
    moving.forEach(group -> atoms.addAll(atomsOfGroup.get(group)));
    List<Integer> passes = new ArrayList<>();
    Map<Integer, Integer> ranks = new TreeMap<>();
    boolean loses = false;
    for (Choice choice : choices) {
      Option move = choice.move();
      atoms.addAll(move.atoms());
      if (move.rank() > 0) {
        ranks.put(choice.agenda.use().rule(), move.rank());
      }
      if (move.passesTo() != OUT) {
        passes.add(move.passesTo());
      }
      loses |= move.loses();
    }
    atoms.sort(Comparator.comparingInt(Atom::id));
    List<Atom> arcs = atoms.stream().filter(Atom::isArc).toList();
    List<Atom> ports = atoms.stream().filter(Atom::isPort).toList();
    List<Atom> notes = atoms.stream().filter(atom -> !atom.isArc() && !atom.isPort()).toList();
    boolean runs = atoms.stream().anyMatch(Atom::isProgress);
    if (runs && !wantsMore.test(new Firing(index, arcs, ports, notes, passes, loses, ranks))) {
      return false;
    }
    BitSet open = new BitSet();
    for (int level = 1; level <= choices.size(); level++) {
      open.set(level, !runs || choices.get(level - 1).matters);
    }
    jumpBack(open);
    return true;
  }

  /** Makes the latest choice take its next move, jumping back while it has none. */
  private boolean advance(Predicate<Atom> allowed, Budget budget) {
    while (!choices.isEmpty()) {
      Choice choice = choices.get(choices.size() - 1);
      Use use = choice.agenda.use();
      while (true) {
        levelOfRule[use.rule()] = OUT;
        excludeFrom(choice.groupsBefore);
        if (choice.tried == use.moves().size()) {
          break;
        }
        choice.tried++;
        agenda = choice.agenda.rest();
        if (make(choice, allowed, budget)) {
          return true;
        }
      }
      for (Touch touch = touches[use.rule()]; touch != null; touch = touch.earlier()) {
        choice.blamed.set(touch.level());
      }
      choice.blamed.clear(choices.size());
      jumpBack(choice.blamed);
    }
    return false;
  }

  private void jumpBack(BitSet blamed) {
    popTo(Math.max(0, blamed.length() - 1));
    if (!choices.isEmpty()) {
      choices.get(choices.size() - 1).blamed.or(blamed);
    }
  }

  private boolean make(Choice choice, Predicate<Atom> allowed, Budget budget) {
    Option move = choice.move();
    int rule = choice.agenda.use().rule();
    budget.spend(move.groups().size());
    int present = 0;
    for (int group : move.groups()) {
      present += levelOfGroup[group] == OUT ? 0 : 1;
    }
    Touch touch = touches[rule];
    if ((touch != null && present < touch.count()) || !allowsAll(move.atoms(), allowed)) {
      return false;
    }
    for (int group : move.groups()) {
      if (!include(group, allowed, budget)) {
        return false;
      }
    }
    levelOfRule[rule] = choices.size();
    return true;
  }

  private boolean include(int group, Predicate<Atom> allowed, Budget budget) {
    if (levelOfGroup[group] != OUT) {
      return true;
    }
    budget.spend(1L + usesOfGroup.get(group).size() + atomsOfGroup.get(group).size());
    if (!allowsAll(atomsOfGroup.get(group), allowed)) {
      return false;
    }
    for (Use use : usesOfGroup.get(group)) {
      if (levelOfRule[use.rule()] != OUT) {
        // That rule has chosen a move without this group.
        choices.get(choices.size() - 1).blamed.set(levelOfRule[use.rule()]);
        return false;
      }
    }
    levelOfGroup[group] = choices.size();
    moving.add(group);
    for (Use use : usesOfGroup.get(group)) {
      Touch earlier = touches[use.rule()];
      touches[use.rule()] =
          new Touch(choices.size(), earlier == null ? 1 : earlier.count() + 1, earlier);
      agenda = new Agenda(use, agenda);
    }
    return true;
  }

  private static boolean allowsAll(List<Atom> atoms, Predicate<Atom> allowed) {
    for (Atom atom : atoms) {
      if (!allowed.test(atom)) {
        return false;
      }
    }
    return true;
  }

  private void excludeFrom(int size) {
    while (moving.size() > size) {
      int group = moving.remove(moving.size() - 1);
      levelOfGroup[group] = OUT;
      for (Use use : usesOfGroup.get(group)) {
        Touch touch = touches[use.rule()];
        touches[use.rule()] = touch == null ? null : touch.earlier();
      }
    }
  }

  private void popTo(int level) {
    while (choices.size() > level) {
      levelOfRule[choices.remove(choices.size() - 1).agenda.use().rule()] = OUT;
    }
  }

  /** Tells whether a relevant atom lies in the undecided part of the region around a rule. */
  private boolean reaches(int start, Predicate<Atom> relevant, Budget budget) {
    BitSet seenRules = new BitSet();
    BitSet seenGroups = new BitSet();
    seenRules.set(start);
    for (Deque<Integer> open = new ArrayDeque<>(List.of(start)); !open.isEmpty(); ) {
      for (Option move : movesOfRule.get(open.remove())) {
        budget.spend(move.groups().size());
        if (move.atoms().stream().anyMatch(relevant)) {
          return true;
        }
        for (int group : move.groups()) {
          if (levelOfGroup[group] != OUT || seenGroups.get(group)) {
            continue;
          }
          seenGroups.set(group);
          if (atomsOfGroup.get(group).stream().anyMatch(relevant)) {
            return true;
          }
          for (Use use : usesOfGroup.get(group)) {
            if (levelOfRule[use.rule()] == OUT && !seenRules.get(use.rule())) {
              seenRules.set(use.rule());
              open.add(use.rule());
            }
          }
        }
      }
    }
    return false;
  }
}
