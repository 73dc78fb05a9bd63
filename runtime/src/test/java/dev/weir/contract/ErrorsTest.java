package dev.weir.contract;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.weir.ConnectorFailedException;
import dev.weir.PortClosedException;
import java.util.LinkedList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** After an error anywhere in a call, the connector works or has failed, and nobody hangs. */
@Tag("slow")
@Timeout(600)
@SuppressWarnings({
  "InfiniteRecursion",
  "JdkObsolete",
  "ReachabilityFenceUsage",
  "FutureReturnValueIgnored"
}) // It exhausts the stack and the heap on purpose.
class ErrorsTest {
  @Test
  void stackOverflowAtAnyDepthLeavesNobodyHanging() throws Exception {
    assertThat(OwnJvm.run(Overflows.class, "-XX:MaxJavaStackTraceDepth=20")).isEqualTo("survived");
  }

  @ParameterizedTest
  @ValueSource(strings = {"items", "futures", "callers"})
  void runningOutOfMemoryLeavesNobodyHanging(String filler) throws Exception {
    assertThat(OwnJvm.run(Exhaustion.class, "-Xmx12m", "-Dfiller=" + filler)).endsWith("survived");
  }

  /** Uses no pool, which an error could break. */
  private static <V> Future<V> start(Callable<V> call) {
    FutureTask<V> task = new FutureTask<>(call);
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    return task;
  }

  /** Waits for a call, which may find the stream ended or the connector failed. */
  private static void assertEnds(Future<?> call, Object what) throws InterruptedException {
    try {
      call.get(30, TimeUnit.SECONDS);
    } catch (TimeoutException e) {
      throw new AssertionError(what + " hangs", e);
    } catch (ExecutionException e) {
      if (!(e.getCause() instanceof PortClosedException
          || e.getCause() instanceof ConnectorFailedException)) {
        throw new AssertionError(what + " went wrong", e.getCause());
      }
    }
  }

  /** A link at whose take port a thread and a future wait. */
  private static final class Victim {
    final Link.Open<Integer> link;
    final Future<Integer> thread;
    final CompletableFuture<Integer> take;
    volatile boolean heapMayBeFull;

    Victim(Link form, boolean threadFirst) throws InterruptedException {
      link = form.open();
      CompletableFuture<Integer> early = threadFirst ? null : link.out().takeAsync();
      CompletableFuture<Thread> taker = new CompletableFuture<>();
      thread =
          start(
              () -> {
                taker.complete(Thread.currentThread());
                try {
                  return link.out().take();
                } catch (OutOfMemoryError e) {
                  return null; // It was woken, and had no room for an exception.
                } finally {
                  while (heapMayBeFull) {
                    LockSupport.parkNanos(1_000_000); // Completing its task takes memory too.
                  }
                }
              });
      Thread waiter = taker.join();
      Task.await(() -> LockSupport.getBlocker(waiter) == link.out());
      take = threadFirst ? link.out().takeAsync() : early;
      var unused = take.copy(); // So that an error can also strike among callbacks.
    }

    /** Uses the link as the rest of a program would, and checks that all its calls end. */
    void assertSurvives(String what) throws InterruptedException {
      assertEnds(
          start(
              () -> {
                for (int i = 0; i < 2; i++) {
                  link.in().tryWrite(i);
                }
                return null;
              }),
          "a write after " + what);
      assertEnds(thread, "the thread after " + what);
      if (!take.isCancelled()) {
        assertEnds(take, "the future after " + what);
      }
      assertEnds(start(Executors.callable(link::close)), "close after " + what);
      assertEnds(start(link.coordinator()::undelivered), "undelivered after " + what);
    }
  }

  private enum Call {
    TRY_WRITE(victim -> victim.link.in().tryWrite(1)),
    WRITE_ASYNC(victim -> victim.link.in().writeAsync(1).isDone()),
    TRY_TAKE(victim -> victim.link.out().tryTake()),
    CANCEL(victim -> victim.take.cancel(true)),
    CLOSE_PORT(
        victim -> {
          victim.link.in().close();
          return null;
        }),
    CLOSE(
        victim -> {
          victim.link.close();
          return null;
        });

    @SuppressWarnings("ImmutableEnumChecker") // The lambdas have no state.
    final Function<Victim, ?> body;

    Call(Function<Victim, ?> body) {
      this.body = body;
    }
  }

  /** Makes each call with one frame more of stack each time, from none until it has enough. */
  static final class Overflows {
    private final Call call;
    private final Victim victim;
    private int framesToSpare;
    private Throwable thrown;

    private Overflows(Call call, Victim victim, int framesToSpare) {
      this.call = call;
      this.victim = victim;
      this.framesToSpare = framesToSpare;
    }

    public static void main(String[] args) throws Exception {
      ExecutorService deep =
          Executors.newSingleThreadExecutor(
              task -> {
                Thread thread = new Thread(null, task, "deep", 200 << 10);
                thread.setDaemon(true);
                return thread;
              });
      // A class whose initialiser overflows is lost for good, be it Weir's or the JDK's.
      for (Link form : Link.values()) {
        for (Call call : Call.values()) {
          Victim victim = new Victim(form, false);
          var unused = call.body.apply(victim);
          victim.link.coordinator().fail(new Exception());
          victim.assertSurvives("a rehearsal");
        }
      }
      for (Link form : Link.values()) {
        for (Call call : Call.values()) {
          sweep(form, call, deep);
        }
      }
      System.out.print("survived");
    }

    private static void sweep(Link form, Call call, ExecutorService deep) throws Exception {
      int overflows = 0;
      for (int spare = 0, successes = 0; successes < 4; spare++) {
        Overflows run = new Overflows(call, new Victim(form, spare % 2 == 0), spare);
        String what = call + " at " + form + " with " + spare + " frames to spare";
        assertEnds(deep.submit(run::descend), what);
        try {
          run.victim.assertSurvives(what);
        } catch (AssertionError e) {
          if (run.thrown != null) {
            e.addSuppressed(run.thrown);
          }
          throw e;
        }
        successes = run.thrown == null ? successes + 1 : 0;
        overflows += run.thrown == null ? 0 : 1;
      }
      assertWithMessage("overflows of %s at %s", call, form).that(overflows).isGreaterThan(0);
    }

    @SuppressWarnings("InfiniteRecursion")
    private void descend() {
      try {
        descend();
      } catch (StackOverflowError bottom) {
        // Each frame on the way back counts, and one makes the call.
      }
      if (framesToSpare-- == 0) {
        try {
          var unused = call.body.apply(victim);
        } catch (Throwable e) {
          thrown = e;
        }
      }
    }
  }

  /** Fills the heap through a connector, or beside it, while others wait there. */
  static final class Exhaustion {
    @SuppressWarnings("JdkObsolete") // It grows in small pieces, and so fills the heap to the brim.
    private static final List<Object> ballast = new LinkedList<>();

    public static void main(String[] args) throws Exception {
      String filler = System.getProperty("filler");
      for (Link form :
          filler.equals("items")
              ? List.of(Link.QUEUE)
              : List.of(Link.RENDEZVOUS, Link.QUEUE, Link.INNER_REGION, Link.SEARCHED_REGION)) {
        Victim victim = new Victim(form, true);
        victim.heapMayBeFull = true;
        ballast.add(new byte[1 << 20]); // Room for the checks, whatever fills the rest.
        var buffer =
            WeirConnectors_Buffer.<Integer>builder().bufferCapacity(Integer.MAX_VALUE).build();
        try {
          while (true) {
            switch (filler) {
              case "items" -> buffer.in().write(1);
              case "futures" -> ballast.add(List.of(victim.link.out().takeAsync(), new byte[512]));
              default -> ballast.add(new byte[512]);
            }
          }
        } catch (OutOfMemoryError full) {
          try {
            victim.link.in().tryWrite(1);
            victim.link.in().close();
          } catch (OutOfMemoryError | ConnectorFailedException e) {
            // Either is an answer.
          }
        }

        ballast.clear();
        victim.heapMayBeFull = false;
        assertEnds(
            start(
                () -> {
                  buffer.in().close();
                  return buffer.out().stream().count();
                }),
            "the stream");
        victim.assertSurvives("filling the heap with " + filler + " at " + form);
      }
      System.out.print("survived");
    }
  }
}
