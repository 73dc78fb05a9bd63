package dev.weir.connectors;

import static com.google.common.truth.Truth.assertThat;

import dev.weir.Token;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class SequencerTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 32})
  void onlyThePortWhoseTurnItIsGetsAToken(int n) {
    try (var sequencer = WeirSequencer.builder().n(n).build()) {
      for (int turn = 0; turn < 3 * n; turn++) {
        for (int other = 1; other < n; other++) {
          assertThat(sequencer.turn().get((turn + other) % n).tryTake()).isNull();
        }
        assertThat(sequencer.turn().get(turn % n).tryTake()).isEqualTo(Token.INSTANCE);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void endsWhenTheTurnComesToAClosedPort(int n) throws Exception {
    try (var sequencer = WeirSequencer.builder().n(n).build()) {
      sequencer.turn().get(n - 1).close();
      for (int i = 0; i < n - 1; i++) {
        assertThat(sequencer.turn().get(i).take()).isEqualTo(Token.INSTANCE);
      }
      sequencer.turn().forEach(Threads::assertEnded);
    }
  }
}
