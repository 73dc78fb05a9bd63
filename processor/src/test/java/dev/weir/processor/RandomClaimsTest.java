package dev.weir.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.weir.planner.graph.Graph;
import dev.weir.planner.graph.Problem;
import dev.weir.planner.plan.Plan;
import dev.weir.planner.plan.Planner;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Holds what is said of random claims against brute force. {@code -Dweir.samples} tries more. */
class RandomClaimsTest {
  private static final int CONNECTORS = Integer.getInteger("weir.samples", 600);
  private static final int CLAIMS_EACH = 6;
  private static final int BOUND = 14;
  private static final List<String> OPERATORS = List.of("<=", "<=", ">=", "<", "==", "!=");
  private static final Pattern LAP = Pattern.compile("(\\([^)]*\\)|[^,(]+?)(?: × (\\d+))?(?:, |$)");
  private static final Pattern COUNT = Pattern.compile("count\\((\\w+)\\) = (\\d+)");

  /** A claim, as text and as a test of some sums of counts. */
  private record Sample(
      String text, List<Map<String, Integer>> sums, Predicate<List<Integer>> test) {}

  @Test
  void noFalseClaimPassesAndNoTrueOneIsRefused() {
    Map<String, Integer> seen = new TreeMap<>();
    for (int seed = 0; seed < CONNECTORS; seed++) {
      Random random = new Random(seed * 7919L);
      String text = Graphs.random(random, seed % 4 == 0 ? 6 : 2, seed % 3 > 0);
      // Losing gives way within a region, and the oracle knows none, so there is just one.
      Graph graph = Graphs.parse(text, !text.contains("lossy"));
      // The oracle does not fuse either, and fusing changes when a rival finds room.
      boolean yields = text.matches("(?s).*(lossy|ranked|_\\d).*");
      Plan plan = yields ? Planner.planUnfused(graph, false) : Planner.plan(graph, false);
      if (Planner.checkRanks(plan).isPresent()) {
        continue;
      }
      BruteForce open = new BruteForce(graph, false);
      BruteForce closing =
          text.matches("(?s).*batch\\d[(_].*") ? new BruteForce(graph, true) : open;
      for (int i = 0; i < CLAIMS_EACH; i++) {
        Sample claim = claim(random, List.copyOf(Claims.nodes(graph)));
        Optional<Problem> problem = Claims.check(claim.text(), graph, plan, 2_000);
        seen.merge(problem.map(Problem::tag).orElse("proved"), 1, Integer::sum);
        String context = text + "\n" + claim.text() + "\n" + problem;
        if (problem.isEmpty()) {
          assertWithMessage(context)
              .that(closing.shortestViolation(claim.sums(), claim.test(), BOUND, false))
              .isEmpty();
        } else if (problem.get().tag().equals("invariant")) {
          String message = problem.get().message();
          confirm(message, claim, message.contains("are closed") ? closing : open, context);
        }
      }
    }

    assertThat(seen.get("proved")).isGreaterThan(CONNECTORS);
    assertThat(seen.get("invariant")).isGreaterThan(CONNECTORS);
    assertThat(seen.getOrDefault("unproved", 0)).isLessThan(CONNECTORS * CLAIMS_EACH / 50);
  }

  private static void confirm(String message, Sample claim, BruteForce oracle, String context) {
    Map<String, Integer> counts = new HashMap<>();
    COUNT
        .matcher(message)
        .results()
        .forEach(count -> counts.put(count.group(1), Integer.parseInt(count.group(2))));
    List<Integer> values =
        claim.sums().stream()
            .map(
                sum ->
                    sum.entrySet().stream()
                        .mapToInt(term -> term.getValue() * counts.get(term.getKey()))
                        .sum())
            .toList();
    assertWithMessage(context).that(claim.test().test(values)).isFalse();
    int bound = BOUND + 2 * counts.values().stream().mapToInt(Integer::intValue).sum();
    OptionalInt shortest = oracle.shortestViolation(claim.sums(), claim.test(), bound, true);
    assertWithMessage(context).that(shortest).isPresent();
    assertWithMessage(context).that(operations(message)).isAtLeast(shortest.getAsInt());
    if (message.contains("shortest run")) {
      assertWithMessage(context).that(operations(message)).isEqualTo(shortest.getAsInt());
    }
  }

  private static int operations(String message) {
    String run = message.lines().filter(line -> line.contains(" run: ")).findAny().orElse("");
    int count = 0;
    for (Matcher lap = LAP.matcher(run.replaceFirst(".* run: ", "")); lap.find(); ) {
      int each = lap.group(1).split("write |take ", -1).length - 1;
      count += each * (lap.group(2) == null ? 1 : Integer.parseInt(lap.group(2)));
    }
    return count;
  }

  private static Sample claim(Random random, List<String> nodes) {
    List<Map<String, Integer>> sums = new ArrayList<>();
    Sample first = comparison(random, nodes, sums);
    int shape = random.nextInt(6);
    if (shape > 2) {
      return first;
    }
    Sample second = comparison(random, nodes, sums);
    return switch (shape) {
      case 0 ->
          new Sample(first.text() + " && " + second.text(), sums, first.test().and(second.test()));
      case 1 ->
          new Sample(first.text() + " || " + second.text(), sums, first.test().or(second.test()));
      default ->
          new Sample(
              "!(%s && !(%s))".formatted(first.text(), second.text()),
              sums,
              first.test().negate().or(second.test()));
    };
  }

  /** Most comparisons hold at the start, as others would be no test. */
  private static Sample comparison(
      Random random, List<String> nodes, List<Map<String, Integer>> sums) {
    Map<String, Integer> sum = new HashMap<>();
    StringBuilder text = new StringBuilder("0");
    for (int term = 0, terms = 1 + random.nextInt(3); term < terms; term++) {
      String node = nodes.get(random.nextInt(nodes.size()));
      int weight = (random.nextInt(5) == 0 ? 2 + random.nextInt(2) : 1) * (term % 2 == 0 ? 1 : -1);
      sum.merge(node, weight, Integer::sum);
      text.append(" + %s * count(%s)".formatted(weight, node));
    }
    String operator = OPERATORS.get(random.nextInt(OPERATORS.size()));
    int bound = operator.equals("==") ? 0 : random.nextInt(7) * (operator.equals(">=") ? -1 : 1);
    int at = sums.size();
    sums.add(sum);
    Predicate<List<Integer>> test =
        values ->
            switch (operator) {
              case "<=" -> values.get(at) <= bound;
              case ">=" -> values.get(at) >= bound;
              case "<" -> values.get(at) < bound;
              case "==" -> values.get(at) == bound;
              default -> values.get(at) != bound;
            };
    return new Sample(text + " " + operator + " " + bound, sums, test);
  }
}
