package dev.weir.differential;

import dev.weir.differential.Circuit.Priority;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;

/** Ranks some of a circuit's choices. */
final class RandomPriorities {
  private RandomPriorities() {}

  static List<Priority> of(List<String> nodes, List<Channel> channels, Random random) {
    List<Priority> priorities = new ArrayList<>();
    for (String node : nodes) {
      List<Channel> routers = routersFrom(node, channels);
      if (routers.size() == 1 && random.nextBoolean()) {
        priorities.add(new Priority(node, true, some(routers.get(0).to(), random)));
      }
      List<Channel> inputs =
          channels.stream().filter(channel -> channel.to().contains(node)).toList();
      // A channel from several nodes would have several names, and so perhaps several ranks.
      List<String> far =
          inputs.stream()
              .flatMap(input -> input.from().stream())
              .distinct()
              .filter(
                  from ->
                      inputs.stream()
                          .noneMatch(
                              input -> input.from().size() > 1 && input.from().contains(from)))
              .toList();
      if (inputs.size() > 1 && !far.isEmpty() && random.nextInt(3) > 0) {
        List<String> ranked = some(far, random);
        // With one node on each side, a priority is the router's if there is one.
        if (ranked.size() > 1 || routersFrom(ranked.get(0), inputs).isEmpty()) {
          priorities.add(new Priority(node, false, ranked));
        }
      }
    }
    return priorities;
  }

  private static List<Channel> routersFrom(String node, List<Channel> channels) {
    return channels.stream()
        .filter(c -> c.kind() == Channel.Kind.ROUTER && c.from().contains(node))
        .toList();
  }

  private static List<String> some(List<String> nodes, Random random) {
    List<String> shuffled = new ArrayList<>(nodes);
    Collections.shuffle(shuffled, random);
    return List.copyOf(shuffled.subList(0, 1 + random.nextInt(nodes.size())));
  }

  /**
   * Tells whether a step outranks one that it may itself have to give way to, directly or through
   * others. The compiler may refuse only circuits of which this holds.
   */
  static boolean mayContradict(List<Step> steps) {
    for (Step start : steps) {
      if (steps.stream().noneMatch(start::outranks)) {
        continue;
      }
      List<Step> reached = new ArrayList<>(List.of(start));
      List<Step> others = new ArrayList<>(steps);
      for (int i = 0; i < reached.size(); i++) {
        Step step = reached.get(i);
        if (start.outranks(step)) {
          return true;
        }
        Predicate<Step> better =
            other ->
                other.outranks(step)
                    || (step.loses() && !step.passes().containsAll(other.passes()));
        others.stream().filter(better).forEach(reached::add);
        others.removeIf(better);
      }
    }
    return false;
  }
}
