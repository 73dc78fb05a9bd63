package dev.weir.contract;

import static com.google.common.truth.Truth.assertThat;

import java.io.File;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Weir inside pools and containers. */
@Timeout(120)
@Tag("slow")
class HostsTest {
  /** Runs calls that block on a pool's only thread, and then there the task that frees them. */
  private static void assertCompensates(Callable<?> blocking, Callable<?> freeing)
      throws Exception {
    ForkJoinPool pool = new ForkJoinPool(1);
    try {
      // Not the pool's own futures: a thread that waits for one of those may run it itself.
      FutureTask<?> blocked = new FutureTask<>(blocking);
      FutureTask<?> freed = new FutureTask<>(freeing);
      CompletableFuture<Thread> worker = new CompletableFuture<>();
      pool.execute(
          () -> {
            worker.complete(Thread.currentThread());
            blocked.run();
          });
      Thread thread = worker.get();
      Task.await(
          () ->
              thread.getState() == Thread.State.WAITING
                  || thread.getState() == Thread.State.TIMED_WAITING);

      pool.execute(freed);

      freed.get();
      blocked.get();
    } finally {
      pool.shutdownNow();
    }
  }

  @ParameterizedTest
  @EnumSource(Link.class)
  void forkJoinPoolCompensatesForABlockedCall(Link form) throws Exception {
    try (Link.Open<Integer> link = form.open()) {
      Callable<?> write = () -> link.in().writeAll(List.of(1));
      assertCompensates(link.out()::take, write);
      assertCompensates(() -> link.out().tryTake(Duration.ofDays(1)), write);
      assertCompensates(() -> link.out().takeAsync().join(), write);
      assertCompensates(
          () -> link.in().writeAll(Collections.nCopies(form.capacity + 1, 1)), link.out()::take);
    }
  }

  @Test
  void forkJoinPoolCompensatesForJoin() throws Exception {
    try (var farm =
        WeirConnectors_Farm.builder()
            .worker(new Connectors.Worker((in, out) -> in.take()))
            .build()) {
      assertCompensates(
          () -> {
            farm.coordinator().join();
            return null;
          },
          () -> farm.in().tryWrite(1));
    }
  }

  /** An application that leaves work to helpers, and calls from a thread that outlives it. */
  public static final class Application implements Callable<Integer> {
    @Override
    public Integer call() throws Exception {
      CountDownLatch both = new CountDownLatch(2);
      Callable<Integer> meet =
          () -> {
            both.countDown();
            both.await();
            return 1;
          };
      try (var branches =
          WeirGuests_Branches.builder()
              .first(item -> meet.call())
              .second(item -> meet.call())
              .build()) {
        CompletableFuture<Integer> a = branches.a().takeAsync();
        branches.in().write(1);
        return a.get() + branches.b().take();
      }
    }
  }

  @Test
  void undeployedApplicationsClassLoaderIsCollected() throws Exception {
    WeakReference<ClassLoader> loader = deployRunAndUndeploy();

    while (loader.get() != null) {
      System.gc();
      Thread.sleep(100); // The helpers end when they have been idle for a while.
    }
  }

  private static WeakReference<ClassLoader> deployRunAndUndeploy() throws Exception {
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      path.add(Path.of(entry).toUri().toURL());
    }
    try (var loader =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Class<?> application = loader.loadClass(Application.class.getName());
      assertThat(application).isNotEqualTo(Application.class);
      assertThat(((Callable<?>) application.getConstructor().newInstance()).call()).isEqualTo(2);
      return new WeakReference<>(loader);
    }
  }

  /** Twenty bursts fit the heap only if each fifo, which stays in use, gives its memory back. */
  static final class Bursts {
    public static void main(String[] args) throws InterruptedException {
      List<Connectors.Buffer<Integer>> kept = new ArrayList<>();
      for (int burst = 0; burst < 20; burst++) {
        var buffer =
            WeirConnectors_Buffer.<Integer>builder().bufferCapacity(Integer.MAX_VALUE).build();
        kept.add(buffer);
        for (int i = 0; i < 500_000; i++) {
          buffer.in().write(1);
        }
        for (int i = 1; i < 500_000; i++) {
          buffer.out().take();
        }
      }
      System.out.print(kept.stream().mapToInt(buffer -> buffer.out().tryTake()).sum());
    }
  }

  @Test
  void fifoGivesBackTheMemoryOfABurst() throws Exception {
    assertThat(OwnJvm.run(Bursts.class, "-Xmx20m")).isEqualTo("20");
  }
}
