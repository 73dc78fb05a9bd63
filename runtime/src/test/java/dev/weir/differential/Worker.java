package dev.weir.differential;

import dev.weir.differential.Call.Outcome;

/** The call that one thread is making, so that an interrupt hits that call and no other. */
final class Worker {
  final Thread thread = Thread.currentThread();
  private volatile Call current;

  Call current() {
    return current;
  }

  void begin(Call call) {
    current = call;
  }

  /** Checks that an interrupt either threw or has left the flag set, and clears the flag. */
  synchronized void end() {
    Call call = current;
    current = null;
    int signs = (Thread.interrupted() ? 1 : 0) + (call.outcome == Outcome.INTERRUPTED ? 1 : 0);
    if (signs != (call.interrupted ? 1 : 0)) {
      throw new AssertionError(call + " gave " + call.outcome + ", and the flag is wrong");
    }
  }

  synchronized boolean interrupt() {
    Call call = current;
    if (call == null || call.interrupted) {
      return false;
    }
    call.interrupted = true;
    thread.interrupt();
    return true;
  }
}
