package dev.weir.processor.check;

import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Spelling;
import dev.weir.planner.net.Buffer;
import dev.weir.planner.net.Marking;
import dev.weir.planner.net.Net;
import dev.weir.planner.net.Trace;
import dev.weir.planner.net.Wording;
import dev.weir.planner.table.Holding;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts a deadlock into words. */
final class DeadlockMessage {
  private DeadlockMessage() {}

  /**
   * Returns the message.
   *
   * @param subject the connector, or the part of it that stops
   */
  static String of(
      DeadlockFinder.Deadlock deadlock, String subject, String when, Net net, StageLoops loops) {
    Trace trace = deadlock.run().addTo(new Trace());
    Marking end = deadlock.run().end();
    Optional<String> jam = jam(end, net, loops);
    String message;
    if (trace.isEmpty()) {
      message =
          subject
              + " comes to a stop before any port fires"
              + when
              + "; "
              + jam.orElse(
                  "look for ends that must move together but can't, or a fifo that lacks a token");
    } else {
      message =
          subject
              + " can reach a state in which nothing can ever fire again"
              + when
              + "; "
              + jam.orElse(
                  "change the channels so that it can't, or suppress this if it is meant to end")
              + (deadlock.shortest() ? "\n  shortest way there: " : "\n  one way there: ")
              + trace;
    }
    List<String> contents = contents(end, net);
    if (!contents.isEmpty()) {
      message += "\n  then: " + Spelling.firstFew(contents, Wording.NAMES_SHOWN);
    }
    return message + deadlock.run().suppositions(deadlock.verdicts());
  }

  /** Returns the cure, if a loop through a stage has stopped for want of room. */
  private static Optional<String> jam(Marking end, Net net, StageLoops loops) {
    for (int s = 0; s < net.stores().size(); s++) {
      Buffer buffer = net.buffer(s);
      Holding.Stage stage = buffer == null ? null : buffer.stage();
      List<Channel> loop = loops.around(net.stores().get(s).channel());
      if (stage == null || loop.isEmpty() || end.get(s) < net.capacity(s)) {
        continue;
      }
      List<Integer> fifos =
          IntStream.range(0, net.stores().size())
              .filter(f -> isFifo(net.buffer(f)) && loop.contains(net.stores().get(f).channel()))
              .boxed()
              .toList();
      Optional<String> full =
          fifos.stream()
              .filter(f -> end.get(f) == net.capacity(f))
              .findFirst()
              .map(f -> net.stores().get(f).name());
      if (full.isPresent() || fifos.isEmpty()) {
        return Optional.of(
            "the loop through the stage \"%s\" can fill up, so give %s capacity = Fifo.UNBOUNDED"
                .formatted(
                    stage.body().name(),
                    full.map(name -> "its fifo \"" + name + '"').orElse("it a fifo with")));
      }
    }
    return Optional.empty();
  }

  private static boolean isFifo(@Nullable Buffer buffer) {
    return buffer != null && buffer.declared().holding() instanceof Holding.Queue;
  }

  /** Describes the buffers that differ from the start. */
  private static List<String> contents(Marking marking, Net net) {
    List<String> contents = new ArrayList<>();
    Marking start = net.start();
    for (int store = 0; store < net.stores().size(); store++) {
      long count = marking.get(store);
      if (net.capacity(store) > 0 && count != start.get(store)) {
        String state =
            count == 0 ? "is empty" : count == net.capacity(store) ? "is full" : "holds " + count;
        contents.add(net.stores().get(store).name() + " " + state);
      }
    }
    return contents;
  }
}
