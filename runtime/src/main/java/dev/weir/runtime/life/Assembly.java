package dev.weir.runtime.life;

import dev.weir.planner.table.Buffering;
import dev.weir.planner.table.Holding;
import dev.weir.planner.table.Shape;
import dev.weir.planner.table.Table;
import dev.weir.runtime.buffer.Batch;
import dev.weir.runtime.buffer.DelayedFifo;
import dev.weir.runtime.buffer.QueueFifo;
import dev.weir.runtime.buffer.SlotFifo;
import dev.weir.runtime.buffer.Subscribers;
import dev.weir.runtime.buffer.Throttle;
import dev.weir.runtime.stage.Stage;
import dev.weir.runtime.step.Behavior;
import dev.weir.runtime.step.Buffer;
import dev.weir.runtime.step.Gate;
import dev.weir.runtime.step.Network;
import dev.weir.runtime.step.Region;
import dev.weir.runtime.step.StateGate;
import dev.weir.runtime.step.TakePortGate;
import dev.weir.runtime.step.WritePortGate;
import dev.weir.runtime.threads.Deadlines;

/** Builds the regions, ports and buffers of one instance of a design. */
final class Assembly {
  private static final Behavior[] NO_BEHAVIORS = {};

  final Buffer[] buffers;
  final Behavior[] behaviors;

  /** Sets the network's regions. */
  Assembly(Network network, Design design, Arguments arguments) {
    Table table = design.table;
    buffers = new Buffer[table.buffers().size()];
    for (int i = 0; i < buffers.length; i++) {
      buffers[i] = (Buffer) newBuffer(table.buffers().get(i), arguments);
    }
    behaviors = table.behaviors().isEmpty() ? NO_BEHAVIORS : new Behavior[table.behaviors().size()];
    for (int i = 0; i < behaviors.length; i++) {
      behaviors[i] = new Behavior(table.behaviors().get(i));
    }
    network.regions = new Region[design.regions.length];
    for (int r = 0; r < design.regions.length; r++) {
      Region region = Region.of(network, design.regions[r], design.generated);
      for (int i = 0; i < region.gates.length; i++) {
        region.gates[i] = newGate(table, region, i);
      }
      network.regions[r] = region;
    }
    for (Buffer buffer : buffers) {
      buffer.in.join(buffer.out);
      buffer.out.join(buffer.in);
    }
    for (Behavior behavior : behaviors) {
      behavior.link();
    }
  }

  /** Declared to give a buffer, it would make a cold JVM load every kind to verify that. */
  private static Object newBuffer(Table.Buffer buffer, Arguments arguments) {
    Buffering spec = buffer.buffering();
    if (spec.holding() instanceof Holding.Stage stage) {
      int threads = arguments.orDeclared(stage.threadsSetting(), Integer.class, stage.threads());
      int places =
          (int) Math.min(Integer.MAX_VALUE, (long) Holding.Stage.PLACES_PER_THREAD * threads);
      int declared = stage.capacityFollows() ? places : spec.capacity();
      return new Stage(
          buffer.name(),
          stage,
          threads,
          arguments.orDeclared(spec.setting(), Integer.class, declared));
    }
    if (spec.holding() instanceof Holding.Subscribers) {
      return new Subscribers<>(spec.name());
    }
    if (spec.holding() instanceof Holding.Throttle throttle) {
      Given.Rate declared = new Given.Rate(spec.capacity(), throttle.per());
      Given.Rate rate = arguments.orDeclared(throttle.rateSetting(), Given.Rate.class, declared);
      return new Throttle(buffer.name(), rate.permits(), arguments.clock(), rate.per());
    }
    int capacity = arguments.orDeclared(spec.setting(), Integer.class, spec.capacity());
    if (spec.holding() instanceof Holding.Batch batch) {
      long declared = batch.within() == Holding.Batch.NEVER ? Deadlines.NEVER : batch.within();
      long within = arguments.orDeclared(batch.withinSetting(), Long.class, declared);
      return new Batch(buffer.name(), capacity, arguments.clock(), within);
    }
    if (spec.setting() != null && capacity < spec.tokens()) {
      Given.requireInRange(
          spec.setting().label() + ", whose fifo starts with tokens,",
          capacity,
          spec.tokens(),
          Integer.MAX_VALUE);
    }
    if (spec.holding() instanceof Holding.Queue queue) {
      long delay = arguments.orDeclared(queue.delaySetting(), Long.class, queue.delay());
      if (delay > 0) {
        return new DelayedFifo(
            buffer.name(), capacity, spec.tokens(), spec.initialSize(), arguments.clock(), delay);
      }
    }
    return capacity == 1
        ? new SlotFifo(buffer.name(), spec.tokens(), spec.initialSize())
        : new QueueFifo(buffer.name(), capacity, spec.tokens(), spec.initialSize());
  }

  private Gate newGate(Table table, Region region, int index) {
    Shape.Gate spec = region.outline.shape.gates().get(index);
    int owner = spec.owner();
    Shape.Kind kind = spec.kind();
    if (kind == Shape.Kind.STATE) {
      return new StateGate(behaviors[owner], spec.state(), region, index);
    } else if (kind == Shape.Kind.ROOM) {
      buffers[owner].in = buffers[owner].newIn(region, index);
      return buffers[owner].in;
    } else if (kind == Shape.Kind.ITEM) {
      buffers[owner].out = buffers[owner].newOut(region, index);
      return buffers[owner].out;
    }
    String name = table.ports().get(owner);
    return kind == Shape.Kind.WRITE
        ? new WritePortGate<>(name, region, index)
        : new TakePortGate<>(name, region, index);
  }
}
