package dev.weir.differential;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.stream.Collectors.toSet;

import dev.weir.differential.Call.Kind;
import dev.weir.differential.Call.Outcome;
import dev.weir.differential.ReferenceCase.Transition;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Threads on the reference connectors see what mCRL2 says that they can, and nothing else. */
class ReferenceCasesTest {
  private static final int LEAST_ROUNDS = 40;
  private static final int MOST_ROUNDS = 5_000;

  @AutoClose private static Batch batch;
  @AutoClose private final Trials trials = new Trials();

  static List<ReferenceCase> cases() throws IOException {
    return ReferenceCase.all();
  }

  @BeforeAll
  static void compile(@TempDir Path folder) throws IOException {
    assertThat(cases().size()).isAtLeast(14);
    batch = Batch.inAllForms(cases().stream().map(ReferenceCase::circuit).toList(), folder);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void threadsSeeEachStepOfTheTransitionSystemAndNoOther(ReferenceCase example) throws Exception {
    for (Form form : Form.values()) {
      Driver driver = trials.driver(batch.start(example.circuit(), form, null));
      Random random = new Random(1);
      Scripts scripts = new Scripts(example.circuit(), random);
      Set<List<Object>> steps =
          example.transitions().stream()
              .filter(step -> !step.ports().isEmpty() && !example.isJoint(step))
              .map(ReferenceCasesTest::asSeen)
              .collect(toSet());
      Set<List<Object>> unseen = new HashSet<>(steps);
      Map<Integer, Set<List<Object>>> states = Map.of(example.start(), Set.of());
      Round round = driver.run(List.of());
      for (int i = 0; i < MOST_ROUNDS && (i < LEAST_ROUNDS || !unseen.isEmpty()); i++) {
        List<String> free = new ArrayList<>(example.circuit().ports());
        free.removeAll(ports(round.waiting()));
        Call call =
            free.isEmpty() || random.nextInt(6) == 0
                ? scripts.call(Kind.INTERRUPT, null)
                : scripts.call(Kind.BLOCK, free.get(random.nextInt(free.size())));
        round = driver.run(List.of(List.of(call)));
        states = after(example, states, round);
        assertWithMessage("%s: states after %s, %s", form, round.events(), round)
            .that(states)
            .isNotEmpty();
        unseen.addAll(steps);
        states.values().forEach(unseen::removeAll);
      }
      driver.run(scripts.abort(false));
      assertWithMessage("%s: steps that never happened", form).that(unseen).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void racingThreadsSeeOnlyWhatTheReferenceExplains(ReferenceCase example) throws Exception {
    for (Form form : Form.values()) {
      trials.run(
          batch, new Reference(example.circuit()), form, true, new Random(form.name().hashCode()));
    }
  }

  /** Where a step leads is not for the threads to choose: a lossy channel prefers to deliver. */
  private static List<Object> asSeen(Transition step) {
    return List.of(step.from(), step.ports());
  }

  /**
   * Returns the states in which a round can have ended, each with the steps of the runs to it. The
   * round's steps complete just the calls that returned, and leave none enabled.
   */
  private static Map<Integer, Set<List<Object>>> after(
      ReferenceCase example, Map<Integer, Set<List<Object>>> before, Round round) {
    Set<String> done =
        round.events().stream()
            .filter(event -> event.returns() && event.call().outcome == Outcome.DONE)
            .map(event -> event.call().port)
            .collect(toSet());
    Map<Integer, Set<List<Object>>> after = new HashMap<>();
    before.forEach((state, steps) -> follow(example, state, done, steps, after));
    after.keySet().removeIf(state -> !example.enabled(state, ports(round.waiting())).isEmpty());
    return after;
  }

  private static void follow(
      ReferenceCase example,
      int state,
      Set<String> done,
      Set<List<Object>> steps,
      Map<Integer, Set<List<Object>>> ends) {
    if (done.isEmpty()) {
      ends.computeIfAbsent(state, unused -> new HashSet<>()).addAll(steps);
    }
    for (Transition step : example.enabled(state, done)) {
      Set<String> rest = new HashSet<>(done);
      rest.removeAll(step.ports());
      Set<List<Object>> longer = new HashSet<>(steps);
      longer.add(asSeen(step));
      follow(example, step.to(), rest, longer, ends);
    }
  }

  private static Set<String> ports(List<Call> calls) {
    return calls.stream().map(call -> call.port).collect(toSet());
  }
}
