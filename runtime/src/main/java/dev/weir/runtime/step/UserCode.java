package dev.weir.runtime.step;

import static java.util.Objects.requireNonNull;

import dev.weir.planner.table.Shape;
import dev.weir.runtime.threads.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The user's code in a region: its functions, and its losses with the calls of the loss handler.
 * The region's lock guards every field that does not say otherwise.
 */
final class UserCode implements Code {
  private static final VarHandle OFFER =
      Handles.field(MethodHandles.lookup(), "offer", Agenda.class);
  private static final Object[] NO_ARGUMENTS = {};

  private final Region region;
  final CallSite[] sites;

  /** The sites that remember a result. */
  private final CallSite[] used;

  private int usedCount;

  /** By rule, and then by gate. Any thread reads it, as a statistic. */
  final long[] losses;

  /** What the loss handler has yet to get. */
  private final List<Object> lost = new ArrayList<>();

  /** The holder's agenda while it runs the code, and how many it has offered. See {@link Watch}. */
  volatile @Nullable Agenda offer;

  int offers;

  /** Whether the last timed visit was slow. Any thread writes it, as a hint. */
  boolean slow;

  UserCode(Region region) {
    this.region = region;
    Shape shape = region.outline.shape;
    sites = new CallSite[shape.sites().size()];
    for (int i = 0; i < sites.length; i++) {
      sites[i] = new CallSite(region, shape.sites().get(i));
    }
    used = new CallSite[sites.length];
    losses = new long[shape.rules().size() + region.gates.length];
  }

  void forgetLater(CallSite site) {
    used[usedCount++] = site;
  }

  void forgetResults() {
    while (usedCount > 0) {
      used[--usedCount].forget();
    }
  }

  void countLoss(int loser, Object item) {
    losses[loser]++;
    if (region.network.onLoss != null) {
      lost.add(item);
      region.callsFunctions = true;
    }
  }

  void reportLosses() {
    if (lost.isEmpty()) {
      return;
    }
    try {
      region.holder().callUser(region, this, NO_ARGUMENTS);
    } catch (Throwable e) {
      throw new Failure("the loss handler", e);
    } finally {
      lost.clear();
    }
  }

  /** Calls the loss handler. */
  @Override
  public @Nullable Object invoke(Object[] unused) {
    lost.forEach(requireNonNull(region.network.onLoss));
    return null;
  }

  /** Visits the region, and notes whether that was slow if there was a step. */
  void visitAndTime(Caller caller) {
    long steps = region.steps();
    long start = System.nanoTime();
    region.visit(caller);
    if (region.steps() != steps) {
      slow = System.nanoTime() - start >= Shift.SLOW;
    }
  }

  /** Offers the holder's agenda to the watch. */
  void offer(Agenda agenda) {
    offers++;
    offer = agenda;
    region.network.watch().offered();
  }

  /** Returns the agenda on offer to the one thread that is first. */
  @Nullable Agenda takeOffer() {
    return (Agenda) OFFER.getAndSet(this, (Agenda) null);
  }
}
