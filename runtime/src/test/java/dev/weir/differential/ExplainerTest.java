package dev.weir.differential;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.differential.Call.Outcome.DONE;
import static dev.weir.differential.Call.Outcome.ENDED;
import static dev.weir.differential.Call.Outcome.REFUSED;

import dev.weir.differential.Call.Kind;
import dev.weir.differential.Call.Outcome;
import dev.weir.differential.Round.Event;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The judge must be able to say no. Each made-up history is wrong in one way. */
class ExplainerTest {
  private static final Reference LOSSY_FIFO =
      new Reference(
          new Circuit(
              "LossyFifo",
              List.of("a"),
              List.of("b"),
              List.of(
                  Channel.of(Channel.Kind.LOSSY_SYNC, List.of("a"), List.of("x")),
                  Channel.fifo("x", "b", new Channel.Buffer(2, 0, false)))));

  @Test
  void acceptsARunThatKeepsTheRules() {
    assertThat(explains(List.of(2), write(1, 1, 0), write(2, 2, 0), write(3, 2, 1), take(1, 1, 1)))
        .isTrue();
  }

  @Test
  void refusesItemsOutOfOrder() {
    assertThat(explains(List.of(1), write(1, 1, 0), write(2, 2, 0), take(2, 1, 0))).isFalse();
  }

  @Test
  void refusesALossWhileThereIsRoom() {
    assertThat(explains(List.of(), write(1, 0, 1))).isFalse();
  }

  @Test
  void refusesAnItemBeyondTheCapacity() {
    assertThat(explains(List.of(1, 2, 3), write(1, 1, 0), write(2, 2, 0), write(3, 3, 0)))
        .isFalse();
  }

  @Test
  void refusesAnItemThatVanishes() {
    assertThat(explains(List.of(), write(1, 1, 0))).isFalse();
  }

  @Test
  void refusesAWaiterWithAnEnabledStep() {
    assertThat(explains(List.of(), waits(0))).isTrue();
    assertThat(explains(List.of(1), write(1, 1, 0), waits(1))).isFalse();
  }

  @Test
  void refusesAnEndThatComesEarlyOrLate() {
    Round close = round(0, 0, call(Kind.CLOSE_PORT, "a", null, DONE));
    Round closeWithItem = round(1, 0, call(Kind.CLOSE_PORT, "a", null, DONE));
    assertThat(explains(List.of(), close, round(0, 0, tryTake(null, ENDED)))).isTrue();
    assertThat(explains(List.of(), close, round(0, 0, tryTake(null, REFUSED)))).isFalse();
    assertThat(explains(List.of(), close, waits(0))).isFalse();
    assertThat(
            explains(List.of(1), write(1, 1, 0), closeWithItem, round(1, 0, tryTake(null, ENDED))))
        .isFalse();
  }

  @Test
  void excusesARefusalOnlyIfTheRacingCallCanExplainIt() {
    Round race = round(0, 0, tryTake(1, DONE), tryTake(null, REFUSED));
    assertThat(explains(List.of(), write(1, 1, 0), race)).isTrue();
    Round lockedOut = round(1, 0, tryTake(1, DONE), tryTake(null, REFUSED));
    assertThat(explains(List.of(2), write(1, 1, 0), write(2, 2, 0), lockedOut)).isFalse();
  }

  private static boolean explains(List<Object> undelivered, Round... rounds) {
    return Explainer.explain(LOSSY_FIFO, List.of(rounds), undelivered)
        instanceof Explainer.Explained;
  }

  private static Round write(int item, int buffered, int losses) {
    return round(buffered, losses, call(Kind.BLOCK, "a", item, DONE));
  }

  private static Round take(int item, int buffered, int losses) {
    return round(buffered, losses, tryTake(item, DONE));
  }

  private static Call tryTake(Object item, Outcome outcome) {
    return call(Kind.TRY, "b", item, outcome);
  }

  private static Round waits(int buffered) {
    Call take = call(Kind.BLOCK, "b", null, ENDED);
    return new Round(true, List.of(new Event(take, false)), List.of(take), buffered, 0, null);
  }

  /** All the calls start, and then all return. */
  private static Round round(int buffered, int losses, Call... calls) {
    List<Event> events =
        Stream.of(false, true)
            .flatMap(returns -> Stream.of(calls).map(call -> new Event(call, returns)))
            .toList();
    return new Round(calls.length == 1, events, List.of(), buffered, losses, null);
  }

  private static Call call(Kind kind, String port, Object item, Outcome outcome) {
    Call call = new Call(kind, port, item);
    call.outcome = outcome;
    return call;
  }
}
