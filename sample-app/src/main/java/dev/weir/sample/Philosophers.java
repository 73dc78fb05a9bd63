package dev.weir.sample;

import static java.util.Objects.requireNonNull;

import dev.weir.TakePort;
import dev.weir.Token;
import dev.weir.WritePort;
import dev.weir.annotations.Component;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Port;
import dev.weir.annotations.Router;
import dev.weir.annotations.Sync;
import dev.weir.annotations.SyncDrain;
import dev.weir.annotations.Use;
import dev.weir.connectors.Mutex;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The dining philosophers, at a table that cannot deadlock. */
@Command(name = "philosophers", description = "Feeds philosophers at a table that cannot deadlock.")
final class Philosophers implements Callable<Integer> {
  static final int MAX_SEATS = 8;

  /**
   * Each fork is a mutex. A philosopher gets both forks in one step or gets neither, so nobody ever
   * holds one while waiting for the other.
   */
  @Connector(params = "n in 2.." + MAX_SEATS)
  @Use(
      value = Mutex.class,
      bind = {"acquire = fork[i]", "release = back[i]"},
      each = "i in 0..n-1")
  @Router(
      from = "fork[i]",
      to = {"left[i]", "right[(i+1) % n]"},
      each = "i in 0..n-1")
  @SyncDrain(
      value = {"left[i]", "right[i]"},
      each = "i in 0..n-1")
  @Use(
      value = Philosopher.class,
      bind = {"pickUp = left[i]", "putDown = done[i]"},
      each = "i in 0..n-1")
  @Sync(from = "done[i]", to = "back[i]", each = "i in 0..n-1")
  @Sync(from = "done[(i+1) % n]", to = "back[i]", each = "i in 0..n-1")
  interface Table {}

  @Component
  record Philosopher(int meals, Meal meal) {
    void run(@Port("pickUp") TakePort<Token> pickUp, @Port("putDown") WritePort<Token> putDown)
        throws InterruptedException {
      for (int i = 1; i <= meals; i++) {
        Token forks = pickUp.take();
        meal.eat(i);
        putDown.write(forks);
      }
    }
  }

  interface Meal {
    void eat(int number) throws InterruptedException;
  }

  @Spec private @Nullable CommandSpec spec;

  @Option(
      names = "--seats",
      paramLabel = "N",
      description = "How many philosophers, 2 to " + MAX_SEATS + " (default: ${DEFAULT-VALUE}).")
  private int seats = 5;

  @Option(
      names = "--meals",
      paramLabel = "N",
      description = "How often each eats (default: ${DEFAULT-VALUE}).")
  private int meals = 3;

  @Override
  public Integer call() throws InterruptedException {
    Main.requireInRange(requireNonNull(spec), "--seats", seats, 2, MAX_SEATS);
    Main.requireInRange(spec, "--meals", meals, 0, 1_000_000);
    PrintWriter out = spec.commandLine().getOut();
    try (var table =
        WeirPhilosophers_Table.builder()
            .n(seats)
            .philosopher(seat -> new Philosopher(meals, meal -> eat(out, seat, meal)))
            .build()) {
      table.coordinator().join();
    }
    out.println("All " + seats + " philosophers have left the table.");
    return 0;
  }

  private static void eat(PrintWriter out, int seat, int meal) throws InterruptedException {
    out.println("philosopher " + seat + " starts meal " + meal);
    Thread.sleep(5);
    out.println("philosopher " + seat + " ends meal " + meal);
  }
}
