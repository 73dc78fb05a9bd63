package dev.weir.stress;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.weir.PortClosedException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Validate;
import org.jetbrains.lincheck.jvm.agent.LincheckInstrumentation;
import org.junit.jupiter.api.Test;

/**
 * Lincheck's model checker on the {@link Races}. An operation that is left pending shows as a hang.
 * A missing {@code unpark} alone does not, since Lincheck lets every park return spuriously: {@link
 * Handshakes} and the differential test find that.
 */
class ModelCheckIT {
  private static final int INTERLEAVINGS = Integer.getInteger("weir.interleavings", 30);
  private static final String ONLY = System.getProperty("weir.race", "");
  private static final String PAUSES = "weir.internal.pauses";
  private static final List<Races.Named> RACES = Races.all();
  private static final Pattern TRACED =
      Pattern.compile(
          "dev\\.weir\\.[^/]*"
              + "|java\\.util\\.concurrent\\.(locks\\.[^/]*|atomic\\.Atomic(Reference|Boolean)|CompletableFuture[^/]*)");

  /** All races go into one check, as instrumenting the classes takes longer than most races. */
  @Test
  void everyInterleavingEndsWithAllowedResults() throws Exception {
    // One pause is enough to post in a rendezvous; more would only multiply the interleavings.
    System.setProperty(PAUSES, "1");
    try {
      ModelCheckingOptions options = new ModelCheckingOptions();
      options.iterations(0).invocationsPerIteration(INTERLEAVINGS);
      options.verifier(RunCounter.class).minimizeFailedScenario(false);
      // The first run also instruments classes, which outlasts the default on a busy machine.
      options.invocationTimeout$lincheck(300_000);
      // Finding the live steps only computes, on data that no other thread sees.
      options.addGuarantee(
          ManagedStrategyGuaranteeKt.forClasses("dev.weir.runtime.ending.StepFinder")
              .allMethods()
              .ignore());
      options.loopIterationsBeforeThreadSwitch(3).loopBound(200);
      for (int race = 0; race < RACES.size(); race++) {
        rehearse(RACES.get(race).race().get());
        if (RACES.get(race).name().contains(ONLY)) {
          options.addCustomScenario(scenario(race));
        }
      }
      options.check(Stage.class);
      System.out.println("Interleavings: " + RunCounter.RUNS);
      // Lincheck stops early, and passes, if it finds no place at which to switch threads.
      assertWithMessage("runs of %s", RunCounter.RUNS)
          .that(Collections.min(RunCounter.RUNS.values()))
          .isAtLeast(Math.min(INTERLEAVINGS, 100));
    } finally {
      System.clearProperty(PAUSES);
    }
  }

  /** Links the lambdas and handles, so that Lincheck doesn't take the JDK's work for the race's. */
  private static void rehearse(Races.Race race) throws InterruptedException {
    ExecutorService threads = Executors.newCachedThreadPool();
    race.roles().forEach(role -> threads.execute(new FutureTask<>(role)));
    threads.shutdown();
    assertThat(threads.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
  }

  /** It has no initial part, after which Lincheck 3.7 would try only one interleaving. */
  private static ExecutionScenario scenario(int race) throws NoSuchMethodException {
    Method play = Stage.class.getMethod("play", String.class, int.class, int.class);
    List<List<Actor>> threads = new ArrayList<>();
    for (int role = RACES.get(race).race().get().roles().size() - 1; role >= 0; role--) {
      threads.add(0, List.of(new Actor(play, List.of(RACES.get(race).name(), race, role))));
    }
    return new ExecutionScenario(
        List.of(), threads, List.of(), new Actor(Stage.class.getMethod("check"), List.of()));
  }

  /** One run of a race. */
  public static final class Stage {
    private final Races.Race[] races = new Races.Race[RACES.size()];
    private final Object[] results = new Object[3];
    private int played;

    /**
     * Lincheck doesn't watch this, so it takes the connectors as shared, and must be told to
     * instrument their classes. It doesn't say which race will run.
     */
    public Stage() {
      LincheckInstrumentation agent = LincheckInstrumentation.INSTANCE;
      if (RunCounter.RUNS.isEmpty()) {
        for (Class<?> type : agent.getInstrumentation().getAllLoadedClasses()) {
          if (TRACED.matcher(type.getName()).matches() && type != RunCounter.class) {
            agent.ensureClassHierarchyIsTransformed(type);
          }
        }
      }
      Arrays.setAll(races, race -> RACES.get(race).race().get());
    }

    /** The name is for Lincheck's report. */
    public void play(String name, int race, int role) throws Exception {
      played = race;
      try {
        results[role] = races[race].roles().get(role).call();
      } catch (PortClosedException e) {
        results[role] = Races.ENDED;
      }
    }

    @Validate
    public void check() {
      List<Object> seen = Arrays.asList(results).subList(0, races[played].roles().size());
      if (seen.contains(null) || !races[played].check().test(seen)) {
        throw new AssertionError(RACES.get(played).name() + " gave " + seen);
      }
    }
  }
}
