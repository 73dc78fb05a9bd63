package dev.weir.adoption.twins;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Starts the five jobs that exist both as recipes and as twins, with the recipes' sizes. */
public interface Jobs {
  /** A running job. */
  interface Job<T> extends AutoCloseable {
    /** Waits for room. It throws with the cause if the job has failed. */
    void write(T item) throws Exception;

    /** Ends the input, and waits for all items. It throws with the cause if the job has failed. */
    void finish() throws Exception;

    /** Interrupts the calls, and waits for them. */
    @Override
    void close();
  }

  /** A function that may block and throw. */
  interface Work<T, R> {
    R apply(T item) throws Exception;
  }

  /** An action that may block and throw. */
  interface Action<T> {
    void accept(T item) throws Exception;
  }

  <T, R> Job<T> parallelMap(Work<T, R> work, Action<R> emit);

  <T> Job<T> batches(Duration within, Duration gap, Action<List<T>> send);

  /** By the end of {@code finish}, the items that failed thrice are in {@code dead}. */
  <T> Job<T> retry(Action<T> send, Map<T, Exception> dead);

  <T> Job<T> byKey(Function<T, Object> key, Action<T> handle);

  <T> Job<T> crawl(Work<T, List<T>> links);
}
