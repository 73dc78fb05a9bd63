import dev.weir.Coordinator;
import dev.weir.WritePort;
import dev.weir.adoption.twins.Jobs;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** The jobs, built from the connectors on the cookbook's page. */
public final class Recipes implements Jobs {
  private record Running<T>(WritePort<T> in, Coordinator coordinator, Runnable abort, Runnable last)
      implements Job<T> {
    Running(WritePort<T> in, Coordinator coordinator, Runnable abort) {
      this(in, coordinator, abort, () -> {});
    }

    @Override
    public void write(T item) throws InterruptedException {
      in.write(item);
    }

    @Override
    public void finish() throws InterruptedException {
      in.close();
      coordinator.join();
      last.run();
    }

    @Override
    public void close() {
      abort.run();
    }
  }

  @Override
  public <T, R> Job<T> parallelMap(Work<T, R> work, Action<R> emit) {
    var job = WeirParallelMap_Mapper.<T, R>builder().work(work::apply).emit(emit::accept).build();
    return new Running<>(job.in(), job.coordinator(), job::close);
  }

  @Override
  public <T> Job<T> batches(Duration within, Duration gap, Action<List<T>> send) {
    var builder = WeirBatches_Uploader.<T>builder();
    var job = builder.rowsWithin(within).apiRate(1, gap).send(send::accept).build();
    return new Running<>(job.in(), job.coordinator(), job::close);
  }

  @Override
  public <T> Job<T> retry(Action<T> send, Map<T, Exception> dead) {
    var job = WeirRetry_Sender.<T>builder().send(attempt -> send.accept(attempt.item())).build();
    Runnable bury = () -> job.dead().stream().forEach(f -> dead.put(f.item().item(), f.cause()));
    return new Running<>(job.in(), job.coordinator(), job::close, bury);
  }

  @Override
  public <T> Job<T> byKey(Function<T, Object> key, Action<T> handle) {
    var job = WeirByKey_Dispatcher.<T>builder().keyOf(key).handle(handle::accept).build();
    return new Running<>(job.in(), job.coordinator(), job::close);
  }

  @Override
  public <T> Job<T> crawl(Work<T, List<T>> links) {
    Set<T> seen = new HashSet<>();
    var job =
        WeirCrawl_Crawler.<T>builder()
            .ifNew(page -> seen.add(page) ? Optional.of(page) : Optional.empty())
            .links(links::apply)
            .build();
    return new Running<>(job.start(), job.coordinator(), job::close);
  }
}
