package dev.weir.flow;

import static com.google.common.truth.Truth.assertThat;

import dev.weir.Flows;
import dev.weir.WritePort;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Flow;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.Executable;
import org.reactivestreams.tck.TestEnvironment;
import org.reactivestreams.tck.flow.FlowPublisherVerification;
import org.reactivestreams.tck.flow.FlowSubscriberBlackboxVerification;

/**
 * Runs the Reactive Streams TCK. Its rules are TestNG methods, which skip themselves when an
 * optional rule is broken; they are called from here so that a skip is a failure.
 */
class ReactiveStreamsTckTest {
  /** Long waits for what must come, and short ones for what must not: load fails neither. */
  private final TestEnvironment environment = new TestEnvironment(20_000, 25, 5);

  private final ExecutorService executor = Executors.newCachedThreadPool();
  private final List<WeirBuffer<?>> buffers = new ArrayList<>();

  @AfterEach
  void stopThreads() {
    executor.shutdownNow();
  }

  @TestFactory
  List<DynamicTest> publisherKeepsTheRules() {
    var verification =
        new FlowPublisherVerification<Long>(environment, 1000) {
          @Override
          public Flow.Publisher<Long> createFlowPublisher(long count) {
            Buffer<Long> buffer = newBuffer();
            var unused = executor.submit(() -> feed(buffer.in(), count));
            return Flows.publisher(buffer.out(), executor);
          }

          @Override
          public Flow.Publisher<Long> createFailedFlowPublisher() {
            WeirBuffer<Long> buffer = newBuffer();
            buffer.coordinator().fail(new Exception("broken"));
            return Flows.publisher(buffer.out(), executor);
          }
        };
    return rules(verification, verification::setUp, 25);
  }

  @TestFactory
  List<DynamicTest> subscriberKeepsTheRules() {
    var verification =
        new FlowSubscriberBlackboxVerification<Integer>(environment) {
          @Override
          public Flow.Subscriber<Integer> createFlowSubscriber() {
            Buffer<Integer> buffer = newBuffer();
            return Flows.subscriber(buffer.in(), error -> {}, executor);
          }

          @Override
          public Integer createElement(int index) {
            return index;
          }

          @Override
          public ExecutorService publisherExecutorService() {
            return executor;
          }
        };
    return rules(verification, verification::setUp, 11);
  }

  private <T> WeirBuffer<T> newBuffer() {
    WeirBuffer<T> buffer = WeirBuffer.create();
    buffers.add(buffer);
    return buffer;
  }

  private static Void feed(WritePort<Long> port, long count) throws InterruptedException {
    try (port) {
      for (long i = 0; i < count; i++) {
        port.write(i);
      }
    }
    return null;
  }

  private List<DynamicTest> rules(Object verification, Executable setUp, int atLeast) {
    List<DynamicTest> rules =
        Stream.of(verification.getClass().getMethods())
            .filter(rule -> rule.getName().matches("(required|stochastic|optional)_.*"))
            // Subscribers share a port's items, so they don't each get all of them.
            .filter(rule -> !rule.getName().contains("_multicast_"))
            .sorted(Comparator.comparing(Method::getName))
            .map(
                rule ->
                    DynamicTest.dynamicTest(rule.getName(), () -> check(verification, setUp, rule)))
            .toList();
    assertThat(rules.size()).isAtLeast(atLeast);
    return rules;
  }

  private void check(Object verification, Executable setUp, Method rule) throws Throwable {
    setUp.execute();
    try {
      Assertions.assertTimeoutPreemptively(Duration.ofMinutes(2), () -> rule.invoke(verification));
    } finally {
      buffers.forEach(WeirBuffer::close);
      buffers.clear();
    }
  }
}
