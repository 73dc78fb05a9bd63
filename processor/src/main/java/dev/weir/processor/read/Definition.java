package dev.weir.processor.read;

import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Direction;
import dev.weir.planner.graph.Problem;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * What a connector's interface or a component's class declares, before any parameter has a value.
 * It holds only the pieces that are free of errors.
 */
sealed interface Definition {
  TypeElement type();

  List<PortDefinition> ports();

  /** Returns the names that faulty pieces mention. Further errors about them would be noise. */
  Set<String> doubtful();

  List<Problem> problems();

  /**
   * A connector.
   *
   * @param parameters null if they are faulty, so that nothing can be expanded
   * @param otherMethods the abstract methods that are not functions
   */
  record OfConnector(
      TypeElement type,
      boolean split,
      @Nullable List<Parameter> parameters,
      List<PortDefinition> ports,
      List<ChannelDefinition> channels,
      List<UseDefinition> uses,
      List<Method> otherMethods,
      Set<String> doubtful,
      List<Problem> problems)
      implements Definition {}

  /**
   * A component.
   *
   * @param body null if it has not exactly one
   */
  record OfComponent(
      TypeElement type,
      @Nullable Method body,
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

  /** A parameter whose value the builder picks. */
  record Ranged(String name, int min, int max, Site site) implements Parameter {}

  /**
   * A port, or a list of ports.
   *
   * @param item the type of what is written or taken
   * @param size present for a list
   */
  record PortDefinition(
      String name, Direction direction, TypeMirror item, @Nullable Expression size, Site site) {}

  /**
   * A channel, or a family of them.
   *
   * @param automaton gives the automaton for a number of ends
   */
  record ChannelDefinition(
      Mirror annotation,
      IntFunction<Automaton> automaton,
      List<Ends> ends,
      List<Range> each,
      @Nullable FifoDefinition fifo,
      @Nullable Method function) {}

  /**
   * The nodes in one member of a channel's annotation.
   *
   * @param count how many there must be, or {@link #SOME}
   * @param rule says that in words
   */
  record Ends(List<NodePattern> nodes, int count, String rule, Site site) {
    static final int SOME = -1;
  }

  /**
   * What only a fifo has.
   *
   * @param name empty unless the builder can set the capacity
   */
  record FifoDefinition(
      Expression capacity, Expression tokens, @Nullable Method initial, String name) {}

  /**
   * A {@code @Use}.
   *
   * @param as empty if it is not given
   * @param sound false if some of it could not be read
   */
  record UseDefinition(
      Mirror annotation,
      TypeElement target,
      List<Fixed> parameters,
      List<Binding> bindings,
      String as,
      List<Range> each,
      boolean sound) {
    /** Returns the outer nodes that it may have been meant to join. */
    Set<String> nodesWith(Definition part) {
      Set<String> nodes = new HashSet<>(annotation.words());
      part.ports().forEach(port -> nodes.add(port.name()));
      nodes.addAll(part.doubtful());
      return nodes;
    }
  }

  /** One entry of {@code bind}. */
  record Binding(NodePattern port, NodePattern node) {}
}
