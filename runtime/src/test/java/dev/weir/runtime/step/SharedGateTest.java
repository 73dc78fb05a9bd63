package dev.weir.runtime.step;

import static com.google.common.truth.Truth.assertThat;

import dev.weir.Coordinator;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** What another thread would meet in the middle of the report that a gate is used up. */
class SharedGateTest {
  private final Switch gate = new Switch();

  @Test
  void aReportIsDueUntilItHasBeenMade() {
    List<Boolean> due = new ArrayList<>();
    useUp(caller -> due.add(gate.isUsedUp()));
    assertThat(due).containsExactly(true);
    assertThat(gate.isUsedUp()).isFalse();
  }

  @Test
  void aProofThatLeansMeanwhileGetsAReportOfItsOwn() {
    useUp(this::leanAndUseUp);
    assertThat(gate.isUsedUp()).isTrue();
  }

  private void useUp(Consumer<Caller> duringReport) {
    Listener network = new Listener();
    Caller.runToEnd(
        network,
        caller -> {
          network.onReport = () -> duringReport.accept(caller);
          leanAndUseUp(caller);
          gate.reportIfUsedUp(caller);
        });
  }

  private void leanAndUseUp(Caller caller) {
    gate.usable = true;
    gate.lean(caller);
    gate.usable = false;
  }

  private static final class Switch extends SharedGate {
    boolean usable;

    Switch() {
      super(new DirectRegion(), 0);
    }

    @Override
    protected boolean ready() {
      return usable;
    }

    @Override
    public long mark() {
      return 0;
    }

    @Override
    public boolean usableSince(long mark) {
      return usable;
    }

    @Override
    public boolean seemsReady() {
      return usable;
    }

    @Override
    public String awaited() {
      return "the switch";
    }
  }

  private static final class Listener extends Network {
    Runnable onReport;

    Listener() {
      super("Listener", null, false);
    }

    @Override
    protected void report(Gate gate) {
      onReport.run();
    }

    @Override
    public Coordinator coordinator() {
      throw new UnsupportedOperationException();
    }

    @Override
    public List<PortGate> allPorts() {
      return List.of();
    }

    @Override
    protected void review(PortGate port, Caller caller) {}

    @Override
    protected void review(Caller caller) {}

    @Override
    protected void stopping() {}

    @Override
    protected void reporting() {}
  }
}
