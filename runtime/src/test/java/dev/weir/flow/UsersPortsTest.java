package dev.weir.flow;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.flow.Recorder.COMPLETE;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.Flows;
import dev.weir.ItemConsumer;
import dev.weir.PortClosedException;
import dev.weir.TakePort;
import dev.weir.WritePort;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Ports that a user has written, with only the methods that have no default. */
@Timeout(120)
class UsersPortsTest {
  private final WeirBuffer<Integer> buffer = WeirBuffer.create();
  private final TakePort<Integer> out = new Out<>(buffer.out());
  private final WritePort<Integer> in = new In<>(buffer.in());

  private record Out<T>(TakePort<T> port) implements TakePort<T> {
    @Override
    public T take() throws InterruptedException {
      return port.take();
    }

    @Override
    public T tryTake() {
      return port.tryTake();
    }

    @Override
    public T tryTake(Duration timeout) throws InterruptedException {
      return port.tryTake(timeout);
    }

    @Override
    public <E extends Exception> void forEach(ItemConsumer<? super T, E> action)
        throws E, InterruptedException {
      port.forEach(action);
    }

    @Override
    public Stream<T> stream() {
      return port.stream();
    }

    @Override
    public void close() {
      port.close();
    }
  }

  private record In<T>(WritePort<T> port) implements WritePort<T> {
    @Override
    public void write(T item) throws InterruptedException {
      port.write(item);
    }

    @Override
    public boolean tryWrite(T item) {
      return port.tryWrite(item);
    }

    @Override
    public boolean tryWrite(T item, Duration timeout) throws InterruptedException {
      return port.tryWrite(item, timeout);
    }

    @Override
    public void close() {
      port.close();
    }
  }

  @Test
  void asynchronousCallsKeepTheirOrder() {
    List<Integer> items = IntStream.range(0, 200).boxed().toList();
    List<CompletableFuture<Void>> writes = items.stream().map(in::writeAsync).toList();
    List<CompletableFuture<Integer>> takes = items.stream().map(item -> out.takeAsync()).toList();

    assertThat(takes.stream().map(CompletableFuture::join).toList()).isEqualTo(items);
    writes.forEach(CompletableFuture::join);
  }

  @Test
  void cancelWithdrawsATakeOrComesTooLate() throws Exception {
    for (int i = 0; i < 50; i++) {
      CompletableFuture<Integer> take = out.takeAsync();
      in.write(i);

      assertThat(take.cancel(true) ? out.tryTake() : take.getNow(null)).isEqualTo(i);
    }
  }

  @Test
  void endOfTheStreamCompletesACallExceptionally() {
    CompletableFuture<Integer> take = out.takeAsync();
    in.close();

    assertThat(assertThrows(ExecutionException.class, take::get))
        .hasCauseThat()
        .isInstanceOf(PortClosedException.class);
    assertThat(assertThrows(ExecutionException.class, in.writeAsync(1)::get))
        .hasCauseThat()
        .isInstanceOf(PortClosedException.class);
  }

  @Test
  void adaptersCarryAWholeStream() throws Exception {
    List<Integer> items = IntStream.range(0, 300).boxed().toList();
    try (WeirBuffer<Integer> source = WeirBuffer.create()) {
      Flows.publisher(source.out(), Runnable::run)
          .subscribe(Flows.subscriber(in, buffer.coordinator()::fail, Runnable::run));
      Recorder recorder = Recorder.of(Flows.publisher(out, Runnable::run), Long.MAX_VALUE);

      source.in().writeAll(items);
      source.in().close();

      for (Integer item : items) {
        assertThat(recorder.signals.take()).isEqualTo(item);
      }
      assertThat(recorder.signals.take()).isEqualTo(COMPLETE);
    }
  }

  @Test
  void cancelClosesThePort() {
    Recorder.of(Flows.publisher(out, Runnable::run), 1).subscription.cancel();

    assertThrows(PortClosedException.class, out::take);
  }

  /**
   * This method declares no {@code Exception}, so it compiles only if each call picks the typed
   * form.
   */
  @Test
  void javaCallersOfForEachKeepTheirExceptionTypes() throws InterruptedException, IOException {
    in.write(1);
    in.close();
    List<Integer> seen = new ArrayList<>();
    StringBuilder text = new StringBuilder();

    out.forEach(seen::add);
    out.forEach(text::append);
    out.forEach(in::write);
    out.forEach(item -> seen.add(-item));
    out.forEach((Integer item) -> seen.add(-item));
    out.forEach(
        item -> {
          throw new IOException();
        });

    assertThat(seen).containsExactly(1);
  }
}
