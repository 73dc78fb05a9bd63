package dev.weir.connectors;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.connectors.Threads.assertEnded;
import static dev.weir.connectors.Threads.awaitWaiters;
import static dev.weir.connectors.Threads.numbers;
import static dev.weir.connectors.Threads.start;

import dev.weir.Token;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ValveTest {
  @Test
  void passesItemsExceptWhilePaused() throws Exception {
    try (var valve = WeirValve.<Integer>create()) {
      var writer = start(valve.in(), numbers(0, 4));
      assertThat(valve.out().take()).isEqualTo(0);
      assertThat(valve.pause().tryWrite(Token.INSTANCE)).isTrue();
      assertThat(valve.pause().tryWrite(Token.INSTANCE)).isTrue();
      awaitWaiters(valve.coordinator(), 1);
      assertThat(valve.out().tryTake()).isNull();
      assertThat(valve.resume().tryWrite(Token.INSTANCE)).isTrue();
      assertThat(valve.out().take()).isEqualTo(1);
      assertThat(valve.resume().tryWrite(Token.INSTANCE)).isTrue();
      assertThat(valve.out().stream().toList()).isEqualTo(numbers(2, 4));
      writer.get();
    }
  }

  @Test
  void endsWhenPausedWithNoWayToResume() throws Exception {
    try (var valve = WeirValve.<Integer>create()) {
      valve.resume().close();
      assertThat(valve.out().tryTake()).isNull();
      valve.pause().write(Token.INSTANCE);
      assertEnded(valve.in(), 0);
      assertEnded(valve.out());
    }
  }

  @Test
  void closingTheOutputEndsTheInputButNotTheControls() {
    try (var valve = WeirValve.<Integer>create()) {
      valve.out().close();
      assertEnded(valve.in(), 0);
      assertThat(valve.pause().tryWrite(Token.INSTANCE)).isTrue();
    }
  }
}
