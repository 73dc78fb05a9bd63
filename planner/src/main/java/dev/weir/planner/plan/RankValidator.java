package dev.weir.planner.plan;

import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Graph;
import dev.weir.planner.graph.Place;
import dev.weir.planner.graph.Problem;
import dev.weir.planner.graph.Spelling;
import dev.weir.planner.table.Move;
import dev.weir.planner.table.Rule;
import dev.weir.planner.table.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a stalemate in one region: conditions under which steps are enabled, and each of them
 * must give way to another.
 *
 * <p>A cycle of steps that give way is not enough. Where a merger with ranks feeds a router with
 * ranks, the first input to the second output and the second input to the first give way to each
 * other, but whenever both are enabled, so is a step that is better than both. So the search starts
 * from one step's conditions. While some enabled step is free to run, it adds the conditions of
 * each step in turn that this one would give way to. It does not ask whether the connector can
 * reach the conditions that it finds.
 */
final class RankValidator {
  private static final StepLister.Limits LIMITS =
      new StepLister.Limits(4096, 512, 2048, 512, 200_000, 1_000_000);

  /** The most times that it looks at a step. */
  private static final int MAX_WORK = 20_000_000;

  private final Region region;
  private final List<Step> steps;
  private final Precedence precedence;
  private final Conditions conditions;
  private final List<BitSet> needs;
  private final Map<Integer, BitSet> betters = new HashMap<>();

  /** The steps that are enabled in no stalemate. */
  private final BitSet cleared = new BitSet();

  private long work;

  private RankValidator(Region region, List<Step> steps) {
    this.region = region;
    this.steps = steps;
    precedence = new Precedence(region, steps);
    conditions = new Conditions(region);
    needs = steps.stream().map(conditions::of).toList();
  }

  static Optional<Problem> validate(Plan plan) {
    Problem note = null;
    for (Region region : plan.regions()) {
      if (!hasRivalPreferences(region)) {
        continue;
      }
      List<Step> steps = region.steps() != null ? region.steps() : StepLister.list(region, LIMITS);
      RankValidator validator = steps == null ? null : new RankValidator(region, steps);
      BitSet stalemate = validator == null ? null : validator.find();
      if (validator == null || stalemate == null) {
        note = note != null ? note : tooLarge(plan.graph(), region);
      } else if (!stalemate.isEmpty()) {
        return Optional.of(validator.describe(plan.graph(), stalemate));
      }
    }
    return Optional.ofNullable(note);
  }

  /** One choice with ranks orders the steps, and so does the preference for delivery alone. */
  private static boolean hasRivalPreferences(Region region) {
    int ranked = 0;
    boolean lossy = false;
    for (Rule rule : region.rules()) {
      boolean differ = false;
      for (Move move : rule.moves()) {
        differ |= move.rank() != rule.moves().get(0).rank();
        lossy |= Precedence.loses(move);
      }
      ranked += differ ? 1 : 0;
    }
    return ranked > 1 || (ranked == 1 && lossy);
  }

  /** Returns the steps of a stalemate, which are none if there is none; or null if it gives up. */
  private @Nullable BitSet find() {
    // With the best steps cleared first, the search from each later one ends at once.
    List<Integer> order =
        IntStream.range(0, steps.size())
            .boxed()
            .sorted(Comparator.comparingInt(precedence::totalRank))
            .toList();
    for (int start : order) {
      Set<BitSet> seen = new HashSet<>();
      Deque<BitSet> open = new ArrayDeque<>(List.of(needs.get(start)));
      while (!open.isEmpty()) {
        BitSet holding = open.remove();
        BitSet enabled = enabledUnlessCleared(holding);
        if (work > MAX_WORK) {
          return null;
        } else if (enabled.isEmpty() || !conditions.canHoldTogether(holding)) {
          continue;
        }
        OptionalInt free =
            enabled.stream().filter(s -> !bettersOf(s).intersects(enabled)).findFirst();
        if (free.isEmpty()) {
          return enabled;
        }
        for (int better :
            bettersOf(free.getAsInt()).stream().filter(s -> !cleared.get(s)).toArray()) {
          BitSet more = (BitSet) holding.clone();
          more.or(needs.get(better));
          work += more.size() / Byte.SIZE;
          if (seen.add(more)) {
            open.add(more);
          }
        }
      }
      cleared.set(start);
    }
    return new BitSet();
  }

  /** Returns the steps that some conditions enable, or none if one of them is cleared. */
  private BitSet enabledUnlessCleared(BitSet holding) {
    BitSet enabled = new BitSet();
    for (int step = 0; step < steps.size(); step++) {
      work++;
      BitSet needed = needs.get(step);
      int missing = needed.nextSetBit(0);
      while (missing >= 0 && holding.get(missing)) {
        missing = needed.nextSetBit(missing + 1);
      }
      if (missing < 0 && cleared.get(step)) {
        return new BitSet();
      }
      enabled.set(step, missing < 0);
    }
    return enabled;
  }

  private BitSet bettersOf(int step) {
    return betters.computeIfAbsent(
        step,
        unused -> {
          BitSet found = new BitSet();
          for (int other = 0; other < steps.size(); other++) {
            found.set(
                other,
                precedence.yieldsByRank(step, other) || precedence.yieldsForDelivery(step, other));
          }
          work += steps.size();
          return found;
        });
  }

  private Problem describe(Graph graph, BitSet stalemate) {
    Set<String> nodes = new HashSet<>();
    List<String> ways = new ArrayList<>();
    boolean delivery = false;
    for (int step : stalemate.stream().toArray()) {
      List<String> moving =
          steps.get(step).groups().stream()
              .flatMap(group -> region.groups().get(group).nodes().stream())
              .toList();
      nodes.addAll(moving);
      ways.add("{" + Spelling.firstFew(moving, 6) + "}");
      delivery |= stalemate.stream().noneMatch(other -> precedence.yieldsByRank(step, other));
    }
    return new Problem(
        Problem.Severity.ERROR,
        "priority",
        (delivery
                ? "a priority contradicts the rule that a lossy channel delivers if it can"
                : "the priorities contradict each other")
            + ": the steps through the nodes "
            + Spelling.firstFew(ways, 4)
            + " can be enabled at once, and then each must give way to another, so that none runs;"
            + " reverse or remove a @Priority, or put a @Fifo between the choices",
        placeOfRanks(graph, nodes));
  }

  private static Problem tooLarge(Graph graph, Region region) {
    return new Problem(
        Problem.Severity.NOTE,
        "check-limit",
        "the region of the nodes "
            + Spelling.firstFew(region.nodes(), 6)
            + " has too many steps to check that its priorities agree; a @Fifo between its choices"
            + " would keep them apart",
        placeOfRanks(graph, new HashSet<>(region.nodes())));
  }

  /** Returns the place of the first channel that has a rank at one of some nodes. */
  private static Place placeOfRanks(Graph graph, Set<String> nodes) {
    return graph.channels().stream()
        .filter(
            channel ->
                Stream.concat(
                        channel.ranks().atNode().keySet().stream(),
                        channel.ranks().inRouter().keySet().stream())
                    .anyMatch(end -> nodes.contains(channel.nodes().get(end))))
        .map(Channel::place)
        .findFirst()
        .orElse(graph.place());
  }
}
