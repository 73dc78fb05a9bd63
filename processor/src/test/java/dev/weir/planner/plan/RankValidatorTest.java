package dev.weir.planner.plan;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.google.common.collect.Range;
import dev.weir.planner.graph.Automata;
import dev.weir.planner.graph.Problem;
import dev.weir.planner.graph.Ranks;
import dev.weir.planner.table.Step;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RankValidatorTest {
  private static final Ranks IN_ORDER = new Ranks(Map.of(), Map.of(1, 0, 2, 1));

  /** The verdict does not depend on the form of the region. */
  private static Optional<Problem> check(Sketch sketch) {
    Optional<Problem> listed = Planner.checkRanks(sketch.plan());
    assertThat(Planner.checkRanks(Planner.plan(sketch.graph(true), false))).isEqualTo(listed);
    return listed;
  }

  private static Sketch router() {
    return new Sketch().write("in").add(Automata.router(2), "in", "x", "y").ranks(IN_ORDER);
  }

  @Test
  void refusesARouterAndANodeThatWantOppositeWays() {
    Problem problem =
        check(router().take("m").sync("x", "m").rank(1).sync("y", "m").rank(0)).orElseThrow();
    assertThat(problem.severity()).isEqualTo(Problem.Severity.ERROR);
    assertThat(problem.message()).startsWith("the priorities contradict each other");
    assertThat(problem.message()).contains("{in, m, x}, {in, m, y}");
    assertThat(problem.place().quote()).isEqualTo("in x y");
  }

  @Test
  void acceptsThemIfTheyAgreeOrAFifoPartsThem() {
    assertThat(check(router().take("m").sync("x", "m").rank(0).sync("y", "m").rank(1))).isEmpty();
    assertThat(check(router().take("m").fifo(2, "x", "m").rank(1).sync("y", "m").rank(0)))
        .isEmpty();
  }

  @Test
  void findsACycleOfThree() {
    Sketch sketch = new Sketch().write("a", "b", "c").take("x", "y", "z");
    sketch
        .sync("a", "x")
        .rank(0)
        .sync("b", "x")
        .rank(1)
        .sync("b", "y")
        .rank(0)
        .sync("c", "y")
        .rank(1);
    assertThat(check(sketch.sync("c", "z").rank(0).sync("a", "z").rank(1))).isPresent();
  }

  @Test
  void acceptsStepsThatCannotBeEnabledTogether() {
    Sketch sketch =
        new Sketch().write("in").take("m", "n").calling(Automata.partition(2), "in", "x", "y");
    sketch
        .sync("x", "m")
        .rank(0)
        .sync("y", "m")
        .rank(1)
        .sync("x", "n")
        .rank(1)
        .sync("y", "n")
        .rank(0);
    assertThat(check(sketch)).isEmpty();
  }

  @Test
  void refusesAPriorityForLosing() {
    Sketch sketch =
        router()
            .take("p", "q")
            .add(Automata.lossySync(), "x", "p")
            .add(Automata.lossySync(), "y", "q");
    assertThat(check(sketch).orElseThrow().message()).contains("lossy channel delivers if it can");
    assertThat(check(router().take("x", "q").add(Automata.lossySync(), "y", "q"))).isEmpty();
  }

  @Test
  void acceptsACycleThatAlwaysComesWithABetterStep() {
    assertThat(check(crossbar(2))).isEmpty();
    assertThat(check(crossbar(16))).isEmpty();
  }

  @Test
  void saysSoIfThereAreTooManySteps() {
    Problem note = check(crossbar(100)).orElseThrow();
    assertThat(note.severity()).isEqualTo(Problem.Severity.NOTE);
    assertThat(note.tag()).isEqualTo("check-limit");
  }

  @Test
  void agreesWithATrialOfEverySetOfReadyPorts() {
    int refused = 0;
    for (int seed = 0; seed < 2_000; seed++) {
      Plan plan = randomChoices(new Random(seed * 7919L)).plan();
      if (plan.regions().stream().allMatch(region -> region.steps() != null)) {
        boolean stalls = plan.regions().stream().anyMatch(RankValidatorTest::canStall);
        assertWithMessage("seed %s", seed)
            .that(Planner.checkRanks(plan).isPresent())
            .isEqualTo(stalls);
        refused += stalls ? 1 : 0;
      }
    }
    assertThat(refused).isIn(Range.closed(200, 1_800));
  }

  /** Three inputs that lead to three outputs by syncs, lossy syncs and routers, with ranks. */
  private static Sketch randomChoices(Random random) {
    Sketch sketch = new Sketch().write("a", "b", "c").take("x", "y", "z");
    List<String> outputs = new ArrayList<>(List.of("x", "y", "z"));
    for (int i = 2 + random.nextInt(3); i >= 0; i--) {
      String input = List.of("a", "b", "c").get(i % 3);
      String output = outputs.get((i + i / 3) % 3);
      if (random.nextBoolean()) {
        sketch.add(Automata.router(2), input, output, outputs.get(random.nextInt(3)));
        sketch.ranks(
            new Ranks(
                Map.of(1 + random.nextInt(2), random.nextInt(2)),
                random.nextBoolean() ? IN_ORDER.inRouter() : Map.of()));
      } else {
        sketch
            .add(random.nextInt(4) == 0 ? Automata.lossySync() : Automata.sync(), input, output)
            .rank(random.nextInt(2));
      }
    }
    return sketch;
  }

  private static boolean canStall(Region region) {
    List<Step> steps = region.steps();
    Precedence precedence = new Precedence(region, steps);
    for (int ready = 0; ready < 1 << region.gates().size(); ready++) {
      BitSet gates = BitSet.valueOf(new long[] {ready});
      List<Integer> enabled =
          IntStream.range(0, steps.size())
              .filter(s -> steps.get(s).gates().stream().allMatch(gates::get))
              .boxed()
              .toList();
      if (!enabled.isEmpty()
          && enabled.stream()
              .allMatch(
                  s ->
                      enabled.stream()
                          .anyMatch(
                              o ->
                                  precedence.yieldsByRank(s, o)
                                      || precedence.yieldsForDelivery(s, o)))) {
        return true;
      }
    }
    return false;
  }

  /** Ranked inputs that meet at a router with ranked outputs. */
  private static Sketch crossbar(int size) {
    Sketch sketch = new Sketch();
    String[] ends = new String[size + 1];
    ends[0] = "m";
    Map<Integer, Integer> ranks = new HashMap<>();
    for (int i = 0; i < size; i++) {
      ends[i + 1] = "out" + i;
      ranks.put(i + 1, i);
      sketch.write("in" + i).take("out" + i).sync("in" + i, "m").rank(i);
    }
    return sketch.add(Automata.router(size), ends).ranks(new Ranks(Map.of(), ranks));
  }
}
