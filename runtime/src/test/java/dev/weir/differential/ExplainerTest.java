package dev.weir.differential;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.differential.Call.Outcome.DONE;
import static dev.weir.differential.Call.Outcome.ENDED;
import static dev.weir.differential.Call.Outcome.REFUSED;

import dev.weir.differential.Call.Kind;
import dev.weir.differential.Call.Outcome;
import dev.weir.differential.Round.Event;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The judge must be able to say no. Each made-up history is wrong in one way. */
class ExplainerTest {
  private static final Channel.Buffer ONE_PLACE = new Channel.Buffer(1, 0, false);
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

  @Test
  void refusesALaterChoiceWhileAnEarlierIsEnabled() {
    List<Channel> channels =
        List.of(
            Channel.of(Channel.Kind.ROUTER, List.of("a"), List.of("x", "y")),
            Channel.fifo("x", "b", ONE_PLACE),
            Channel.fifo("y", "c", ONE_PLACE));
    for (String best : List.of("x", "y")) {
      List<Circuit.Priority> priorities = List.of(new Circuit.Priority("a", true, List.of(best)));
      Reference ranked =
          new Reference(
              new Circuit("Ranked", List.of("a"), List.of("b", "c"), channels, priorities));
      assertThat(explains(ranked, List.of(), write(1, 1, 0), take(1, 0, 0)))
          .isEqualTo(best.equals("x"));
    }
  }

  @Test
  void refusesADelayedItemThatComesEarlyOrLate() {
    Reference delay = link(Channel.Kind.FIFO, 1, 2, null);
    Round refused = round(1, 0, tryTake(null, REFUSED));
    assertThat(
            explains(
                delay,
                List.of(),
                write(1, 1, 0),
                advance(1, 1),
                refused,
                advance(1, 1),
                take(1, 0, 0)))
        .isTrue();
    assertThat(explains(delay, List.of(), write(1, 1, 0), advance(1, 1), take(1, 0, 0))).isFalse();
    assertThat(explains(delay, List.of(1), write(1, 1, 0), advance(2, 1), refused)).isFalse();
  }

  @Test
  void refusesAnItemBeyondAThrottlesPermits() {
    Reference throttle = link(Channel.Kind.THROTTLE, 1, 2, null);
    assertThat(explains(throttle, List.of(), handOver(1), advance(2, 0), handOver(2))).isTrue();
    assertThat(explains(throttle, List.of(), handOver(1), advance(1, 1), handOver(2))).isFalse();
  }

  @Test
  void refusesAShortBatchUnlessItIsOldOrTheLast() {
    Reference batch = link(Channel.Kind.BATCH, 3, 2, null);
    Round taken = round(0, 0, tryTake(List.of(1), DONE));
    Round close = round(1, 0, call(Kind.CLOSE_PORT, "a", null, DONE));
    assertThat(explains(batch, List.of(), write(1, 1, 0), advance(1, 1), taken)).isFalse();
    assertThat(explains(batch, List.of(), write(1, 1, 0), advance(2, 1), taken)).isTrue();
    assertThat(explains(batch, List.of(), write(1, 1, 0), close, taken)).isTrue();
    assertThat(explains(batch, List.of(1), write(1, 1, 0), close, waits(1))).isFalse();
  }

  @Test
  void refusesResultsOutOfOrderUnlessTheStageIsUnorderedAndHasTwoThreads() {
    for (int threads : List.of(1, 2)) {
      for (boolean ordered : List.of(true, false)) {
        Reference stage =
            link(
                Channel.Kind.STAGE,
                2,
                0,
                new Channel.Work(threads, ordered, false, false, true, false));
        Round both = round(2, 0, call(Kind.BLOCK, "a", 1, DONE), call(Kind.BLOCK, "a", 2, DONE));
        both.events().get(1).call().earlier = List.of(both.events().get(0).call());
        assertThat(
                explains(
                    stage,
                    List.of(Functions.transform(0, 1)),
                    both,
                    take(Functions.transform(0, 2), 1, 0)))
            .isEqualTo(threads == 2 && !ordered);
      }
    }
  }

  /** Once {@code e} is closed, only an error of the stage can make room in the fifo. */
  @Test
  void excusesARefusalAtAnEndingPortOnlyWhileAStageMayBeAtWork() {
    Channel.Work work = new Channel.Work(1, true, false, false, false, true);
    Channel.Buffer place = new Channel.Buffer(1, 0, false, 0, work);
    List<Channel> channels =
        List.of(
            new Channel(Channel.Kind.STAGE, List.of("a"), List.of("e"), place, null),
            Channel.fifo("a", "x", ONE_PLACE),
            Channel.of(Channel.Kind.SYNC_DRAIN, List.of("e", "x"), List.of()));
    Reference late = new Reference(new Circuit("Late", List.of("a", "e"), List.of(), channels));
    int item = IntStream.range(1, 9).filter(i -> !Functions.fails(0, i)).findFirst().orElseThrow();
    Round close = round(0, 0, call(Kind.CLOSE_PORT, "e", null, DONE));
    for (Outcome outcome : List.of(REFUSED, ENDED)) {
      Call next = call(Kind.TRY, "a", 9, outcome);
      Round soon = inTurn(1, call(Kind.BLOCK, "a", item, DONE), next);
      assertThat(explains(late, List.of(item), close, soon)).isTrue();
      assertThat(explains(late, List.of(item), close, write(item, 1, 0), round(1, 0, next)))
          .isEqualTo(outcome == ENDED);
    }
  }

  /** One buffer from {@code a} to {@code b}. */
  private static Reference link(Channel.Kind kind, int capacity, int ticks, Channel.Work work) {
    Channel.Buffer buffer = new Channel.Buffer(capacity, 0, false, ticks, work);
    Channel channel = new Channel(kind, List.of("a"), List.of("b"), buffer, null);
    return new Reference(new Circuit("Link", List.of("a"), List.of("b"), List.of(channel)));
  }

  private static boolean explains(List<Object> undelivered, Round... rounds) {
    return explains(LOSSY_FIFO, undelivered, rounds);
  }

  private static boolean explains(Reference reference, List<Object> undelivered, Round... rounds) {
    return Explainer.explain(reference, List.of(rounds), undelivered)
        instanceof Explainer.Explained;
  }

  private static Round advance(int ticks, int buffered) {
    return round(buffered, 0, call(Kind.ADVANCE, null, ticks, DONE));
  }

  private static Round handOver(int item) {
    return round(1, 0, call(Kind.BLOCK, "a", item, DONE), call(Kind.BLOCK, "b", item, DONE));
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

  /** Each call returns before the next starts. */
  private static Round inTurn(int buffered, Call... calls) {
    List<Event> events =
        Stream.of(calls)
            .flatMap(call -> Stream.of(new Event(call, false), new Event(call, true)))
            .toList();
    return new Round(false, events, List.of(), buffered, 0, null);
  }

  private static Call call(Kind kind, String port, Object item, Outcome outcome) {
    Call call = new Call(kind, port, item);
    call.outcome = outcome;
    return call;
  }
}
