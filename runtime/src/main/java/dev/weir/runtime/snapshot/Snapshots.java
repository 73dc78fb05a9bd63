package dev.weir.runtime.snapshot;

import dev.weir.Snapshot;
import dev.weir.planner.table.Holding;
import dev.weir.planner.table.Shape;
import dev.weir.planner.table.Table;
import dev.weir.runtime.stage.Stage;
import dev.weir.runtime.step.Buffer;
import dev.weir.runtime.step.Failure;
import dev.weir.runtime.step.Gate;
import dev.weir.runtime.step.Network;
import dev.weir.runtime.step.PortGate;
import dev.weir.runtime.step.Region;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a connector's state, in time that follows its size. Words and pictures come later. */
public final class Snapshots {
  private Snapshots() {}

  /** Takes a snapshot, which holds on to no part of the running connector. */
  public static Snapshot of(Network network, Table table, Buffer[] buffers) {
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
    Waits waits = new Waits();
    for (PortGate port : network.allPorts()) {
      ports.add(waits.add(port));
    }
    List<Snapshot.Buffer> fills = new ArrayList<>();
    Map<Stage, Snapshot.Stage> stages = new LinkedHashMap<>();
    for (int i = 0; i < buffers.length; i++) {
      if (isBroadcast(table, i)) {
        ports.add(new Snapshot.Port(buffers[i].name, buffers[i].in.published(), 0, 0));
      } else {
        fills.add(buffers[i].snapshot());
      }
      if (buffers[i] instanceof Stage stage) {
        stages.put(stage, stage.activity());
      }
    }
    return new Report(
        table,
        waits,
        List.copyOf(ports),
        List.copyOf(fills),
        List.copyOf(stages.values()),
        stages.get(Bottleneck.among(stages)),
        List.copyOf(regions),
        steps,
        Collections.unmodifiableMap(losses),
        Arrays.stream(network.ports).filter(PortGate::isOver).map(port -> port.name).toList(),
        failure == null ? null : failure.getCause());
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
