package dev.weir.differential;

import dev.weir.differential.Channel.Buffer;
import dev.weir.differential.Channel.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * Grows circuits from their write ports. Within one step items only flow to later nodes, so every
 * loop has a buffer in it.
 */
final class RandomCircuits {
  private static final int MOST_STEPS = 100;
  private static final int MOST_PORTS = 6;
  private static final int[] CAPACITIES = {1, 1, 1, 1, 2, 2, 3, 5};

  /** What a circuit has besides the channels that all may have. */
  enum Extra {
    NONE,
    STAGES,
    TIME
  }

  private final Random random;
  private final Extra extra;
  private final List<String> nodes = new ArrayList<>();
  private final List<Channel> channels = new ArrayList<>();

  private RandomCircuits(Random random, Extra extra) {
    this.extra = extra;
    this.random = random;
  }

  /** Returns a circuit that comes to rest. In nine of ten, every port and channel can move. */
  static Circuit of(long seed, Extra extra) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    boolean mayBeStuck = random.nextInt(10) == 0;
    int size = extra == Extra.NONE ? 2 + random.nextInt(8) : 1 + random.nextInt(6);
    while (true) {
      Circuit circuit = new RandomCircuits(random, extra).grow("Seed" + seed, size);
      if (circuit.ports().size() > MOST_PORTS
          || circuit.channels().size() > size + 5
          || (extra == Extra.STAGES && !circuit.has(Kind.STAGE))
          || (extra == Extra.TIME && !circuit.isTimed())) {
        continue;
      }
      Reference reference = new Reference(circuit);
      if (reference.steps.size() > MOST_STEPS || RandomPriorities.mayContradict(reference.steps)) {
        continue;
      }
      Exploration exploration = Exploration.of(reference);
      boolean allMove =
          exploration.movingNodes().containsAll(circuit.ports())
              && exploration.movingChannels().size() == circuit.channels().size();
      if (exploration.comesToRest() && (allMove || mayBeStuck)) {
        return circuit;
      }
    }
  }

  private Circuit grow(String name, int size) {
    for (int i = random.nextInt(3); i >= 0; i--) {
      newNode();
    }
    List<String> writePorts = List.copyOf(nodes);
    while (channels.size() < size || !writePorts.stream().allMatch(this::isDrawn)) {
      addChannel();
    }
    List<String> takePorts =
        nodes.stream()
            .filter(node -> !writePorts.contains(node))
            .filter(node -> !isDrawn(node) || random.nextInt(10) == 0)
            .toList();
    return new Circuit(
        name,
        writePorts,
        takePorts,
        List.copyOf(channels),
        RandomPriorities.of(nodes, channels, random));
  }

  private void addChannel() {
    if (extra != Extra.NONE && random.nextInt(5) < 2) {
      addBuffer(
          extra == Extra.STAGES
              ? Kind.STAGE
              : List.of(Kind.FIFO, Kind.THROTTLE, Kind.BATCH).get(random.nextInt(3)));
      return;
    }
    switch (random.nextInt(23)) {
      case 0, 1 -> add(Kind.SYNC, 1, 1);
      case 2, 3, 4 -> add(Kind.LOSSY_SYNC, 1, 1);
      case 5 -> add(Kind.SYNC_DRAIN, 2, 0);
      case 6 -> add(Kind.ASYNC_DRAIN, 2, 0);
      case 7 -> add(Kind.SYNC_SPOUT, 0, 2);
      case 8, 9 -> add(Kind.ROUTER, 1, 2 + random.nextInt(4) / 3);
      case 10, 11 -> add(Kind.FILTER, 1, 1);
      case 12 -> add(Kind.TRANSFORM, 1 + random.nextInt(2), 1);
      case 13, 14 -> addBehavior();
      case 15 -> addMotif();
      case 16, 17 -> add(Kind.PARTITION, 1, List.of(1, 2, 2, 2, 3).get(random.nextInt(5)));
      default -> {
        List<String> from = sources(1);
        channels.add(Channel.fifo(from.get(0), targets(1, from, false).get(0), buffer()));
      }
    }
  }

  private void add(Kind kind, int inputs, int outputs) {
    if (inputs <= nodes.size()) {
      List<String> from = sources(inputs);
      channels.add(Channel.of(kind, from, targets(outputs, from, true)));
    }
  }

  private void addBuffer(Kind kind) {
    int capacity = 1 + random.nextInt(4);
    int ticks = random.nextInt(10) == 0 ? 0 : 1 + random.nextInt(4);
    Buffer buffer = new Buffer(capacity, 0, false, ticks, null);
    int outputs = 1;
    if (kind == Kind.FIFO) {
      Buffer plain = buffer();
      buffer = new Buffer(plain.capacity(), plain.tokens(), plain.initial(), ticks, null);
    } else if (kind == Kind.BATCH && random.nextInt(3) == 0) {
      buffer = new Buffer(capacity, 0, false, Buffer.NEVER, null);
    } else if (kind == Kind.STAGE) {
      boolean results = random.nextInt(5) > 0;
      Channel.Work work =
          new Channel.Work(
              1 + random.nextInt(capacity),
              random.nextInt(3) > 0,
              random.nextInt(4) == 0,
              results && random.nextInt(4) == 0,
              results,
              random.nextInt(3) == 0);
      buffer = new Buffer(capacity, 0, false, 0, work);
      outputs = (results ? 1 : 0) + (work.errors() ? 1 : 0);
    }
    List<String> from = sources(1);
    channels.add(
        new Channel(kind, from, targets(outputs, from, kind == Kind.THROTTLE), buffer, null));
  }

  private void addBehavior() {
    Behavior behavior = RandomBehaviors.next(random);
    if (behavior.inputs() <= nodes.size()) {
      List<String> from = sources(behavior.inputs());
      List<String> to = targets(behavior.outputs(), from, behavior.passesAtOnce());
      channels.add(new Channel(Kind.BEHAVIOR, from, to, null, behavior));
    }
  }

  /** Adds a shape that real connectors have, and that chance would seldom make. */
  private void addMotif() {
    String node = sources(1).get(0);
    if (random.nextBoolean()) {
      // A window: the node needs a token, which another gives back.
      int capacity = 1 + random.nextInt(3);
      String giver = nodes.get(random.nextInt(nodes.size()));
      String token = newNode();
      Buffer tokens = new Buffer(capacity, 1 + random.nextInt(capacity), false);
      channels.add(Channel.fifo(giver, token, tokens));
      channels.add(Channel.of(Kind.SYNC_DRAIN, List.of(node, token), List.of()));
      return;
    }
    // An exclusive router of lossy channels.
    List<String> exits = List.of(newNode(), newNode());
    String middle = newNode();
    for (String exit : exits) {
      channels.add(Channel.of(Kind.LOSSY_SYNC, List.of(node), List.of(exit)));
      channels.add(Channel.of(Kind.SYNC, List.of(exit), List.of(middle)));
      channels.add(Channel.fifo(exit, newNode(), buffer()));
    }
    channels.add(Channel.of(Kind.SYNC_DRAIN, List.of(node, middle), List.of()));
  }

  private Buffer buffer() {
    int capacity = CAPACITIES[random.nextInt(CAPACITIES.length)];
    int start = random.nextInt(8);
    return new Buffer(capacity, start == 0 ? 1 + random.nextInt(capacity) : 0, start == 1);
  }

  /** Picks distinct nodes, mostly those that nothing takes from yet. */
  private List<String> sources(int count) {
    List<String> candidates = new ArrayList<>(nodes);
    Collections.shuffle(candidates, random);
    if (random.nextInt(4) > 0) {
      candidates.sort((a, b) -> Boolean.compare(isDrawn(a), isDrawn(b)));
    }
    return List.copyOf(candidates.subList(0, count));
  }

  private List<String> targets(int count, List<String> from, boolean onlyLater) {
    int first = onlyLater ? 1 + from.stream().mapToInt(nodes::indexOf).max().orElse(-1) : 0;
    List<String> candidates = new ArrayList<>(nodes.subList(first, nodes.size()));
    candidates.removeAll(from);
    List<String> targets = new ArrayList<>();
    while (targets.size() < count) {
      boolean merges = !candidates.isEmpty() && random.nextInt(5) < 2;
      targets.add(merges ? candidates.remove(random.nextInt(candidates.size())) : newNode());
    }
    return targets;
  }

  private String newNode() {
    String node = "x" + nodes.size();
    nodes.add(node);
    return node;
  }

  private boolean isDrawn(String node) {
    return channels.stream().anyMatch(channel -> channel.from().contains(node));
  }
}
