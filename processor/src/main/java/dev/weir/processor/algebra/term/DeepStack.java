package dev.weir.processor.algebra.term;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/**
 * Runs recursions over terms. A level can take a kilobyte of stack, so the caller's may not hold
 * {@link Limits#NESTING} of them; a job that might go deep gets a thread with a stack that does.
 */
final class DeepStack {
  /** This many levels fit on any stack. */
  static final int SMALL = 128;

  private static final long BYTES = 8_192L * Limits.NESTING;

  private DeepStack() {}

  static <T> T call(boolean shallow, Supplier<T> job) {
    if (shallow) {
      return job.get();
    }
    try {
      return CompletableFuture.supplyAsync(
              job, task -> new Thread(null, task, "weir-algebra", BYTES).start())
          .join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    }
  }
}
