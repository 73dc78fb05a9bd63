package dev.weir.sample.bench;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** Starts a map over an endless stream that runs on a pool of threads and keeps the order. */
final class OrderedMaps {
  /** The most items in flight, where that can be set apart from the threads. */
  private static final int WINDOW = 256;

  private final Traffic traffic;
  private final long nanos;
  private final int threads;

  OrderedMaps(Traffic traffic, long nanos) {
    this.traffic = traffic;
    this.nanos = nanos;
    threads = traffic.poolSize();
  }

  private Object map(Object item) {
    return Traffic.work(item, nanos);
  }

  private void arrive(Object unused) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    traffic.count();
  }

  void start(String subject) {
    switch (subject) {
      case "Weir" -> weir();
      case "pool" -> pool();
      case "Reactor" -> reactor();
      case "mapConcurrent" ->
          traffic.repeat(
              () ->
                  Stream.generate(Object::new)
                      .gather(Gatherers.mapConcurrent(threads, this::map))
                      .forEach(this::arrive));
      default -> throw new IllegalArgumentException("no map is called " + subject);
    }
  }

  private void weir() {
    var stage =
        WeirProtocols_OrderedMap.builder()
            .map(this::map)
            .mapThreads(threads)
            .threadFactory(traffic.factory())
            .build();
    traffic.onStop(stage::close);
    traffic.repeat(() -> stage.in().write(new Object()));
    traffic.repeat(() -> arrive(stage.out().take()));
  }

  private ExecutorService newPool() {
    ExecutorService pool = Executors.newFixedThreadPool(threads, traffic.factory());
    traffic.onStop(pool::shutdownNow);
    return pool;
  }

  private void pool() {
    ExecutorService pool = newPool();
    BlockingQueue<Future<Object>> futures = new ArrayBlockingQueue<>(WINDOW);
    traffic.repeat(
        () -> {
          Object item = new Object();
          futures.put(pool.submit(() -> map(item)));
        });
    traffic.repeat(() -> arrive(futures.take().get()));
  }

  private void reactor() {
    Scheduler scheduler = Schedulers.fromExecutorService(newPool());
    Flux<Object> results =
        Flux.generate(sink -> sink.next(new Object()))
            .flatMapSequential(
                item -> Mono.fromCallable(() -> map(item)).subscribeOn(scheduler), WINDOW);
    traffic.repeat(() -> results.doOnNext(this::arrive).blockLast());
  }
}
