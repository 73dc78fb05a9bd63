package dev.weir.planner.expand;

import dev.weir.planner.declare.BufferDefinition;
import dev.weir.planner.declare.BufferDefinition.Knob;
import dev.weir.planner.declare.Expression;
import dev.weir.planner.declare.Mistake;
import dev.weir.planner.declare.Site;
import dev.weir.planner.expand.Usage.UsedChannel;
import dev.weir.planner.table.Buffering;
import dev.weir.planner.table.Call;
import dev.weir.planner.table.Holding;
import dev.weir.planner.table.Setting;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gives the amounts of one copy of a buffer their values, and checks them. */
final class Buffers {
  private static final String TAG = "capacity";

  private final Copy copy;
  private final UsedChannel channel;
  private final List<Integer> each;

  Buffers(Copy copy, UsedChannel channel, List<Integer> each) {
    this.copy = copy;
    this.channel = channel;
    this.each = each;
  }

  /** Returns the buffering, or a harmless one once its mistake is reported. */
  Buffering buffering() {
    BufferDefinition buffer = Objects.requireNonNull(channel.definition().buffer());
    try {
      if (buffer instanceof BufferDefinition.Fifo fifo) {
        return fifo(fifo);
      } else if (buffer instanceof BufferDefinition.Stage stage) {
        return stage(stage);
      } else if (buffer instanceof BufferDefinition.Batch batch) {
        long within =
            batch.within() == BufferDefinition.NO_TIME ? Holding.Batch.NEVER : batch.within();
        Holding holding = new Holding.Batch(within, setting(Knob.WITHIN));
        return empty(positive(batch.size(), "the size"), setting(Knob.SIZE), holding);
      }
      var throttle = (BufferDefinition.Throttle) buffer;
      Holding holding = new Holding.Throttle(throttle.per(), setting(Knob.RATE));
      return empty(positive(throttle.permits(), "the number of permits"), null, holding);
    } catch (Mistake mistake) {
      copy.report(mistake);
      return new Buffering(1, null, 0, null);
    }
  }

  private Buffering fifo(BufferDefinition.Fifo fifo) {
    int capacity = copy.evaluate(fifo.capacity());
    int tokens = copy.evaluate(fifo.tokens());
    Call initial = copy.call(channel.helper(), List.of());
    Site tokenSite = fifo.tokens().site();
    if (capacity < 1) {
      throw new Mistake(
          fifo.capacity().site(),
          TAG,
          "the capacity is " + capacity + "; make it at least 1, or use @Sync for no buffer");
    }
    if (tokens < 0) {
      throw new Mistake(
          tokenSite, TAG, "the fifo starts with " + tokens + " tokens; make it at least 0");
    }
    if (tokens > capacity) {
      throw new Mistake(
          tokenSite,
          TAG,
          "%s tokens don't fit a capacity of %s; raise the capacity".formatted(tokens, capacity));
    }
    if (tokens > 0 && initial != null) {
      throw new Mistake(tokenSite, TAG, "the fifo has both tokens and an initial item; remove one");
    }
    Holding holding =
        fifo.isTimed() ? new Holding.Queue(fifo.delay(), setting(Knob.DELAY)) : Holding.PLAIN;
    return new Buffering(name(), capacity, setting(Knob.CAPACITY), tokens, initial, holding);
  }

  private Buffering stage(BufferDefinition.Stage stage) {
    int threads = positive(stage.threads(), "the number of threads");
    int capacity =
        stage.capacity() == null
            ? (int) Math.min((long) threads * Holding.Stage.PLACES_PER_THREAD, Integer.MAX_VALUE)
            : positive(stage.capacity(), "the capacity");
    Holding holding =
        new Holding.Stage(
            Objects.requireNonNull(copy.call(channel.function(), each)),
            copy.call(channel.helper(), each),
            threads,
            Objects.requireNonNull(setting(Knob.THREADS)),
            stage.capacity() == null,
            stage.ordered(),
            stage.many(),
            stage.results(),
            stage.errors());
    return empty(capacity, setting(Knob.CAPACITY), holding);
  }

  private Buffering empty(int capacity, @Nullable Setting setting, Holding holding) {
    return new Buffering(name(), capacity, setting, 0, null, holding);
  }

  private int positive(Expression amount, String what) {
    int value = copy.evaluate(amount);
    if (value < 1) {
      throw new Mistake(amount.site(), TAG, what + " is " + value + "; make it at least 1");
    }
    return value;
  }

  private String name() {
    return channel.name().isEmpty()
        ? ""
        : IndexedNames.spell(channel.name(), copy.indicesWith(each));
  }

  private @Nullable Setting setting(Knob knob) {
    return channel.name().isEmpty()
        ? null
        : new Setting(knob.method(channel.name()), copy.indicesWith(each));
  }
}
