package dev.weir.planner.check;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.graph.Automata;
import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Place;
import dev.weir.planner.graph.Port;
import dev.weir.planner.graph.Problem;
import dev.weir.planner.graph.Problem.Severity;
import dev.weir.planner.graph.Spelling;
import dev.weir.planner.plan.Plan;
import dev.weir.planner.plan.Store;
import dev.weir.planner.table.Buffering;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Runs the behavioural checks on a connector, and puts what they find into words. */
public final class Checker {
  /** The processor's option that sets the limit. */
  public static final String LIMIT_OPTION = "weir.checkLimit";

  /** The most states that one check visits for one size. Other work counts towards it too. */
  public static final int DEFAULT_LIMIT = 50_000;

  private static final int NAMES_SHOWN = 8;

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

  /** A check ends with the first size in which it finds its one problem, or reaches the limit. */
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
    sizes.forEach((size, plan) -> checker.new Size(size, plan).check());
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

  private final class Size {
    private final String name;
    private final Plan plan;
    private final Net net;

    Size(String name, Plan plan) {
      this.name = name;
      this.plan = plan;
      net = new Net(plan);
    }

    void check() {
      if (running.isEmpty()) {
        return;
      }
      Reach reach;
      try {
        reach = Reach.of(net, new Budget(limit));
      } catch (Budget.Exhausted e) {
        List.copyOf(running).forEach(this::stop);
        return;
      }
      for (Check check : List.copyOf(running)) {
        Budget budget = new Budget(limit);
        try {
          switch (check) {
            case DEAD_PORTS -> checkPorts(new DeadPortFinder(net, reach, budget));
            case DEADLOCK -> DeadlockFinder.find(net, reach, budget).ifPresent(this::report);
            case LIVELOCK -> LivelockFinder.find(net, reach, budget).ifPresent(this::report);
          }
        } catch (Budget.Exhausted e) {
          stop(check);
        }
      }
    }

    private void stop(Check check) {
      running.remove(check);
      stopped.add(check.subject + (name.isEmpty() ? "" : " (from " + name + " on)"));
    }

    private void checkPorts(DeadPortFinder finder) {
      Set<String> dead = new HashSet<>();
      try {
        finder.find(atom -> dead.add(requireNonNull(atom.port()).name()));
      } finally {
        Map<Place, List<String>> families = new LinkedHashMap<>();
        for (Port port : plan.graph().ports()) {
          if (dead.contains(port.name()) && !deadPorts.contains(port.place())) {
            families.computeIfAbsent(port.place(), p -> new ArrayList<>()).add(port.name());
          }
        }
        deadPorts.addAll(families.keySet());
        families.forEach(this::report);
      }
    }

    private void report(Place place, List<String> ports) {
      String message =
          (ports.size() == 1
                  ? "port %s can never fire%s, so each operation on it fails or waits for ever;"
                  : "ports %s can never fire%s, so each operation on them fails or waits for ever;")
              + " look for ends that must move together but can't, or a fifo that lacks a token";
      add(
          Severity.WARNING,
          "dead-port",
          message.formatted(quoted(ports), when()) + doubledSync(),
          place);
    }

    /** Returns a line about the first sync that repeats another, or nothing if there is none. */
    private String doubledSync() {
      Automaton sync = Automata.sync();
      Set<List<String>> seen = new HashSet<>();
      for (Channel channel : plan.graph().channels()) {
        if (channel.automaton().equals(sync) && !seen.add(channel.nodes())) {
          return "\n  %s repeats a sync from \"%s\" to \"%s\", and the two block each other; remove one"
              .formatted(channel.place().quote(), channel.nodes().get(0), channel.nodes().get(1));
        }
      }
      return "";
    }

    private void report(DeadlockFinder.Deadlock deadlock) {
      running.remove(Check.DEADLOCK);
      String message =
          deadlock.trace().isEmpty()
              ? "the connector comes to a stop before any port fires%s; look for ends that must move"
                      .formatted(when())
                  + " together but can't, or a fifo that lacks a token"
              : "the connector can reach a state in which nothing can ever fire again%s; change the"
                      .formatted(when())
                  + " channels so that it can't, or suppress this if it is meant to end"
                  + "\n  shortest way there: "
                  + deadlock.trace();
      List<String> contents = contents(deadlock.marking());
      if (!contents.isEmpty()) {
        message += "\n  then: " + Spelling.firstFew(contents, NAMES_SHOWN);
      }
      add(Severity.WARNING, "deadlock", message, plan.graph().place());
    }

    /** Describes the fifos that differ from the start. */
    private List<String> contents(Marking marking) {
      List<String> contents = new ArrayList<>();
      Marking start = net.start();
      for (int store = 0; store < net.stores().size(); store++) {
        int count = marking.get(store);
        if (net.capacity(store) > 0 && count != start.get(store)) {
          String state =
              count == 0 ? "is empty" : count == net.capacity(store) ? "is full" : "holds " + count;
          contents.add(net.stores().get(store).name() + " " + state);
        }
      }
      return contents;
    }

    private void report(LivelockFinder.Livelock livelock) {
      running.remove(Check.LIVELOCK);
      List<Store> stores =
          livelock.cycle().stream()
              .flatMap(step -> step.arcs().stream())
              .map(arc -> net.storeOf(arc.from()))
              .distinct()
              .sorted()
              .map(net.stores()::get)
              .toList();
      String message =
          "%s can keep stepping for ever with no port or filter taking part%s, and the calling"
                  .formatted(quoted(stores.stream().map(Store::name).toList()), when())
              + " thread would never return; make a port take part in one of these steps";
      if (!livelock.trace().isEmpty()) {
        message += "\n  it starts after: " + livelock.trace();
      }
      add(Severity.ERROR, "livelock", message, stores.get(0).channel().place());
    }

    /** Says what a finding depends on, of all that the builder can set. */
    private String when() {
      boolean settable = false;
      for (Store store : net.stores()) {
        Buffering buffering = store.channel().buffering();
        settable |= buffering != null && buffering.setting() != null;
      }
      return (name.isEmpty() ? "" : " when " + name)
          + (settable ? " at the declared capacities" : "");
    }

    private void add(Severity severity, String tag, String message, Place place) {
      problems.add(new Problem(severity, tag, message, place));
    }
  }

  private static String quoted(List<String> names) {
    return Spelling.firstFew(names.stream().map(name -> '"' + name + '"').toList(), NAMES_SHOWN);
  }
}
