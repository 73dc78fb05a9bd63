package dev.weir.soak;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Items pass through stages and to subscribers under interrupts, closes and failures, and each is
 * accounted for. The property {@code weir.soak} sets the number of items, which the kinds share.
 */
@Tag("slow")
class StageSoakTest {
  private static final long ITEMS =
      1 + Long.getLong("weir.soak", 100_000) / Round.Kind.values().length;

  @ParameterizedTest
  @EnumSource(Round.Kind.class)
  void eachItemRunsOnceAndNoneIsLostOrDoubled(Round.Kind kind) {
    Random random = new Random(kind.name().hashCode());
    Round.Ending[] endings = Round.Ending.values();
    long accepted = 0;
    for (int number = 0; accepted < ITEMS || number < 2 * endings.length; number++) {
      Round.Ending ending = endings[number % endings.length];
      // Most rounds are short, as most races are at a start or an end.
      int items = 1 + random.nextInt(2 << random.nextInt(13));
      Round round = new Round(kind, ending, items, random.nextLong());
      accepted +=
          assertTimeoutPreemptively(
              Duration.ofMinutes(1),
              round::run,
              "round " + number + ", of " + items + " items, to " + ending);
    }
  }
}
