package dev.weir.sample.bench;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Throttle;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** What timers cost, and how well they keep time. The results are the counters, not the scores. */
@BenchmarkMode(Mode.SingleShotTime)
@Warmup(iterations = 1)
@Measurement(iterations = TimeBenchmark.RUNS)
@Fork(value = 1, jvmArgsAppend = "-Xmx2g")
public class TimeBenchmark {
  /** JMH adds each counter up over the runs. */
  static final int RUNS = 2;

  private static final int CONNECTORS = 100_000;
  private static final int RATE = 100_000;

  @Connector
  @Fifo(from = "in", to = "out", capacity = 8, delay = "2ms", name = "line")
  interface Delay {
    WritePort<Object> in();

    TakePort<Object> out();
  }

  @Connector
  @Throttle(from = "in", to = "allowed", permits = 1, per = "1s", name = "limit")
  @Fifo(from = "allowed", to = "out", capacity = 1024)
  interface Limiter {
    WritePort<Object> in();

    TakePort<Object> out();
  }

  /** Connectors that each have a timer set. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Crowd {
    public long threadsWhileWaiting;
    public long cpuNanosInASecond;
    public long threadsOnceAllWereDue;
  }

  /** How late a step, or a task, comes. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Lateness {
    public long medianNanos;
    public long p99Nanos;
  }

  /** What runs something when it is due. */
  @State(Scope.Thread)
  public static class Timer {
    @Param({"Weir", "ScheduledThreadPoolExecutor"})
    public String subject;
  }

  /** What a throttle of 100,000 a second delivers. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Delivered {
    public long itemsASecond;
  }

  /** How that rate is stated. */
  @State(Scope.Thread)
  public static class Span {
    @Param({"1000", "10", "1"})
    public int millis;
  }

  @Benchmark
  public void pendingTimers(Crowd crowd) throws InterruptedException {
    CountDownLatch delivered = new CountDownLatch(CONNECTORS);
    long due = System.nanoTime() + TimeUnit.SECONDS.toNanos(6);
    for (int i = 0; i < CONNECTORS; i++) {
      var delay =
          WeirTimeBenchmark_Delay.builder()
              .lineDelay(Duration.ofNanos(Math.max(0, due - System.nanoTime())))
              .build();
      delay.in().write(this);
      var unused = delay.out().takeAsync().thenRun(delivered::countDown);
    }
    long before = helpersCpuTime();
    Thread.sleep(1_000);
    crowd.cpuNanosInASecond = helpersCpuTime() - before;
    crowd.threadsWhileWaiting = helpers().size();
    if (delivered.getCount() < CONNECTORS) {
      throw new IllegalStateException("the timers did not last for the measurement");
    }
    delivered.await();
    crowd.threadsOnceAllWereDue = helpers().size();
  }

  private static List<Thread> helpers() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith("weir-helper"))
        .toList();
  }

  private static long helpersCpuTime() {
    ThreadMXBean bean = ManagementFactory.getThreadMXBean();
    return helpers().stream().mapToLong(thread -> bean.getThreadCpuTime(thread.threadId())).sum();
  }

  /** Sets a timer of 2 ms about every half millisecond, so that several are always pending. */
  @Benchmark
  public void lateness(Timer timer, Lateness lateness) throws InterruptedException {
    long[] late = new long[5_000];
    long span = TimeUnit.MILLISECONDS.toNanos(2);
    CountDownLatch done = new CountDownLatch(late.length);
    try (var delay = WeirTimeBenchmark_Delay.create();
        var executor = new ScheduledThreadPoolExecutor(1)) {
      for (int i = 0; i < late.length; i++) {
        int number = i;
        long due = System.nanoTime() + span;
        Runnable task =
            () -> {
              late[number] = System.nanoTime() - due;
              done.countDown();
            };
        if (timer.subject.equals("Weir")) {
          delay.in().write(task);
          var unused = delay.out().takeAsync().thenRun(task);
        } else {
          var unused = executor.schedule(task, span, TimeUnit.NANOSECONDS);
        }
        LockSupport.parkNanos(370_000);
      }
      done.await();
    }
    Arrays.sort(late);
    lateness.medianNanos = late[late.length / 2];
    lateness.p99Nanos = late[late.length * 99 / 100];
  }

  /** Times two seconds' worth of items, from the first of one span to the first of another. */
  @Benchmark
  public void throttle(Span span, Delivered delivered) throws InterruptedException {
    Traffic traffic = new Traffic(Traffic.threads("platform"));
    try (var limiter =
        WeirTimeBenchmark_Limiter.builder()
            .limitRate(RATE / 1000 * span.millis, Duration.ofMillis(span.millis))
            .build()) {
      long start = System.nanoTime();
      traffic.repeat(() -> limiter.in().write(this));
      for (int i = 0; i <= 2 * RATE; i++) {
        limiter.out().take();
      }
      delivered.itemsASecond = 2 * RATE * TimeUnit.SECONDS.toNanos(1) / (System.nanoTime() - start);
      traffic.stop();
    }
  }
}
