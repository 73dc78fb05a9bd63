package dev.weir.planner.declare;

import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Direction;
import dev.weir.planner.graph.Problem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a connector's interface or a component's class declares, before any parameter has a value.
 * It holds only the pieces that are free of errors.
 */
public sealed interface Definition {
  /** Returns the interface or class. */
  Holder type();

  List<PortDefinition> ports();

  /** Returns the names that faulty pieces mention. Further errors about them would be noise. */
  Set<String> doubtful();

  List<Problem> problems();

  /** Among doubtful names, this stands for all of them. */
  String ANY = "*";

  /**
   * A connector.
   *
   * @param annotation its {@code @Connector}
   * @param parameters null if they are faulty, so that nothing can be expanded
   */
  record OfConnector(
      Annotation annotation,
      @Nullable List<Parameter> parameters,
      List<PortDefinition> ports,
      List<ChannelDefinition> channels,
      List<PriorityDefinition> priorities,
      List<UseDefinition> uses,
      Set<String> doubtful,
      List<Problem> problems)
      implements Definition {
    @Override
    public Holder type() {
      return annotation.site().holder();
    }

    /** Returns the parameters whose values the builder picks. */
    public List<Ranged> ranged() {
      List<Ranged> found = new ArrayList<>();
      for (Parameter parameter : parameters == null ? List.<Parameter>of() : parameters) {
        if (parameter instanceof Ranged ranged) {
          found.add(ranged);
        }
      }
      return found;
    }
  }

  /**
   * A component.
   *
   * @param body null if it has not exactly one
   */
  record OfComponent(
      Holder type,
      @Nullable MethodDefinition body,
      List<PortDefinition> ports,
      Set<String> doubtful,
      List<Problem> problems)
      implements Definition {}

  /** A parameter of a connector. */
  sealed interface Parameter {
    String name();
  }

  /** A parameter with a value, which may follow from the parameters before it. */
  record Fixed(String name, Expression value) implements Parameter {}

  /**
   * A parameter whose value the builder picks.
   *
   * @param open whether it has no upper bound; {@code max} is then the largest integer
   */
  record Ranged(String name, int min, int max, boolean open, Site site) implements Parameter {}

  /** What threads do at a port. */
  enum PortKind {
    WRITE,
    TAKE,
    BROADCAST
  }

  /**
   * A port, or a list of ports.
   *
   * @param size present for a list
   */
  record PortDefinition(String name, PortKind kind, @Nullable Expression size, Site site) {
    public Direction direction() {
      return kind == PortKind.WRITE ? Direction.IN : Direction.OUT;
    }
  }

  /**
   * A channel, or a family of them.
   *
   * @param automaton gives the automaton for a number of ends
   * @param function the method that has the annotation, if one does
   * @param helper the method that the annotation names: a fifo's initial item, or a stage's key
   */
  record ChannelDefinition(
      Annotation annotation,
      IntFunction<Automaton> automaton,
      List<Ends> ends,
      List<Range> each,
      @Nullable BufferDefinition buffer,
      @Nullable MethodDefinition function,
      @Nullable MethodDefinition helper) {
    /** Returns the one channel of a {@code @Behavior}, whose ends are named after their nodes. */
    public static ChannelDefinition ofBehavior(Annotation annotation, Automaton automaton) {
      Site site = annotation.site("value");
      List<NodePattern> nodes = new ArrayList<>();
      for (Automaton.End end : automaton.ends()) {
        nodes.add(new NodePattern(end.name(), List.of(), site));
      }
      List<Ends> ends = List.of(new Ends(nodes, nodes.size(), "", site));
      return new ChannelDefinition(
          annotation, count -> automaton, ends, List.of(), null, null, null);
    }
  }

  /**
   * The nodes in one member of an annotation.
   *
   * @param count how many there must be, or {@link #SOME}
   * @param rule says that in words
   */
  record Ends(List<NodePattern> nodes, int count, String rule, Site site) {
    public static final int SOME = -1;

    /** Returns whether it is written as a list or a slice, however many nodes that comes to. */
    public boolean isPlural() {
      return nodes.size() > 1 || (nodes.size() == 1 && nodes.get(0).isSlice());
    }
  }

  /** A {@code @Priority}. At most one side is plural. */
  record PriorityDefinition(Annotation annotation, Ends from, Ends to, List<Range> each) {}

  /**
   * A {@code @Use}.
   *
   * @param as empty if it is not given
   * @param sound false if some of it could not be read
   */
  record UseDefinition(
      Annotation annotation,
      Holder target,
      List<Fixed> parameters,
      List<Binding> bindings,
      String as,
      List<Range> each,
      boolean sound) {
    /** Returns the outer nodes that it may have been meant to join. */
    public Set<String> nodesWith(Definition part) {
      Set<String> nodes = new HashSet<>(annotation.words());
      part.ports().forEach(port -> nodes.add(port.name()));
      nodes.addAll(part.doubtful());
      return nodes;
    }
  }

  /** One entry of {@code bind}. */
  record Binding(NodePattern port, NodePattern node) {}
}
