package dev.weir.stress;

import static com.google.common.truth.Truth.assertThat;

import dev.weir.PortClosedException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Validate;
import org.jetbrains.lincheck.datastructures.verifier.EpsilonVerifier;
import org.jetbrains.lincheck.jvm.agent.LincheckInstrumentation;
import org.junit.jupiter.api.Test;

/**
 * Lincheck's model checker on the {@link Races}. An operation that is left pending shows as a hang.
 * A missing {@code unpark} alone does not, since Lincheck lets every park return spuriously: {@link
 * Handshakes} and the differential test find that.
 */
class ModelCheckIT {
  private static final int INTERLEAVINGS = Integer.getInteger("weir.interleavings", 100);
  private static final String ONLY = System.getProperty("weir.race", "");
  private static final String PAUSES = "weir.internal.pauses";
  private static final List<Races.Named> RACES = Races.all();
  private static final List<String> UNSEEN =
      List.of(
          "java.util.concurrent.locks.LockSupport",
          "dev.weir.spi.Caller",
          "dev.weir.spi.Operation",
          Races.class.getName());

  /** All races go into one check, as instrumenting the classes takes longer than most races. */
  @Test
  void everyInterleavingEndsWithAllowedResults() throws Exception {
    // One pause is enough to post in a rendezvous; more would only multiply the interleavings.
    System.setProperty(PAUSES, "1");
    try {
      ModelCheckingOptions options = new ModelCheckingOptions();
      options.iterations(0).invocationsPerIteration(INTERLEAVINGS);
      // Operations block, so there is no sequential run to compare with.
      options.verifier(EpsilonVerifier.class).minimizeFailedScenario(false);
      // The first run also instruments classes, which outlasts the default on a busy machine.
      options.invocationTimeout$lincheck(300_000);
      // Finding the live steps only computes, on data that no other thread sees.
      options.addGuarantee(
          ManagedStrategyGuaranteeKt.forClasses("dev.weir.spi.Liveness$FixedPoint")
              .allMethods()
              .ignore());
      options.loopBound(500);
      for (int race = 0; race < RACES.size(); race++) {
        if (RACES.get(race).name().contains(ONLY)) {
          rehearse(RACES.get(race).race().get());
          options.addCustomScenario(scenario(race));
        }
      }
      options.check(Stage.class);
    } finally {
      System.clearProperty(PAUSES);
    }
  }

  /** Links the lambdas and handles, so that Lincheck doesn't take the JDK's work for the race's. */
  private static void rehearse(Races.Race race) throws InterruptedException {
    ExecutorService threads = Executors.newCachedThreadPool();
    race.roles().forEach(threads::submit);
    threads.shutdown();
    assertThat(threads.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
  }

  private static ExecutionScenario scenario(int race) throws NoSuchMethodException {
    Method prepare = Stage.class.getMethod("prepare", int.class, String.class);
    Method play = Stage.class.getMethod("play", int.class);
    List<List<Actor>> threads = new ArrayList<>();
    for (int role = RACES.get(race).race().get().roles().size() - 1; role >= 0; role--) {
      threads.add(0, List.of(new Actor(play, List.of(role))));
    }
    return new ExecutionScenario(
        List.of(new Actor(prepare, List.of(race, RACES.get(race).name()))),
        threads,
        List.of(),
        new Actor(Stage.class.getMethod("check"), List.of()));
  }

  /** One run of a race. */
  public static final class Stage {
    private String name;
    private Races.Race race;
    private Object[] results;

    /** Lincheck instruments a class when it sees it used, and misses the ones behind these. */
    public Stage() {
      for (String type : UNSEEN) {
        LincheckInstrumentation.INSTANCE.ensureClassHierarchyIsTransformed(type);
      }
    }

    public void prepare(int number, String description) {
      name = description;
      race = RACES.get(number).race().get();
      results = new Object[race.roles().size()];
    }

    public void play(int role) throws Exception {
      try {
        results[role] = race.roles().get(role).call();
      } catch (PortClosedException e) {
        results[role] = Races.ENDED;
      }
    }

    @Validate
    public void check() {
      List<Object> seen = Arrays.asList(results);
      if (seen.contains(null) || !race.check().test(seen)) {
        throw new AssertionError(name + " gave " + seen);
      }
    }
  }
}
