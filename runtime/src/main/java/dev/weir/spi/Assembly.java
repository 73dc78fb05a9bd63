package dev.weir.spi;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The regions, ports and buffers of one instance of a blueprint. */
final class Assembly {
  final List<Region> regions = new ArrayList<>();
  final Map<String, PortGate> ports = new LinkedHashMap<>();
  final Map<String, Fifo> fifos = new LinkedHashMap<>();
  final Map<String, Behavior> behaviors = new LinkedHashMap<>();

  Assembly(Engine engine, Blueprint blueprint, Arguments arguments) {
    for (Blueprint.Fifo fifo : blueprint.fifos) {
      fifos.put(fifo.name(), newFifo(fifo, arguments));
    }
    for (Blueprint.Behavior spec : blueprint.behaviors) {
      behaviors.put(spec.name(), new Behavior(spec));
    }
    for (Shape shape : blueprint.regions) {
      Region region =
          switch (shape.form) {
            case DIRECT -> new DirectRegion().attach(engine, shape);
            case RENDEZVOUS -> new RendezvousRegion().attach(engine, shape);
            case LISTED -> blueprint.listedRegions.apply(shape.listedClass).attach(engine, shape);
            case FACTORED ->
                HubRegion.fits(shape)
                    ? new HubRegion(engine, shape)
                    : new FactoredRegion(engine, shape);
          };
      Arrays.setAll(region.gates, index -> newGate(shape.gates.get(index), region, index));
      regions.add(region);
    }
    for (Fifo fifo : fifos.values()) {
      fifo.in.join(fifo.out);
      fifo.out.join(fifo.in);
    }
    behaviors.values().forEach(Behavior::link);
    Map<Region, Long> portCounts =
        ports.values().stream()
            .collect(Collectors.groupingBy(port -> port.region, Collectors.counting()));
    ports.values().forEach(port -> port.link(portCounts.getOrDefault(port.region, 0L) == 1));
  }

  private static Fifo newFifo(Blueprint.Fifo fifo, Arguments arguments) {
    int capacity = fifo.capacity();
    if (fifo.setting() != null && arguments.find(fifo.setting()) instanceof Integer chosen) {
      capacity = chosen;
      Settings.requireInRange(
          fifo.setting().label() + ", whose fifo starts with tokens,",
          capacity,
          fifo.tokens(),
          Integer.MAX_VALUE);
    }
    return Fifo.of(fifo.name(), capacity, fifo.tokens(), fifo.initial() != null);
  }

  private Gate newGate(Shape.GateSpec spec, Region region, int index) {
    return switch (spec.kind()) {
      case WRITE -> register(new WritePortGate<>(spec.name(), region, index));
      case TAKE -> register(new TakePortGate<>(spec.name(), region, index));
      case ROOM -> {
        Fifo fifo = fifo(spec.name());
        fifo.in = fifo.newIn(region, index);
        yield fifo.in;
      }
      case ITEM -> {
        Fifo fifo = fifo(spec.name());
        fifo.out = fifo.newOut(region, index);
        yield fifo.out;
      }
      case STATE -> {
        Behavior behavior = requireNonNull(behaviors.get(spec.name()));
        StateGate gate = new StateGate(behavior, spec.state(), region, index);
        behavior.gates[spec.state()] = gate;
        yield gate;
      }
    };
  }

  private PortGate register(PortGate port) {
    ports.put(port.name, port);
    return port;
  }

  Fifo fifo(String name) {
    return requireNonNull(fifos.get(name), name);
  }

  PortGate port(String name) {
    return requireNonNull(ports.get(name), name);
  }
}
