package dev.weir.runtime.snapshot;

import dev.weir.Snapshot;
import dev.weir.planner.table.Holding;
import dev.weir.planner.table.Shape;
import dev.weir.planner.table.Table;
import dev.weir.runtime.buffer.Subscribers;
import dev.weir.runtime.stage.Stage;
import dev.weir.runtime.step.Buffer;
import dev.weir.runtime.step.Failure;
import dev.weir.runtime.step.Gate;
import dev.weir.runtime.step.Network;
import dev.weir.runtime.step.PortGate;
import dev.weir.runtime.step.Region;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a connector's state, in time that follows its size. Words and pictures come later. */
public final class Snapshots {
  private Snapshots() {}

  /** Takes a snapshot, which holds on to no part of the running connector. */
  public static Snapshot of(
      Network network, Table table, List<PortGate> declared, Buffer[] buffers) {
    Failure failure = network.failure();
    long steps = 0;
    List<Snapshot.Region> regions = new ArrayList<>();
    Map<String, Long> losses = new LinkedHashMap<>();
    for (Region region : network.regions) {
      long count = region.steps();
      steps += count;
      if (!region.outline.shape.nodes().isEmpty()) {
        regions.add(new Snapshot.Region(List.copyOf(region.outline.shape.nodes()), count));
      }
      addLosses(region, table, losses);
    }
    List<Snapshot.Port> ports = new ArrayList<>();
    List<String> ended = new ArrayList<>();
    List<Waits.AtPort> queues = new ArrayList<>();
    Map<Region, Readiness> readiness = new HashMap<>();
    for (PortGate port : declared) {
      ports.add(describe(port.name, port.items(), List.of(port), readiness, queues));
      if (port.isOver()) {
        ended.add(port.name);
      }
    }
    List<Snapshot.Buffer> fills = new ArrayList<>();
    Map<Stage, Snapshot.Stage> stages = new LinkedHashMap<>();
    for (int i = 0; i < buffers.length; i++) {
      fills.add(buffers[i].snapshot());
      if (buffers[i] instanceof Subscribers<?> broadcast) {
        List<PortGate> present = new ArrayList<>();
        broadcast.addPortsTo(present);
        ports.add(describe(broadcast.name, broadcast.in.published(), present, readiness, queues));
        if (network.stopped || broadcast.hasEnded()) {
          ended.add(broadcast.name);
        }
      } else if (buffers[i] instanceof Stage stage) {
        stages.put(stage, stage.activity());
      }
    }
    return new Report(
        table,
        new Waits(queues),
        List.copyOf(ports),
        List.copyOf(fills),
        List.copyOf(stages.values()),
        stages.get(Bottleneck.among(stages)),
        List.copyOf(regions),
        steps,
        Collections.unmodifiableMap(losses),
        List.copyOf(ended),
        failure == null ? null : failure.getCause());
  }

  /** Describes a port, or all a broadcast port's subscribers, and adds who waits to the queues. */
  private static Snapshot.Port describe(
      String name,
      long items,
      List<PortGate> gates,
      Map<Region, Readiness> readiness,
      List<Waits.AtPort> queues) {
    int allThreads = 0;
    int allFutures = 0;
    for (PortGate gate : gates) {
      List<Thread> threads = new ArrayList<>(0);
      int futures = gate.seemsReady() ? gate.collectWaiters(threads) : 0;
      if (futures > 0 || !threads.isEmpty()) {
        List<String> names = threads.stream().map(Snapshots::nameOf).toList();
        Readiness region = readiness.computeIfAbsent(gate.region, Readiness::new);
        queues.add(new Waits.AtPort(name, threads, names, futures, region, gate.index));
      }
      allThreads += threads.size();
      allFutures += futures;
    }
    return new Snapshot.Port(name, items, allThreads, allFutures);
  }

  private static String nameOf(Thread thread) {
    String name = thread.getName();
    return name.isEmpty() ? thread.toString() : name;
  }

  private static void addLosses(Region region, Table table, Map<String, Long> losses) {
    Shape shape = region.outline.shape;
    for (int rule = 0; rule < shape.rules().size(); rule++) {
      String channel = shape.rules().get(rule).lossy();
      if (!channel.isEmpty()) {
        losses.merge(channel, region.losses(rule), Long::sum);
      }
    }
    for (Gate gate : region.gates) {
      Shape.Gate spec = shape.gates().get(gate.index);
      long lost = region.losses(gate);
      if (gate instanceof PortGate port && lost > 0) {
        losses.merge(port.name, lost, Long::sum);
      } else if (spec.kind() == Shape.Kind.ROOM && isBroadcast(table, spec.owner())) {
        losses.merge(table.buffers().get(spec.owner()).name(), lost, Long::sum);
      }
    }
  }

  static boolean isBroadcast(Table table, int buffer) {
    return table.buffers().get(buffer).buffering().holding() instanceof Holding.Subscribers;
  }
}
