package dev.weir.differential;

import dev.weir.differential.Step.Move;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What has been supplied since all was still, and so may be news to the region that needs it.
 *
 * @param counts how often each end of a plain fifo has moved; any other channel has only end 0,
 *     which is there if the channel has changed at all
 */
record Recent(Map<End, Integer> counts) {
  static final Recent NOTHING = new Recent(Map.of());

  record End(int channel, int end) {}

  Recent after(Step step) {
    Map<End, Integer> more = new HashMap<>(counts);
    for (Move move : step.moves()) {
      if (isPlainFifo(move)) {
        // No more than a full fifo can be recent, so later counts would only multiply the states.
        int most = move.channel().buffer().capacity();
        move.ends()
            .forEach(
                end ->
                    more.merge(
                        new End(move.index(), end),
                        1,
                        (count, one) -> Math.min(count + one, most)));
      } else if (move.from() != move.to() || move.channel().buffer() != null) {
        more.put(new End(move.index(), 0), 1);
      }
    }
    return new Recent(more);
  }

  Recent after(Reference.Event event) {
    Map<End, Integer> more = new HashMap<>(counts);
    more.put(new End(event.channel(), 0), 1);
    return new Recent(more);
  }

  /** Tells whether a move needs room, an item or a state that has only just been supplied. */
  boolean excuses(Move move, List<Store> stores) {
    int put = counts.getOrDefault(new End(move.index(), 0), 0);
    if (!isPlainFifo(move)) {
      return put > 0;
    }
    int removed = counts.getOrDefault(new End(move.index(), 1), 0);
    int size = stores.get(move.index()).size();
    return (move.gives() && size <= put)
        || (move.accepts() && move.channel().buffer().capacity() - size <= removed);
  }

  private static boolean isPlainFifo(Move move) {
    return move.is(Channel.Kind.FIFO) && !move.channel().takesTime();
  }
}
