package dev.weir.contract;

import java.lang.ref.WeakReference;

/** Waits for objects to be collected. The test's timeout bounds the wait. */
final class Garbage {
  private Garbage() {}

  static void await(WeakReference<?> reference) throws InterruptedException {
    Task.await(
        () -> {
          System.gc();
          return reference.refersTo(null);
        });
  }
}
