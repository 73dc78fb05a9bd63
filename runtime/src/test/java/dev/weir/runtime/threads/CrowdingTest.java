package dev.weir.runtime.threads;

import static com.google.common.truth.Truth.assertThat;

import org.junit.jupiter.api.Test;

/** Plays a connector on a clock of its own, a millisecond at a time. */
class CrowdingTest {
  private static final long TICK = 1_000_000;

  private long now = Long.MAX_VALUE - 100 * TICK; // The clock wraps early in each test.
  private long steps;
  private final Crowding crowding = new Crowding(() -> steps, () -> now);

  @Test
  void parksNearlyAlwaysWhereThatIsFaster() {
    assertThat(ticksParked(10_000, 50, 1, true)).isAtLeast(9_500);
  }

  @Test
  void yieldsNearlyAlwaysWhereLongYieldsGoToPartners() {
    assertThat(ticksParked(10_000, 50, 100, true)).isAtMost(500);
  }

  @Test
  void neverParksAtOnceWhileYieldsAreShort() {
    assertThat(ticksParked(10_000, 50, 1, false)).isEqualTo(0);
  }

  @Test
  void stopsParkingOnceTheStrangersHaveGone() {
    ticksParked(60_000, 50, 1, true);
    ticksParked(700, 50, 100, false);
    assertThat(ticksParked(10_000, 50, 100, false)).isEqualTo(0);
  }

  @Test
  void aBriefCrowdLongAfterALastingOneCostsOnlyAShortSpell() {
    ticksParked(60_000, 50, 1, true);
    ticksParked(10_000, 50, 100, false);
    int parked = ticksParked(25, 50, 1, true) + ticksParked(10_000, 50, 100, false);
    assertThat(parked).isAtLeast(1);
    assertThat(parked).isAtMost(40);
  }

  private int ticksParked(int ticks, int parkingRate, int yieldingRate, boolean yieldsAreLong) {
    int parked = 0;
    for (int tick = 0; tick < ticks; tick++) {
      boolean parks = crowding.isCrowded();
      now += TICK;
      steps += parks ? parkingRate : yieldingRate;
      if (parks) {
        parked++;
      } else if (yieldsAreLong) {
        crowding.yieldedLong(TICK);
      }
    }
    return parked;
  }
}
