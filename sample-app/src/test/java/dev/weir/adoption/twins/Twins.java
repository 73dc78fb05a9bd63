package dev.weir.adoption.twins;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The jobs, written with the JDK alone. */
public final class Twins implements Jobs {
  @Override
  public <T, R> Job<T> parallelMap(Work<T, R> work, Action<R> emit) {
    return new ParallelMap<>(work, emit);
  }

  @Override
  public <T> Job<T> batches(Duration within, Duration gap, Action<List<T>> send) {
    return new Batches<>(3, within, gap, send);
  }

  @Override
  public <T> Job<T> retry(Action<T> send, Map<T, Exception> dead) {
    return new Retry<>(send, dead);
  }

  @Override
  public <T> Job<T> byKey(Function<T, Object> key, Action<T> handle) {
    return new ByKey<>(key, handle);
  }

  @Override
  public <T> Job<T> crawl(Work<T, List<T>> links) {
    return new Crawl<>(links);
  }
}
