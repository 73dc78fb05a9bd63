package dev.weir.planner.graph;

import static com.google.common.truth.Truth.assertThat;

import dev.weir.processor.read.parse.Behaviors;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the automata that are written out against what the algebra makes of their terms. */
class AutomataTest {
  static Stream<Arguments> automata() {
    Flow result = new Flow.Result();
    return Stream.of(
        Arguments.of("a|b", Automata.sync()),
        Arguments.of("a|b + a", Automata.lossySync()),
        Arguments.of("a|b + a", Automata.filter()),
        Arguments.of("a|b", Automata.syncDrain()),
        Arguments.of("a + b", Automata.asyncDrain()),
        Arguments.of("a|b", Automata.syncSpout()),
        Arguments.of("a . b", Automata.fifo()),
        Arguments.of("a . tau", Automata.buffer("Throttle", List.of())),
        Arguments.of("a . b", Automata.buffer("Batch", List.of(result))),
        Arguments.of("a . (b0 + b1)", Automata.buffer("Stage", List.of(result, result))),
        Arguments.of("a|b0", Automata.router(1)),
        Arguments.of("a|b0 + a|b1 + a|b2", Automata.router(3)),
        Arguments.of("a|b0", Automata.partition(1)),
        Arguments.of("a|b0 + a|b1 + a|b2", Automata.partition(3)),
        Arguments.of("a0|b", Automata.transform(1)),
        Arguments.of("a0|a1|a2|b", Automata.transform(3)),
        Arguments.of("a0|b + a1|b + a2|b", Automata.merger(3)),
        Arguments.of("a", Automata.replicator(0)),
        Arguments.of("a|b0|b1|b2", Automata.replicator(3)));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("automata")
  void isWhatTheAlgebraMakesOfItsTerm(String term, Automaton written) {
    Automaton derived = Behaviors.of(written.kind(), "P = (" + term + ") . P", written.ends());
    assertThat(written.states()).isEqualTo(derived.states());
    assertThat(unmarked(written)).containsExactlyElementsIn(unmarked(derived));
    assertThat(written.regions()).containsExactlyElementsIn(derived.regions());
  }

  private static List<String> unmarked(Automaton automaton) {
    return automaton.transitions().stream()
        .map(step -> step.from() + " " + step.ends() + " " + step.to())
        .toList();
  }
}
