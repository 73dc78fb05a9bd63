package dev.weir.contract;

import static com.google.common.truth.Truth.assertThat;

import dev.weir.Coordinator;
import dev.weir.TakePort;
import dev.weir.Token;
import dev.weir.WritePort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fairness, and lossy channels that prefer to deliver. */
@Timeout(60)
class ChoiceTest {
  @Test
  void inputsThatAreAlwaysReadyShareAMergerEvenly() throws Exception {
    try (var merger = WeirConnectors_BufferedMerger.<Integer>create()) {
      for (int lane = 0; lane < 3; lane++) {
        merger.in().get(lane).writeAll(Collections.nCopies(100, lane));
      }
      for (int round = 0; round < 100; round++) {
        assertThat(merger.out().stream().limit(3).toList()).containsExactly(0, 1, 2);
      }
    }
  }

  @Test
  void inputsThatAreAlwaysReadyShareAWideMergerEvenly() throws Exception {
    try (var merger = WeirConnectors_WideBufferedMerger.<Integer>create()) {
      List<Integer> lanes = List.of(0, 63, 69);
      for (int lane : lanes) {
        merger.in().get(lane).writeAll(List.of(lane, lane));
      }
      for (int round = 0; round < 100; round++) {
        assertThat(merger.out().stream().limit(3).toList()).containsExactlyElementsIn(lanes);
        lanes.forEach(lane -> assertThat(merger.in().get(lane).tryWrite(lane)).isTrue());
      }
    }
  }

  @Test
  void writersThatAlwaysWaitShareAMergerEvenly() throws Exception {
    try (var narrow = WeirConnectors_Merger.<Integer>create();
        var wide = WeirConnectors_WideMerger.<Integer>create();
        var searched = WeirConnectors_WideMergerIntoCell.<Integer>create()) {
      assertEvenShares(narrow.in(), narrow.out(), narrow.coordinator());
      assertEvenShares(wide.in(), wide.out(), wide.coordinator());
      assertEvenShares(searched.in(), searched.out(), searched.coordinator());
    }
  }

  private static void assertEvenShares(
      List<WritePort<Integer>> in, TakePort<Integer> out, Coordinator coordinator)
      throws InterruptedException {
    for (int i = 0; i < 3; i++) {
      int lane = i;
      Task.run(() -> in.get(lane).writeAll(Collections.nCopies(100, lane)));
    }
    int[] shares = new int[3];
    for (int i = 0; i < 60; i++) {
      Task.awaitWaiters(coordinator, 3);
      shares[out.take()]++;
    }
    // An item that moved before all three waited can put its lane one turn ahead.
    assertThat(Arrays.stream(shares).min().orElseThrow()).isAtLeast(19);
    assertThat(Arrays.stream(shares).max().orElseThrow()).isAtMost(21);
  }

  @Test
  void takersThatAlwaysWaitShareAWideRouterEvenly() throws Exception {
    try (var router = WeirConnectors_WideRouter.<Integer>create()) {
      List<Task<Long>> takers =
          Stream.of(router.others().get(0), router.others().get(64), router.out())
              .map(port -> Task.call(() -> port.stream().count()))
              .toList();
      for (int i = 0; i < 60; i++) {
        Task.awaitWaiters(router.coordinator(), 3);
        router.in().write(i);
      }
      router.in().close();
      for (Task<Long> taker : takers) {
        assertThat(taker.result()).isEqualTo(20);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void anInputThatCanMoveOnlyNowAndThenIsNotPassedOverForEver(int gap) throws Exception {
    try (var merger = WeirConnectors_NestedMerger.<Integer>create()) {
      for (int lane = 0; lane < 3; lane++) {
        merger.in().get(lane).writeAll(Collections.nCopies(100, lane));
      }
      List<Integer> contested = new ArrayList<>();
      for (int round = 0; round < 9; round++) {
        merger.permit().write(Token.INSTANCE);
        contested.add(merger.out().take());
        merger.revoke().tryTake();
        assertThat(merger.out().stream().limit(gap).toList()).doesNotContain(0);
      }
      assertThat(Collections.frequency(contested, 0)).isAtLeast(3);
    }
  }

  @Test
  void aLossyChannelLosesOnlyWhatDoesNotFitAndSaysSo() throws Exception {
    List<Object> lost = new ArrayList<>();
    try (var lossy = WeirConnectors_Lossy.<Integer>builder().onLoss(lost::add).build()) {
      assertThat(lossy.in().writeAll(List.of(1, 2, 3, 4, 5))).isEqualTo(5);
      assertThat(lossy.out().take()).isEqualTo(1);
      lossy.in().write(6);
      assertThat(lost).containsExactly(4, 5).inOrder();
      assertThat(lossy.coordinator().snapshot().losses()).isEqualTo(2);
      lossy.in().close();
      assertThat(lossy.out().stream().toList()).containsExactly(2, 3, 6).inOrder();
    }
  }

  @Test
  void aTransformNeverSeesWhatTheFilterBeforeItDrops() throws Exception {
    try (var sieve =
        WeirConnectors_Sieve.<Integer>builder().keep(n -> n != 0).map(n -> 12 / n).build()) {
      Task<Integer> writer = Task.call(() -> sieve.in().writeAll(List.of(0, 3, 0, 4)));
      assertThat(sieve.out().stream().limit(2).toList()).containsExactly(4, 3).inOrder();
      assertThat(writer.result()).isEqualTo(4);
    }
  }
}
