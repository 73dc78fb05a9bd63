package dev.weir.runtime.threads;

import static com.google.common.truth.Truth.assertThat;
import static java.time.Duration.ofDays;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class HelpersTest {
  @Test
  void tasksThatBlockOrSpinAllGetAThreadThatEndsWhenIdle() throws Exception {
    CountDownLatch allInside = new CountDownLatch(10);
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    CompletableFuture<Void> mayEnd = new CompletableFuture<>();
    for (int i = 0; i < 10; i++) {
      boolean spins = i < 2;
      Helpers.execute(
          () -> {
            threads.add(Thread.currentThread());
            allInside.countDown();
            while (spins && !mayEnd.isDone()) {
              Thread.onSpinWait();
            }
            mayEnd.join();
          });
    }
    allInside.await();
    mayEnd.complete(null);
    // Two may stay, for the timers of other tests.
    while (threads.stream().filter(Thread::isAlive).count() > 2) {
      Thread.sleep(10);
    }
    assertThat(threads).hasSize(10);
  }

  @Test
  void anEarlierAlarmWakesAHelperThatSleepsForALaterOne() throws Exception {
    AtomicBoolean rang = new AtomicBoolean();
    Alarm late =
        new Alarm(false) {
          @Override
          protected void ring() {
            rang.set(true);
          }
        };
    Clock clock = Helpers.clock();
    clock.set(late, clock.now(), ofDays(1).toNanos());
    for (int i = 0; i < 200; i++) {
      CountDownLatch early = new CountDownLatch(1);
      Helpers.executeLater(1000L * i, early::countDown);
      early.await();
    }
    clock.cancel(late);
    assertThat(rang.get()).isFalse();
  }

  @Test
  void aHelperTakesNothingFromTheThreadThatStartsIt() throws Exception {
    InheritableThreadLocal<String> local = new InheritableThreadLocal<>();
    CompletableFuture<String> inherited = new CompletableFuture<>();
    CompletableFuture<Thread> made = new CompletableFuture<>();
    try (URLClassLoader loader = new URLClassLoader(new URL[0])) {
      Thread application =
          new Thread(
              new ThreadGroup("application"),
              () -> {
                local.set("the application's");
                made.complete(HelperThreads.create(() -> inherited.complete(local.get())));
              });
      application.setContextClassLoader(loader);
      application.start();
      Thread helper = made.get();
      assertThat(helper.isDaemon()).isTrue();
      assertThat(helper.getThreadGroup().getParent()).isNull();
      assertThat(helper.getContextClassLoader()).isSameInstanceAs(Helpers.class.getClassLoader());
      helper.start();
      assertThat(inherited.get()).isNull();
    }
  }
}
