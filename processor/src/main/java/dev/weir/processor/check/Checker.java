package dev.weir.processor.check;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.check.Livelocks;
import dev.weir.planner.graph.Automata;
import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Graph;
import dev.weir.planner.graph.Place;
import dev.weir.planner.graph.Port;
import dev.weir.planner.graph.Problem;
import dev.weir.planner.graph.Problem.Severity;
import dev.weir.planner.net.Budget;
import dev.weir.planner.net.Buffer;
import dev.weir.planner.net.Net;
import dev.weir.planner.net.Reach;
import dev.weir.planner.net.Wording;
import dev.weir.planner.plan.Plan;
import dev.weir.planner.plan.Store;
import dev.weir.planner.table.Buffering;
import dev.weir.planner.table.Holding;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs the behavioural checks on a connector, and puts what they find into words. */
public final class Checker {
  /** The processor's option that sets the limit. */
  public static final String LIMIT_OPTION = "weir.checkLimit";

  /** The most states that one check visits for one size. Other work counts towards it too. */
  public static final int DEFAULT_LIMIT = Livelocks.DEFAULT_LIMIT;

  /** A port is alive even if only the last, short batch of a stream comes to it. */
  static final Net.View FLUSHING = new Net.View(true, channel -> false, Set.of());

  private enum Check {
    DEAD_PORTS("ports that can never fire"),
    DEADLOCK("deadlock"),
    LIVELOCK("livelock");

    final String subject;

    Check(String subject) {
      this.subject = subject;
    }
  }

  private final int limit;
  private final List<Problem> problems = new ArrayList<>();
  private final Set<Place> deadPorts = new HashSet<>();

  /** A check ends with the first size in which it reaches the limit, or finds a lock. */
  private final Set<Check> running = EnumSet.allOf(Check.class);

  private final List<String> stopped = new ArrayList<>();

  private Checker(int limit) {
    this.limit = limit;
  }

  /**
   * Returns a connector's problems, each for the first size that has it.
   *
   * @param sizes the plan of each size, by a name such as {@code n = 3}; empty if there is only one
   */
  public static List<Problem> check(Map<String, Plan> sizes, int limit) {
    Checker checker = new Checker(limit);
    sizes.forEach((size, plan) -> checker.checkSize(size, plan));
    if (!checker.stopped.isEmpty()) {
      String message =
          String.format(
              Locale.ROOT,
              "the checks stopped at their limit of %,d states, and have not ruled out %s; raise"
                  + " the limit with -A%s=%d",
              limit,
              String.join(" or ", checker.stopped),
              LIMIT_OPTION,
              Math.min(Integer.MAX_VALUE, 10L * limit));
      Place place = sizes.values().iterator().next().graph().place();
      checker.problems.add(new Problem(Severity.NOTE, "check-limit", message, place));
    }
    return List.copyOf(checker.problems);
  }

  private void checkSize(String size, Plan plan) {
    if (running.isEmpty()) {
      return;
    }
    Map<Check, Budget> budgets = new EnumMap<>(Check.class);
    running.forEach(check -> budgets.put(check, new Budget(limit)));
    // The copies of a lane have the same faults.
    Set<Place> stuck = new HashSet<>();
    Map<Place, List<String>> families = new LinkedHashMap<>();
    List<Problem> locks = new ArrayList<>();
    List<Plan> parts = Parts.of(plan);
    for (Plan whole : parts) {
      Part part = new Part(size, whole, parts.size() == 1);
      for (Check check : List.copyOf(running)) {
        try {
          part.run(check, requireNonNull(budgets.get(check)));
        } catch (Budget.Exhausted e) {
          running.remove(check);
          stopped.add(check.subject + (size.isEmpty() ? "" : " (from " + size + " on)"));
        }
      }
      part.dead.forEach(
          (name, place) -> families.computeIfAbsent(place, p -> new ArrayList<>()).add(name));
      if (part.deadlock != null && stuck.add(part.origin())) {
        locks.add(part.deadlock);
      }
      if (part.livelock != null) {
        locks.add(part.livelock);
        running.remove(Check.LIVELOCK);
      }
    }
    families.forEach(
        (place, ports) -> {
          if (deadPorts.add(place)) {
            problems.add(deadPorts(ports, place, size, plan));
          }
        });
    problems.addAll(locks);
    if (!stuck.isEmpty()) {
      running.remove(Check.DEADLOCK);
    }
  }

  private static Problem deadPorts(List<String> ports, Place place, String size, Plan plan) {
    String message =
        (ports.size() == 1
                ? "port %s can never fire%s, so each operation on it fails or waits for ever;"
                : "ports %s can never fire%s, so each operation on them fails or waits for ever;")
            + " look for ends that must move together but can't, or a fifo that lacks a token";
    message = message.formatted(Wording.quoted(ports), Wording.when(size, plan));
    return new Problem(Severity.WARNING, "dead-port", message + doubledSync(plan.graph()), place);
  }

  /** Returns a line about the first sync that repeats another, or nothing if there is none. */
  private static String doubledSync(Graph graph) {
    Automaton sync = Automata.sync();
    Set<List<String>> seen = new HashSet<>();
    for (Channel channel : graph.channels()) {
      if (channel.automaton().equals(sync) && !seen.add(channel.nodes())) {
        return "\n  %s repeats a sync from \"%s\" to \"%s\", and the two block each other; remove one"
            .formatted(channel.place().quote(), channel.nodes().get(0), channel.nodes().get(1));
      }
    }
    return "";
  }

  /** One connected part of one size, and what is found in it. */
  private final class Part {
    private final String size;
    private final Plan plan;
    private final boolean alone;
    private final StageLoops loops;
    private final Net net;
    private @Nullable Reach reach;

    final Map<String, Place> dead = new LinkedHashMap<>();
    @Nullable Problem deadlock;
    @Nullable Problem livelock;

    /** Whether a fifo that is too short explains all that does not fire. */
    private boolean explained;

    Part(String size, Plan plan, boolean alone) {
      this.size = size;
      this.plan = plan;
      this.alone = alone;
      loops = new StageLoops(plan.graph());
      net = new Net(plan, new Net.View(false, this::sticks, Set.of()));
    }

    /** Filters often exclude each other, which no check can see, so most are taken on trust. */
    private boolean sticks(Channel channel) {
      return !channel.automaton().equals(Automata.filter()) || !loops.around(channel).isEmpty();
    }

    Place origin() {
      Graph graph = plan.graph();
      return graph.channels().isEmpty() ? graph.place() : graph.channels().get(0).place();
    }

    private Reach reach(Budget budget) {
      if (reach == null) {
        reach = Reach.of(net, budget);
      }
      return reach;
    }

    void run(Check check, Budget budget) {
      switch (check) {
        case DEAD_PORTS -> checkPorts(budget);
        case DEADLOCK -> checkDeadlock(budget);
        case LIVELOCK -> livelock = Livelocks.find(plan, size, budget).orElse(null);
      }
    }

    private void checkPorts(Budget budget) {
      boolean flushes =
          plan.stores().stream().map(Buffer::of).anyMatch(b -> b != null && b.waitsUntilFull());
      Net wide = flushes ? new Net(plan, FLUSHING) : net;
      Set<String> names = new HashSet<>();
      try {
        new DeadPortFinder(wide, flushes ? Reach.of(wide, budget) : reach(budget), budget)
            .find(
                atom ->
                    names.add(
                        atom.port() != null
                            ? atom.port().name()
                            : requireNonNull(wide.buffer(atom)).declared().name()));
      } finally {
        plan.graph().ports().stream()
            .filter(port -> names.contains(port.name()))
            .forEach(port -> dead.put(port.name(), port.place()));
        for (Channel channel : plan.graph().channels()) {
          Buffering buffering = channel.buffering();
          if (buffering != null
              && buffering.holding() instanceof Holding.Subscribers
              && names.contains(buffering.name())) {
            dead.put(buffering.name(), channel.place());
          }
        }
      }
      if (!dead.isEmpty()) {
        TightFifos.find(plan, budget).ifPresent(fifo -> blame(fifo, budget));
      }
    }

    private void blame(Store fifo, Budget budget) {
      String message =
          String.format(
              Locale.ROOT,
              "%s can never fire%s, since the fifo \"%s\" starts full and must give and accept in one step; for that it needs capacity %d",
              Wording.quoted(List.copyOf(dead.keySet())),
              Wording.when(size, plan),
              fifo.name(),
              requireNonNull(fifo.channel().buffering()).capacity() + 1);
      String tag = reach(budget).samples().isEmpty() ? "deadlock" : "dead-port";
      Place place = fifo.channel().place();
      if (deadPorts.add(place)) {
        problems.add(new Problem(Severity.WARNING, tag, message, place));
      }
      dead.clear();
      explained = true;
    }

    private void checkDeadlock(Budget budget) {
      // Of a part that never moves, its dead ports say all.
      if (explained || (!alone && reach(budget).samples().isEmpty())) {
        return;
      }
      Optional<DeadlockFinder.Deadlock> found = DeadlockFinder.find(net, reach(budget), budget);
      if (found.isPresent()) {
        String message =
            DeadlockMessage.of(found.get(), subject(), Wording.when(size, plan), net, loops);
        deadlock = new Problem(Severity.WARNING, "deadlock", message, plan.graph().place());
      }
    }

    private String subject() {
      Graph graph = plan.graph();
      if (alone) {
        return "the connector";
      }
      List<String> names =
          graph.ports().isEmpty()
              ? graph.channels().get(0).nodes()
              : graph.ports().stream().map(Port::name).toList();
      return "the part of the connector with " + Wording.quoted(names);
    }
  }
}
