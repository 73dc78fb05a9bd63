package dev.weir.adoption;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.adoption.Page.Example;
import dev.weir.adoption.twins.Jobs;
import dev.weir.adoption.twins.Jobs.Action;
import dev.weir.adoption.twins.Jobs.Job;
import dev.weir.adoption.twins.Twins;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds five recipes, compiled from the cookbook's page, and their plain twins to one contract. */
@Timeout(120)
@ParameterizedClass
@ValueSource(strings = {"recipes", "twins"})
class TwinsIT {
  static final List<String> NAMES = List.of("ParallelMap", "Batches", "Retry", "ByKey", "Crawl");
  private static final Page COOKBOOK = Page.read(Path.of("docs/cookbook.md"));
  private static final Path TESTS = Jars.ROOT.resolve("sample-app/src/test");
  private static final Duration BRIEF = Duration.ofMillis(1);

  @TempDir static Path folder;
  private static URLClassLoader recipes;

  private final Jobs jobs;

  TwinsIT(String kind) throws ReflectiveOperationException {
    jobs =
        kind.equals("twins")
            ? new Twins()
            : recipes.loadClass("Recipes").asSubclass(Jobs.class).getConstructor().newInstance();
  }

  @BeforeAll
  static void compileRecipes() throws IOException {
    List<Example> sources = new ArrayList<>();
    // Only the main method asks for virtual threads, and these tests run on Java 17 too.
    NAMES.forEach(
        name ->
            sources.add(
                new Example(
                    recipe(name).replace(".threadFactory(Thread.ofVirtual().factory())", ""),
                    Optional.empty())));
    sources.add(
        new Example(
            Files.readString(TESTS.resolve("resources/dev/weir/adoption/Recipes.java")),
            Optional.empty()));
    for (Example source : sources) {
      assertThat(
              Snippets.compile(
                  source, new Project(folder), Jars.join(folder.toString(), Jars.TEST_CLASS_PATH)))
          .doesNotContain("error");
    }
    recipes = new URLClassLoader(new URL[] {folder.toUri().toURL()}, Jobs.class.getClassLoader());
  }

  @AfterAll
  static void closeRecipes() throws IOException {
    recipes.close();
  }

  private static String recipe(String name) {
    return COOKBOOK.block("java", "public class " + name + " {");
  }

  /** Starts a job that calls an action for each item. */
  private Job<Integer> start(String name, Action<Integer> action) {
    Jobs.Work<Integer, List<Integer>> work =
        item -> {
          action.accept(item);
          return List.of();
        };
    return switch (name) {
      case "ParallelMap" -> jobs.parallelMap(work, result -> {});
      case "Batches" ->
          jobs.<Integer>batches(
              BRIEF,
              BRIEF,
              batch -> {
                for (int item : batch) {
                  action.accept(item);
                }
              });
      case "Retry" -> jobs.retry(action, new ConcurrentHashMap<>());
      case "ByKey" -> jobs.byKey(item -> item % 7, action);
      default -> jobs.crawl(work);
    };
  }

  private static List<Integer> upTo(int count) {
    return IntStream.range(0, count).boxed().toList();
  }

  private static void feed(Job<Integer> job, int count) throws Exception {
    for (int item = 0; item < count; item++) {
      job.write(item);
    }
    job.finish();
  }

  private static void run(Job<Integer> job, int count) throws Exception {
    try (job) {
      feed(job, count);
    }
  }

  @ParameterizedTest
  @FieldSource("NAMES")
  void finishingWaitsForEveryItem(String name) throws Exception {
    List<Integer> seen = new CopyOnWriteArrayList<>();
    run(start(name, seen::add), 600);

    assertThat(seen).containsExactlyElementsIn(upTo(600));
  }

  @ParameterizedTest
  @FieldSource("NAMES")
  void aFailureInterruptsTheOtherCallsAndReachesTheWriter(String name) throws Exception {
    Error failure = new Error("on purpose");
    // Batches are sent one at a time, so there is no other call.
    int others = name.equals("Batches") ? 0 : 1;
    CountDownLatch begun = new CountDownLatch(others);
    CountDownLatch interrupted = new CountDownLatch(others);
    try (Job<Integer> job =
        start(
            name,
            item -> {
              if (item == others) {
                begun.await();
                throw failure;
              }
              hang(begun, interrupted);
            })) {
      assertThat(assertThrows(Exception.class, () -> feed(job, 1000)))
          .hasCauseThat()
          .isSameInstanceAs(failure);
      interrupted.await();
    }
  }

  @ParameterizedTest
  @FieldSource("NAMES")
  void closingInterruptsTheCallsAndWaitsForThem(String name) throws Exception {
    CountDownLatch begun = new CountDownLatch(1);
    CountDownLatch interrupted = new CountDownLatch(1);
    try (Job<Integer> job = start(name, item -> hang(begun, interrupted))) {
      job.write(0);
      begun.await();
    }

    assertThat(interrupted.getCount()).isEqualTo(0);
  }

  private static void hang(CountDownLatch begun, CountDownLatch interrupted)
      throws InterruptedException {
    begun.countDown();
    try {
      new CountDownLatch(1).await();
    } finally {
      interrupted.countDown();
    }
  }

  /** A crawl's list of pages has no bound. */
  @ParameterizedTest
  @ValueSource(strings = {"ParallelMap", "Batches", "Retry", "ByKey"})
  void aWriterWaitsWhileTheJobIsFull(String name) throws Exception {
    CountDownLatch go = new CountDownLatch(1);
    AtomicInteger written = new AtomicInteger();
    try (Job<Integer> job = start(name, item -> go.await())) {
      FutureTask<Boolean> writer =
          new FutureTask<>(
              () -> {
                while (written.get() < 500) {
                  job.write(written.getAndIncrement());
                }
                return true;
              });
      new Thread(writer).start();
      assertThrows(TimeoutException.class, () -> writer.get(200, TimeUnit.MILLISECONDS));
      assertThat(written.get()).isAtMost(401);
      go.countDown();
      writer.get();
      job.finish();
    }
  }

  @Test
  void aMapRunsAHundredAtOnceAndKeepsTheOrder() throws Exception {
    CountDownLatch together = new CountDownLatch(100);
    List<Integer> results = new ArrayList<>();
    run(
        jobs.<Integer, Integer>parallelMap(
            item -> {
              together.countDown();
              together.await();
              return item;
            },
            results::add),
        2000);

    assertThat(results).isEqualTo(upTo(2000));
  }

  @Test
  void aBatchLeavesWhenItIsFullOrTheInputEnds() throws Exception {
    List<List<Integer>> batches = new ArrayList<>();
    run(jobs.<Integer>batches(Duration.ofDays(1), BRIEF, batches::add), 7);

    assertThat(batches).isEqualTo(List.of(List.of(0, 1, 2), List.of(3, 4, 5), List.of(6)));
  }

  @Test
  void anOldBatchLeavesButOnlyAtTheRate() throws Exception {
    Semaphore sent = new Semaphore(0);
    try (Job<Integer> job = jobs.batches(BRIEF, Duration.ofDays(1), batch -> sent.release())) {
      job.write(0);
      sent.acquire();
      job.write(1);
      assertThat(sent.tryAcquire(100, TimeUnit.MILLISECONDS)).isFalse();
    }
  }

  @Test
  void anItemIsTriedThriceAndThenIsADeadLetter() throws Exception {
    Map<Integer, Integer> attempts = new ConcurrentHashMap<>();
    Map<Integer, Exception> dead = new ConcurrentHashMap<>();
    run(
        jobs.<Integer>retry(
            item -> {
              int attempt = attempts.merge(item, 1, Integer::sum);
              if (attempt <= item) {
                throw new IOException("attempt " + attempt);
              }
            },
            dead),
        5);

    assertThat(attempts).containsExactly(0, 1, 1, 2, 2, 3, 3, 3, 4, 3);
    assertThat(dead.keySet()).containsExactly(3, 4);
    assertThat(dead.get(4)).hasMessageThat().isEqualTo("attempt 3");
  }

  @Test
  void eachKeyKeepsItsOrderAndHoldsUpNoOther() throws Exception {
    List<List<Integer>> seen = List.of(new ArrayList<>(), new ArrayList<>());
    CountDownLatch odd = new CountDownLatch(40);
    run(
        jobs.<Integer>byKey(
            item -> item % 2,
            item -> {
              if (item % 2 == 0) {
                odd.await();
              }
              seen.get(item % 2).add(item / 2);
              odd.countDown();
            }),
        1000);

    assertThat(seen).containsExactly(upTo(500), upTo(500));
  }

  @Test
  void aCrawlVisitsEachPageOnceAndEnds() throws Exception {
    List<Integer> seen = new CopyOnWriteArrayList<>();
    run(
        jobs.<Integer>crawl(
            page -> {
              seen.add(page);
              return List.of(2 * page % 1000, (2 * page + 1) % 1000, 0);
            }),
        1);

    assertThat(seen).containsExactlyElementsIn(upTo(1000));
  }

  @ParameterizedTest
  @FieldSource("NAMES")
  void thePageStatesTheLines(String name) throws IOException {
    String recipe = recipe(name);
    String connector =
        recipe.substring(recipe.indexOf("@Connector"), recipe.indexOf("\n  }\n") + 4);
    long twin = twinLines(name);

    assertThat(
            Files.readAllLines(COOKBOOK.file()).stream()
                .filter(line -> line.startsWith("| `" + name))
                .toList())
        .containsExactly(
            "| `%s` | %d | %d | %d |"
                .formatted(name, lines(connector), twin, twin + twinLines("Pool")));
  }

  private static long twinLines(String name) throws IOException {
    return lines(Files.readString(TESTS.resolve("java/dev/weir/adoption/twins/" + name + ".java")));
  }

  private static long lines(String source) {
    return source
        .lines()
        .filter(line -> !line.matches("\\s*((package |import |//|/?\\*).*)?"))
        .count();
  }
}
