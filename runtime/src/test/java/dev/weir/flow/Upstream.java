package dev.weir.flow;

import java.util.concurrent.Flow;

/** A subscription that only counts. */
class Upstream implements Flow.Subscription {
  long requested;
  volatile boolean cancelled;

  @Override
  public void request(long n) {
    requested += n;
  }

  @Override
  public void cancel() {
    cancelled = true;
  }
}
