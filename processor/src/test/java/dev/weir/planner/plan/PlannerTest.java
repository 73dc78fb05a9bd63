package dev.weir.planner.plan;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.planner.table.Effect.NONE;

import dev.weir.planner.graph.Automata;
import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Automaton.End;
import dev.weir.planner.graph.Flow;
import dev.weir.planner.graph.Ranks;
import dev.weir.planner.table.Buffering;
import dev.weir.planner.table.Call;
import dev.weir.planner.table.Effect;
import dev.weir.planner.table.Guard;
import dev.weir.planner.table.Holding;
import dev.weir.planner.table.Move;
import dev.weir.planner.table.Rule;
import dev.weir.planner.table.Setting;
import dev.weir.planner.table.Step;
import dev.weir.planner.table.Value;
import dev.weir.processor.read.parse.Behaviors;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class PlannerTest {
  private static final Call BODY = new Call(0, "work", List.of());
  private static final Holding STAGE =
      new Holding.Stage(
          BODY, null, 1, new Setting("workThreads", List.of()), true, true, false, true, true);

  private static List<String> stores(Sketch sketch) {
    return sketch.plan().stores().stream()
        .map(store -> store.name() + ":" + store.channel().buffering().capacity())
        .toList();
  }

  private static List<Effect.Kind> kinds(List<Effect> effects) {
    return effects.stream().map(Effect::kind).toList();
  }

  private static List<Integer> ranks(Rule rule) {
    return rule.moves().stream().map(Move::rank).toList();
  }

  @Test
  void emptiesABufferWithNoGivingEndInARegionOfItsOwn() {
    Sketch sketch =
        new Sketch()
            .write("a")
            .take("b")
            .sync("a", "b")
            .buffer("", 1, new Holding.Throttle(5, null), "a");
    for (boolean split : List.of(true, false)) {
      List<Region> regions = Planner.plan(sketch.graph(split), true).regions();
      assertThat(regions).hasSize(2);
      Region far = regions.get(1);
      assertThat(far.nodes()).isEmpty();
      assertThat(far.gates().get(0)).isInstanceOf(Gate.Item.class);
      assertThat(far.steps()).hasSize(1);
      assertThat(kinds(far.steps().get(0).effects())).containsExactly(Effect.Kind.CONSUME);
      assertThat(far.isEager()).isTrue();
    }
  }

  @Test
  void letsABufferPickBetweenTwoEndsBeforeAnyFunctionSeesTheItem() {
    Region region =
        new Sketch()
            .write("a")
            .take("kept", "failed")
            .buffer("work", 4, STAGE, "a", "b", "failed")
            .calling(Automata.filter(), "b", "kept")
            .plan()
            .regions()
            .get(1);
    Value item = new Value.OfGate(2);
    Guard result = new Guard(NONE, item, 0, 2);
    assertThat(region.gates().get(2)).isInstanceOf(Gate.Item.class);
    assertThat(region.steps().stream().map(Step::guards).toList())
        .containsExactly(
            List.of(result, new Guard(0, item, 1, 2)),
            List.of(result, new Guard(0, item, 0, 2)),
            List.of(new Guard(NONE, item, 1, 2)));
    for (Step step : region.steps()) {
      assertThat(Collections.frequency(kinds(step.effects()), Effect.Kind.CONSUME)).isEqualTo(1);
    }
    assertThat(region.sites().get(0).arguments()).containsExactly(new Value.Output(0, 1));
  }

  @Test
  void keepsTheGuardsOfTwoBuffersInOneStepApart() {
    Region region =
        new Sketch()
            .write("a", "b")
            .buffer("one", 2, STAGE, "a", "x", "x")
            .buffer("two", 2, STAGE, "b", "y", "y")
            .add(Automata.syncDrain(), "x", "y")
            .plan()
            .regions()
            .get(2);
    assertThat(region.steps().stream().map(step -> step.guards().size()).toList())
        .containsExactly(2, 2, 2, 2);
  }

  @Test
  void takesTheResultOfABufferFromItsGate() {
    Region region =
        new Sketch()
            .write("a")
            .take("b")
            .buffer("", 3, new Holding.Batch(9, null), "a", "b")
            .plan()
            .regions()
            .get(1);
    assertThat(region.sites()).isEmpty();
    assertThat(region.isDirect()).isTrue();
  }

  @Test
  void guardsEachOutputOfAPartition() {
    Value item = new Value.OfGate(0);
    Region three =
        new Sketch()
            .write("a")
            .take("x", "y", "z")
            .calling(Automata.partition(3), "a", "x", "y", "z")
            .plan()
            .regions()
            .get(0);
    assertThat(three.steps().stream().flatMap(step -> step.guards().stream()).toList())
        .containsExactly(
            new Guard(0, item, 0, 3), new Guard(0, item, 1, 3), new Guard(0, item, 2, 3))
        .inOrder();
    Region one =
        new Sketch()
            .write("a")
            .take("x")
            .calling(Automata.partition(1), "a", "x")
            .plan()
            .regions()
            .get(0);
    assertThat(one.steps().get(0).guards()).containsExactly(new Guard(0, item, 0, 1));
    assertThat(kinds(one.steps().get(0).effects()))
        .containsExactly(Effect.Kind.CONSUME, Effect.Kind.GIVE);
  }

  @Test
  void ranksMovesAndPutsThoseLeftOutLast() {
    List<Rule> rules =
        new Sketch()
            .write("a", "b", "c", "m")
            .take("x", "y", "z")
            .sync("a", "m")
            .rank(1)
            .sync("b", "m")
            .sync("c", "m")
            .rank(0)
            .add(Automata.router(3), "m", "x", "y", "w")
            .ranks(new Ranks(Map.of(), Map.of(2, 0)))
            .add(Automata.lossySync(), "w", "z")
            .plan()
            .regions()
            .get(0)
            .rules();
    assertThat(rules.stream().map(PlannerTest::ranks).toList())
        .containsExactly(List.of(1, 0, 1), List.of(0, 0), List.of(2, 1, 2, 0))
        .inOrder();
  }

  @Test
  void givesAHeldItemWhileItKeepsTheNext() {
    Automaton buffer =
        Behaviors.of(
            "Slot",
            "E = a . F; F = a|b . F + b . E",
            List.of(new End("a", new Flow.Accepts()), new End("b", new Flow.Held(0))));
    Region region = new Sketch().write("a").take("b").add(buffer, "a", "b").plan().regions().get(0);
    Step both =
        region.steps().stream().filter(step -> step.gates().size() == 3).findAny().orElseThrow();
    assertThat(both.effects())
        .containsExactly(
            new Effect(Effect.Kind.CONSUME, 0, NONE, null),
            new Effect(Effect.Kind.GIVE, 1, NONE, new Value.Held(3, 0)),
            new Effect(Effect.Kind.KEEP, 3, 0, new Value.OfGate(0)),
            new Effect(Effect.Kind.ENTER, 3, 1, null));
    assertThat(region.steps().stream().map(step -> kinds(step.effects())).toList())
        .contains(List.of(Effect.Kind.GIVE, Effect.Kind.CLEAR, Effect.Kind.ENTER));
  }

  @Test
  void fusesPlainFifosAndKeepsTheRankOfTheLast() {
    Sketch sketch =
        new Sketch()
            .write("a", "m")
            .take("z")
            .fifo(2, "a", "b")
            .sync("b", "c")
            .fifo(3, "c", "m")
            .rank(0)
            .sync("m", "z");
    assertThat(stores(sketch)).containsExactly("a->m:5");
    assertThat(ranks(sketch.plan().regions().get(1).rules().get(0)))
        .containsExactly(1, 0)
        .inOrder();
  }

  @Test
  void fusesNothingElse() {
    Setting setting = new Setting("retryDelay", List.of());
    for (Holding holding :
        List.of(
            new Holding.Queue(7, null),
            new Holding.Queue(0, setting),
            new Holding.Batch(7, null),
            STAGE)) {
      assertThat(
              stores(
                  new Sketch()
                      .write("a")
                      .take("d")
                      .fifo(1, "a", "b")
                      .buffer("", 2, holding, "b", "c")
                      .fifo(3, "c", "d")))
          .containsExactly("a->b:1", "b->c:2", "c->d:3");
    }
    for (int capacity : List.of(Buffering.UNBOUNDED, Buffering.UNBOUNDED - 1)) {
      assertThat(
              stores(new Sketch().write("a").take("c").fifo(capacity, "a", "b").fifo(1, "b", "c")))
          .containsExactly("a->b:" + capacity, "b->c:1");
    }
  }

  @Test
  void givesEachStoreANameOfItsOwn() {
    Sketch sketch =
        new Sketch()
            .write("a")
            .take("c")
            .buffer("work", 1, Holding.PLAIN, "a", "b")
            .buffer("work", 2, Holding.PLAIN, "b", "c")
            .buffer("", 3, new Holding.Throttle(1, null), "a")
            .buffer("a", 1, new Holding.Subscribers(), "a");
    assertThat(stores(sketch)).containsExactly("work:1", "work#2:2", "Buffer(a):3", "a:1");
  }

  /** Anything quadratic would pass the timeout many times over. */
  @Test
  @Timeout(60)
  void plansWideAndDeepGraphs() {
    int size = 50_000;
    Sketch wide = new Sketch().write("in").take("out");
    Sketch deep = new Sketch().write("n0").take("n" + size);
    String[] ends = new String[size + 1];
    ends[0] = "in";
    for (int i = 1; i <= size; i++) {
      ends[i] = "n" + i;
      wide.sync(ends[i], "out");
      deep.calling(Automata.transform(1), "n" + (size - i), "n" + (size - i + 1));
    }
    Region hub = wide.add(Automata.router(size), ends).plan().regions().get(0);
    assertThat(hub.rules().get(0).moves()).hasSize(size);
    assertThat(hub.steps()).isNull();
    assertThat(deep.plan().regions().get(0).sites()).hasSize(size);
  }
}
