package dev.weir.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.weir.planner.graph.Graph;
import dev.weir.planner.graph.Problem;
import dev.weir.planner.plan.Planner;
import dev.weir.processor.algebra.explore.Explorer;
import dev.weir.processor.algebra.lts.Bisimulation;
import dev.weir.processor.algebra.lts.Lts;
import dev.weir.processor.algebra.term.Parser;
import dev.weir.processor.check.Checker;
import dev.weir.processor.emit.report.Reports;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the checks and the exports with brute force. {@code -Dweir.samples} tries more. */
class RandomConnectorsTest {
  private static final int SAMPLES = Integer.getInteger("weir.samples", 600);
  private static final Pattern RUN =
      Pattern.compile("\\((\\D[^)]*)\\) (\\d+) times|([^,(]+)(?:\\((\\d+) times\\))?");

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void checksAgreeWithBruteForce(boolean rich) {
    Map<String, Integer> seen = new HashMap<>();
    for (int seed = 0; seed < SAMPLES; seed++) {
      String text =
          Graphs.random(new Random(seed * 7919L), seed % 3 == 0 ? (rich ? 6 : 9) : 2, rich);
      // Losing gives way within a region, and the oracle knows none, so there is just one.
      Graph graph = Graphs.parse(text, !text.contains("lossy"));
      List<Problem> problems =
          new ArrayList<>(
              Checker.check(Map.of("", Planner.planUnfused(graph, false)), Checker.DEFAULT_LIMIT));
      problems.forEach(problem -> seen.merge(problem.tag(), 1, Integer::sum));
      List<Graph> parts = Graphs.parts(graph);
      Set<String> dead = new HashSet<>();
      List<Integer> deadlocks = new ArrayList<>();
      boolean livelock = false;
      for (Graph part : parts) {
        BruteForce oracle = new BruteForce(part);
        Set<String> own =
            (text.contains("batch") ? new BruteForce(part, true) : oracle).deadPorts();
        livelock |= oracle.hasLivelock();
        // The warning about a fifo that is too short stands for all others of its part.
        if (problems.removeIf(problem -> isCure(problem, part))) {
          assertWithMessage(text).that(own).isNotEmpty();
          continue;
        }
        dead.addAll(own);
        if (parts.size() == 1 || oracle.canStart()) {
          oracle.shortestDeadlock().ifPresent(deadlocks::add);
        }
      }
      assertWithMessage(text)
          .that(tagged(problems, "dead-port").stream().map(p -> p.place().quote()).toList())
          .containsExactlyElementsIn(dead);
      assertWithMessage("%s\n%s", text, problems)
          .that(
              tagged(problems, "deadlock").stream().map(RandomConnectorsTest::operations).toList())
          .containsExactlyElementsIn(deadlocks);
      assertWithMessage(text).that(tagged(problems, "livelock")).hasSize(livelock ? 1 : 0);
    }
    assertThat(seen.keySet()).containsExactly("dead-port", "deadlock", "livelock");
  }

  private static boolean isCure(Problem problem, Graph part) {
    return problem.message().contains("needs capacity")
        && part.channels().stream().anyMatch(c -> c.place().equals(problem.place()));
  }

  private static List<Problem> tagged(List<Problem> problems, String tag) {
    return problems.stream().filter(problem -> problem.tag().equals(tag)).toList();
  }

  /** Counts the port operations in a message's trace. */
  private static int operations(Problem deadlock) {
    String trace =
        deadlock.message().lines().filter(l -> l.contains("way there")).findAny().orElse("");
    int count = 0;
    for (Matcher run = RUN.matcher(trace); run.find(); ) {
      String times = run.group(2) != null ? run.group(2) : run.group(4);
      int each = run.group().split("write |take ", -1).length - 1;
      count += each * (times == null ? 1 : Integer.parseInt(times));
    }
    return count;
  }

  @Test
  void exportsAgreeWithBruteForce() {
    for (int seed = 0; seed < SAMPLES / 6; seed++) {
      String text = Graphs.random(new Random(seed * 7919L), 2);
      Graph graph = Graphs.parse(text);
      Lts expected = new BruteForce(graph).lts();
      Map<String, String> files = Reports.of(graph, "");
      for (String file : List.of(".mcrl2", "-split.mcrl2")) {
        Lts actual = Explorer.explore(Parser.parse(files.get(file)));
        assertWithMessage("%s of %s", file, text)
            .that(Bisimulation.distinguish(actual, expected, false))
            .isEmpty();
      }
    }
  }
}
