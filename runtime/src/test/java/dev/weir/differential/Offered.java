package dev.weir.differential;

import dev.weir.Token;
import dev.weir.differential.Step.Move;
import java.util.Arrays;
import java.util.Collection;

/** One item, at a write port or else at the front of a buffer, while all others are unknown. */
record Offered(String port, int buffer, Object item) {
  static Offered written(String port, Object item) {
    return new Offered(port, -1, item);
  }

  static Offered held(int buffer, Object item) {
    return new Offered(null, buffer, item);
  }

  /** Tells whether some step would take the item, but no live one. */
  boolean isStuck(Collection<Step> all, Collection<Step> live) {
    return all.stream().anyMatch(this::fits) && live.stream().noneMatch(this::fits);
  }

  boolean isTakenBy(Step step) {
    return port != null
        ? step.ports().contains(port)
        : step.moves().stream().anyMatch(move -> move.index() == buffer && move.gives());
  }

  private boolean fits(Step step) {
    return isTakenBy(step) && step.moves().stream().allMatch(move -> mayAgree(move, step));
  }

  private boolean mayAgree(Move move, Step step) {
    if (move.index() == buffer && move.gives()) {
      return move.givingEnd() == Buffers.exit(move.channel(), item);
    }
    Object tested = move.isGuarded() ? at(move.channel().node(0), step) : null;
    return tested == null || move.agreesWith(tested);
  }

  /** Returns the item that passes a node in a step, or null if that depends on another. */
  private Object at(String node, Step step) {
    Move move = step.feeders().get(node);
    if (move == null) {
      return node.equals(port) ? item : null;
    }
    Channel channel = move.channel();
    return switch (channel.kind()) {
      case SYNC_SPOUT -> Token.INSTANCE;
      case FIFO, BATCH, STAGE -> move.index() == buffer ? item : null;
      case TRANSFORM -> {
        Object[] inputs = channel.from().stream().map(from -> at(from, step)).toArray();
        yield Arrays.asList(inputs).contains(null)
            ? null
            : Functions.transform(move.index(), inputs);
      }
      case BEHAVIOR -> {
        int end = channel.from().size() + channel.to().indexOf(node);
        Integer input = channel.behavior().flows().get(end);
        if (input == null) {
          yield Token.INSTANCE;
        }
        yield move.ends().contains(input) && !channel.behavior().held().contains(end)
            ? at(channel.node(input), step)
            : null;
      }
      default -> at(channel.node(0), step);
    };
  }
}
