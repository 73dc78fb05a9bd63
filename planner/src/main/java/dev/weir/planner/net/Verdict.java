package dev.weir.planner.net;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.graph.Automata;
import dev.weir.planner.graph.Channel;
import dev.weir.planner.graph.Spelling;
import dev.weir.planner.table.Call;
import dev.weir.planner.table.Holding;

/**
 * What a filter, a partition or a stage makes of an item.
 *
 * @param end the channel's end that gives the item or its result, or 0 if none does
 */
public record Verdict(Channel channel, int end) {
  public boolean isOfFilter() {
    return channel.automaton().equals(Automata.filter());
  }

  public boolean isOfStage() {
    return channel.buffering() != null;
  }

  @Override
  public String toString() {
    if (channel.buffering() != null
        && channel.buffering().holding() instanceof Holding.Stage stage) {
      String outcome =
          end == 0
              ? "gives nothing more"
              : end == 1 && stage.results() ? "gives a result" : "throws";
      return "the stage " + quoted(stage.body()) + " " + outcome;
    }
    String name = quoted(requireNonNull(channel.function()));
    return isOfFilter()
        ? "the filter " + name + (end == 0 ? " refuses" : " passes")
        : "the partition " + name + " picks \"" + channel.nodes().get(end) + '"';
  }

  private static String quoted(Call call) {
    return '"' + Spelling.indexed(call.name(), call.indices()) + '"';
  }
}
