package dev.weir.spi;

import static java.util.Objects.requireNonNull;

import dev.weir.BroadcastPort;
import dev.weir.Coordinator;
import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.planner.table.Call;
import dev.weir.planner.table.Setting;
import dev.weir.runtime.life.Arguments;
import dev.weir.runtime.life.Life;
import dev.weir.runtime.life.Linker;
import dev.weir.runtime.step.Code;
import dev.weir.runtime.step.PortGate;
import dev.weir.runtime.step.Precedence;
import java.util.ArrayList;
import java.util.List;

/** A running connector, as its generated class sees it. */
public final class Engine {
  private final Life life;

  /**
   * Assembles a connector, which does nothing until it is started.
   *
   * @param blueprint what the compiler planned
   * @param settings what the builder was given; later changes have no effect
   */
  public Engine(Blueprint blueprint, Settings settings) {
    life = new Life(blueprint.design, settings.given);
  }

  /**
   * Returns a write port.
   *
   * @param <T> the type of its items
   * @param port its name
   * @return the port
   */
  @SuppressWarnings("unchecked")
  public <T> WritePort<T> writePort(String port) {
    return (WritePort<T>) requireNonNull(life.port(port), port);
  }

  /**
   * Returns a take port.
   *
   * @param <T> the type of its items
   * @param port its name
   * @return the port
   */
  @SuppressWarnings("unchecked")
  public <T> TakePort<T> takePort(String port) {
    return (TakePort<T>) requireNonNull(life.port(port), port);
  }

  /**
   * Returns a broadcast port.
   *
   * @param <T> the type of its items
   * @param port its name
   * @return the port
   */
  @SuppressWarnings("unchecked")
  public <T> BroadcastPort<T> broadcastPort(String port) {
    return (BroadcastPort<T>) requireNonNull(life.port(port), port);
  }

  /**
   * Returns a list of write ports.
   *
   * @param <T> the type of their items
   * @param list its name, without an index
   * @return the ports
   */
  public <T> List<WritePort<T>> writePorts(String list) {
    return members(list);
  }

  /**
   * Returns a list of take ports.
   *
   * @param <T> the type of their items
   * @param list its name, without an index
   * @return the ports
   */
  public <T> List<TakePort<T>> takePorts(String list) {
    return members(list);
  }

  /**
   * Returns a list of broadcast ports.
   *
   * @param <T> the type of their items
   * @param list its name, without an index
   * @return the ports
   */
  public <T> List<BroadcastPort<T>> broadcastPorts(String list) {
    return members(list);
  }

  @SuppressWarnings("unchecked")
  private <P> List<P> members(String list) {
    List<P> ports = new ArrayList<>();
    for (Object port; (port = life.port(list + "[" + ports.size() + "]")) != null; ) {
      ports.add((P) port);
    }
    return ports;
  }

  /**
   * Keeps the operations at one port behind those that came earlier at another.
   *
   * @param first the name of the port whose waiting operations are not overtaken
   * @param second the name of a port in the same region
   */
  public void precede(String first, String second) {
    Precedence.link(
        (PortGate) requireNonNull(life.port(first), first),
        (PortGate) requireNonNull(life.port(second), second));
  }

  /**
   * Returns the coordinator.
   *
   * @return the coordinator
   */
  public Coordinator coordinator() {
    return life.coordinator();
  }

  /**
   * Binds the user's code, starts the components, and runs the steps that need no port.
   *
   * @param binder finds the user's code
   */
  public void start(Binder binder) {
    life.start(new Binding(binder));
  }

  /** Starts a connector that calls no code of the user's, without the cost of linking a lambda. */
  public void start() {
    start(new NoCode());
  }

  /** Aborts the connector, and waits for its threads unless that would wait for this one. */
  public void close() {
    life.close();
  }

  private static final class NoCode implements Binder {
    @Override
    public Invocation bind(int function, Scope scope) {
      throw new IllegalArgumentException("no function " + function);
    }
  }

  private record Binding(Binder binder) implements Linker {
    @Override
    public Code link(Call call, Arguments arguments) {
      return binder.bind(
          call.function(),
          new Scope() {
            @Override
            @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
            public <V> V get(String setting) {
              return (V) arguments.get(new Setting(setting, call.indices()));
            }
          });
    }
  }
}
