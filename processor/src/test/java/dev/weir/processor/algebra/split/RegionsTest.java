package dev.weir.processor.algebra.split;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.processor.algebra.Processes.lts;

import dev.weir.processor.algebra.Processes;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RegionsTest {
  @Test
  void joinsWhatSharesALabelOrAState() {
    assertThat(Regions.synchronous(lts("a|b . c + d")))
        .containsExactly(Set.of("a", "b", "d"), Set.of("c"))
        .inOrder();
  }

  @Test
  void joinsTransitively() {
    assertThat(Regions.synchronous(lts("a|b . c|d . (b + tau + d)")))
        .containsExactly(Set.of("a", "b", "c", "d"));
  }

  @Test
  void hiddenStepsAndTerminationJoinNothing() {
    assertThat(Regions.synchronous(lts("a + tau . (b + tau)")))
        .containsExactly(Set.of("a"), Set.of("b"));
  }

  @Test
  void anActionThatNeverHappensIsAloneUnlessAnOperatorRemovesIt() {
    assertThat(Regions.synchronous(Processes.spec("block({c}, a + c) . delta . b")))
        .containsExactly(Set.of("a"), Set.of("b"));
  }

  @Test
  void onlyAChannelAcrossRegionsIsAsynchronous() {
    List<Set<String>> regions = Regions.synchronous(lts("P; proc P = a|b . c|d . P"));
    List<Set<String>> channels = List.of(Set.of("a", "b"), Set.of("c", "b"), Set.of("c", "d"));
    assertThat(Regions.asynchronous(regions, channels))
        .containsExactly(new Regions.Crossing("b", "c"));
  }
}
