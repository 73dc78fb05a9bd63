package dev.weir.connectors;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.connectors.Threads.assertEnded;
import static dev.weir.connectors.Threads.awaitWaiters;
import static dev.weir.connectors.Threads.start;

import dev.weir.TakePort;
import dev.weir.Token;
import dev.weir.WritePort;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class LocksTest {
  private static final Token TOKEN = Token.INSTANCE;
  private static final int ROUNDS = 300;

  private final AtomicInteger inside = new AtomicInteger();

  /** Not volatile, so only the lock under test orders the accesses. */
  private int count;

  private static List<Future<Void>> contend(
      int threads, TakePort<Token> acquire, WritePort<Token> release, Runnable section) {
    Threads.Action loop =
        () -> {
          for (int round = 0; round < ROUNDS; round++) {
            Token token = acquire.take();
            try {
              section.run();
            } finally {
              assertThat(release.tryWrite(token)).isTrue();
            }
          }
        };
    return Stream.generate(() -> start(loop)).limit(threads).toList();
  }

  private void visit(int weight, int limit) {
    assertThat(inside.addAndGet(weight)).isAtMost(limit);
    LockSupport.parkNanos(1); // Gives another thread the chance to break in.
    inside.addAndGet(-weight);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 6})
  void aMutexLetsInOneThreadAtATime(int threads) throws Exception {
    try (var mutex = WeirMutex.create()) {
      Runnable section =
          () -> {
            visit(1, 1);
            count++;
          };
      Threads.join(contend(threads, mutex.acquire(), mutex.release(), section));
      assertThat(count).isEqualTo(threads * ROUNDS);
    }
  }

  @Test
  void anInterruptedHolderCanReleaseAMutexButOnlyOnce() throws Exception {
    try (var mutex = WeirMutex.create()) {
      Token token = mutex.acquire().take();
      mutex.acquire().close();
      Thread.currentThread().interrupt();
      assertThat(mutex.release().tryWrite(token)).isTrue();
      assertThat(Thread.interrupted()).isTrue();
      assertEnded(mutex.release(), token);
    }
  }

  @Test
  void aMutexThatCannotBeReleasedEndsOnceItIsHeld() {
    try (var mutex = WeirMutex.create()) {
      assertThat(mutex.release().tryWrite(TOKEN)).isFalse();
      mutex.release().close();
      assertThat(mutex.acquire().stream().toList()).hasSize(1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aSemaphoreLetsInNoMoreThanItsPermits(int permits) throws Exception {
    try (var semaphore = WeirSemaphore.builder().permitCapacity(permits).build()) {
      Threads.join(contend(5, semaphore.acquire(), semaphore.release(), () -> visit(1, permits)));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 1000})
  void aSemaphoreGivesAndTakesBackExactlyItsPermits(int permits) throws Exception {
    try (var semaphore = WeirSemaphore.builder().permitCapacity(permits).build()) {
      assertThat(semaphore.release().tryWrite(TOKEN)).isFalse();
      assertThat(semaphore.acquire().drainTo(new ArrayList<>(), 9999)).isEqualTo(permits);
      semaphore.acquire().close();
      assertThat(semaphore.release().writeAll(Collections.nCopies(9999, TOKEN))).isEqualTo(permits);
    }
  }

  @Test
  void aSemaphoreThatCannotBeReleasedEndsOnceAllPermitsAreOut() {
    try (var semaphore = WeirSemaphore.builder().permitCapacity(3).build()) {
      semaphore.release().close();
      assertThat(semaphore.acquire().stream().toList()).hasSize(3);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 32})
  void readersShareTheLockAndAWriterHasItAlone(int n) {
    try (var lock = WeirReadersWriterLock.builder().n(n).build()) {
      assertThat(lock.acquireRead().drainTo(new ArrayList<>(), 99)).isEqualTo(n);
      assertThat(lock.releaseWrite().tryWrite(TOKEN)).isFalse();
      for (int i = 0; i < n; i++) {
        assertThat(lock.acquireWrite().tryTake()).isNull();
        assertThat(lock.releaseRead().tryWrite(TOKEN)).isTrue();
      }
      assertThat(lock.acquireWrite().tryTake()).isEqualTo(TOKEN);
      assertThat(lock.acquireWrite().tryTake()).isNull();
      assertThat(lock.acquireRead().tryTake()).isNull();
      assertThat(lock.releaseRead().tryWrite(TOKEN)).isFalse();
      assertThat(lock.releaseWrite().tryWrite(TOKEN)).isTrue();
      assertThat(lock.acquireRead().tryTake()).isEqualTo(TOKEN);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 32})
  void contendingReadersAndWritersNeverMeet(int n) throws Exception {
    try (var lock = WeirReadersWriterLock.builder().n(n).build()) {
      Runnable write =
          () -> {
            visit(n, n);
            count++;
          };
      var readers = contend(4, lock.acquireRead(), lock.releaseRead(), () -> visit(1, n));
      Threads.join(contend(2, lock.acquireWrite(), lock.releaseWrite(), write));
      Threads.join(readers);
      assertThat(count).isEqualTo(2 * ROUNDS);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 32, 100})
  void aReaderStaysBehindAWriterThatCameEarlierButNotBehindALaterOne(int n) throws Exception {
    try (var lock = WeirReadersWriterLock.builder().n(n).build()) {
      lock.acquireRead().take();
      Future<Void> writer = start(lock.acquireWrite()::take);
      awaitWaiters(lock.coordinator(), 1);
      assertThat(lock.acquireRead().tryTake()).isNull();
      Future<Token> reader = lock.acquireRead().takeAsync();
      Future<Token> laterWriter = lock.acquireWrite().takeAsync();
      Future<Token> laterReader = lock.acquireRead().takeAsync();

      lock.releaseRead().write(TOKEN);
      writer.get();
      assertThat(reader.isDone()).isFalse();
      lock.releaseWrite().write(TOKEN);
      assertThat(reader.isDone()).isTrue();
      lock.releaseRead().write(TOKEN);
      assertThat(laterWriter.isDone()).isTrue();
      assertThat(laterReader.isDone()).isFalse();
      lock.releaseWrite().write(TOKEN);
      assertThat(laterReader.isDone()).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"try", "timeout", "interrupt", "cancel", "close", "end"})
  void aWriterThatGivesUpHoldsNoReaderBack(String how) throws Exception {
    try (var lock = WeirReadersWriterLock.builder().n(3).build()) {
      lock.acquireRead().take();
      TakePort<Token> writers = lock.acquireWrite();
      Future<?> writer =
          switch (how) {
            case "try" -> start(writers::tryTake);
            case "timeout" -> start(() -> writers.tryTake(Duration.ofMillis(20)));
            case "interrupt" -> start(writers::take);
            default -> writers.takeAsync();
          };
      if (how.equals("interrupt")) {
        awaitWaiters(lock.coordinator(), 1);
      }
      Future<Token> reader = lock.acquireRead().takeAsync();

      switch (how) {
        case "interrupt", "cancel" -> writer.cancel(true);
        case "close" -> writers.close();
        case "end" -> lock.releaseRead().close();
        default -> writer.get();
      }

      assertThat(reader.get()).isEqualTo(TOKEN);
      assertThat(lock.acquireRead().tryTake()).isEqualTo(TOKEN);
    }
  }

  @Test
  void aMutexAroundTheAcquiresKeepsNewReadersBehindAWaitingWriter() throws Exception {
    try (var door = WeirMutex.create();
        var lock = WeirReadersWriterLock.builder().n(3).build()) {
      enter(door, lock.acquireRead());
      Future<Void> writer = start(() -> enter(door, lock.acquireWrite()));
      awaitWaiters(lock.coordinator(), 1);
      Future<Void> reader = start(() -> enter(door, lock.acquireRead()));
      awaitWaiters(door.coordinator(), 1);

      lock.releaseRead().write(TOKEN);
      writer.get();
      assertThat(reader.isDone()).isFalse();
      lock.releaseWrite().write(TOKEN);
      reader.get();
    }
  }

  private static void enter(Mutex door, TakePort<Token> acquire) throws InterruptedException {
    Token key = door.acquire().take();
    assertThat(acquire.take()).isEqualTo(TOKEN);
    door.release().write(key);
  }

  @Test
  void aReaderThatCannotLeaveEndsTheWritersPort() throws Exception {
    try (var lock = WeirReadersWriterLock.builder().n(3).build()) {
      assertThat(lock.acquireRead().take()).isEqualTo(TOKEN);
      lock.releaseRead().close();
      assertEnded(lock.acquireWrite());
      assertThat(lock.acquireRead().stream().toList()).hasSize(2);
    }
  }

  @Test
  void aWriterCanLeaveAfterItsAcquirePortIsClosed() throws Exception {
    try (var lock = WeirReadersWriterLock.builder().n(2).build()) {
      Token token = lock.acquireWrite().take();
      lock.acquireWrite().close();
      assertThat(lock.releaseWrite().tryWrite(token)).isTrue();
      assertEnded(lock.releaseWrite(), token);
      assertThat(lock.acquireRead().tryTake()).isEqualTo(TOKEN);
    }
  }
}
