package dev.weir.runtime.step;

import dev.weir.runtime.threads.Helpers;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Keeps a slow function from holding up other regions. A caller that has more on its agenda offers
 * that at the region while the function runs. If the same offer is still there after a tick, a
 * helper takes it. The ticks stop once there are no more offers.
 */
final class Watch implements Runnable {
  private final Network network;
  private final AtomicBoolean ticking = new AtomicBoolean();

  /** For each region, the number of its latest offer at the last tick. */
  private final int[] seen;

  Watch(Network network) {
    this.network = network;
    seen = new int[network.regions.length];
  }

  /** Must follow each offer. */
  void offered() {
    if (!ticking.get() && ticking.compareAndSet(false, true)) {
      Helpers.executeLater(Shift.SLOW / 2, this);
    }
  }

  @Override
  public void run() {
    boolean busy = false;
    for (int i = 0; i < seen.length; i++) {
      UserCode code = network.regions[i].userCode;
      if (code == null) {
        continue;
      }
      boolean open = code.offer != null;
      int number = code.offers;
      busy |= number != seen[i];
      if (open && number == seen[i]) {
        // Counted first, or the caller could find its agenda gone and nobody at work on it.
        network.countErrands(1);
        Agenda agenda = code.takeOffer();
        if (agenda != null) {
          agenda.giveToHelper(network);
        }
        network.countErrands(-1);
      }
      seen[i] = number;
    }
    ticking.set(false);
    for (Region region : network.regions) {
      UserCode code = region.userCode;
      busy |= code != null && code.offer != null;
    }
    if (busy) {
      offered();
    }
  }
}
