package dev.weir.contract;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.ConnectorFailedException;
import dev.weir.Snapshot;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A stalled program can be understood. */
@Timeout(60)
class SnapshotTest {
  @Test
  void saysWhoWaitsWhereForWhatAndHowFullTheBuffersAre() throws Exception {
    try (var alternator = WeirConnectors_Alternator.<String>create()) {
      Task.run(() -> alternator.a().write("a")).thread.setName("first");
      Task.awaitWaiters(alternator.coordinator(), 1);
      Task.run(() -> alternator.a().write("a")).thread.setName("second");
      Task.awaitWaiters(alternator.coordinator(), 2);
      assertThat(alternator.coordinator().snapshot().toString())
          .isEqualTo(
              """
              Alternator: 0 steps, 0 losses
                thread "first" waits at a for a write at b and a take at c
                thread "second" waits at a for its turn, and then a write at b and a take at c
                fifo b->c holds 0 of 1\
              """);
    }
  }

  @Test
  void namesABehavioursStatesByWhatTheyOffer() throws Exception {
    try (var sluice = WeirConnectors_Sluice.<String>create()) {
      Task.run(() -> sluice.in().write("item"));
      Task.awaitWaiters(sluice.coordinator(), 1);
      assertThat(sluice.coordinator().snapshot().waiters().get(0).waitsFor())
          .matches("a take at out and Sluice\\S* to offer in\\|out \\(not open\\)");
    }
  }

  @Test
  void showsEndedPortsAndAFailure() {
    var merger = WeirConnectors_Merger.<String>create();
    merger.in().get(1).close();
    assertThat(merger.coordinator().snapshot().toString()).endsWith("\n  ended: in[1]");
    merger.coordinator().fail(new Error("why"));
    assertThat(merger.coordinator().snapshot().toString())
        .contains("failed with java.lang.Error: why");
    assertThrows(ConnectorFailedException.class, merger::close);
  }

  @Test
  void namesEachThingThatWouldDo() throws Exception {
    try (var merger = WeirConnectors_BufferedMerger.<String>create()) {
      merger.in().get(0).write("item");
      merger.out().take();
      Task.call(merger.out()::take);
      Task.awaitWaiters(merger.coordinator(), 1);
      Snapshot snapshot = merger.coordinator().snapshot();
      assertThat(snapshot.waiters().get(0).waitsFor())
          .isEqualTo(
              "an item in fifo in[0]->out or an item in fifo in[1]->out or an item in fifo in[2]->out");
      assertThat(snapshot.steps()).isEqualTo(2);
      assertThat(snapshot.regions()).contains(new Snapshot.Region(List.of("out"), 1));
    }
  }

  @Test
  void saysWhatAnItemThatPassesAFilterLacks() throws Exception {
    try (var pair = WeirConnectors_FilteredPair.<String>builder().keep(item -> true).build()) {
      Task.run(() -> pair.in().write("item"));
      Task.awaitWaiters(pair.coordinator(), 1);
      assertThat(pair.coordinator().snapshot().waiters().get(0).waitsFor())
          .isEqualTo("a take at left and a take at right");
      pair.left().close();
      assertThat(pair.coordinator().snapshot().waiters().get(0).waitsFor())
          .isEqualTo("a step that a filter rules out");
    }
  }
}
