package dev.weir.differential;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Writes a circuit as Java: one interface, with its connectors and behaviours nested in it. */
final class Sources {
  private Sources() {}

  static String of(Circuit circuit, List<Form> forms) {
    StringBuilder text = new StringBuilder();
    text.append("import dev.weir.*;\nimport dev.weir.annotations.*;\n");
    text.append("import dev.weir.differential.Functions;\n\n");
    text.append("public interface ").append(circuit.name()).append(" {\n");
    List<Channel> channels = circuit.channels();
    for (Form form : forms) {
      text.append("  @Connector(split = ").append(form.split).append(")\n");
      text.append(each(channels.size(), i -> annotation(i, channels.get(i)), ""));
      circuit.priorities().forEach(priority -> text.append(annotation(priority)));
      text.append("  interface ").append(form.name()).append(" {\n");
      circuit.writePorts().forEach(port -> text.append(port(true, port)));
      circuit.takePorts().forEach(port -> text.append(port(false, port)));
      text.append(each(channels.size(), i -> method(i, channels.get(i)), "")).append("  }\n");
    }
    return text.append(each(channels.size(), i -> part(i, channels.get(i)), "")) + "}\n";
  }

  private static String port(boolean writes, String name) {
    return "    %sPort<Object> %s();\n".formatted(writes ? "Write" : "Take", name);
  }

  private static String annotation(Circuit.Priority priority) {
    String node = strings(List.of(priority.node()));
    String ranked = strings(priority.ranked());
    return "  @Priority(from = %s, to = %s)\n"
        .formatted(priority.ofRouter() ? node : ranked, priority.ofRouter() ? ranked : node);
  }

  /** Returns a member that gives a buffer's time, or nothing if that is the default. */
  private static String time(String member, Channel.Buffer buffer, int byDefault) {
    return buffer.ticks() == byDefault
        ? ""
        : ", %s = \"%s\"".formatted(member, Instance.TICK.multipliedBy(buffer.ticks()));
  }

  private static String annotation(int index, Channel channel) {
    String from = strings(channel.from());
    String to = strings(channel.to());
    Channel.Buffer buffer = channel.buffer();
    String ends = "from = " + from + ", to = " + to;
    String text =
        switch (channel.kind()) {
          case SYNC -> "@Sync(" + ends + ")";
          case LOSSY_SYNC -> "@LossySync(" + ends + ")";
          case ROUTER -> "@Router(" + ends + ")";
          case SYNC_DRAIN -> "@SyncDrain(" + from + ")";
          case ASYNC_DRAIN -> "@AsyncDrain(" + from + ")";
          case SYNC_SPOUT -> "@SyncSpout(" + to + ")";
          case FIFO ->
              "@Fifo(%s, capacity = %d%s%s%s)"
                  .formatted(
                      ends,
                      buffer.capacity(),
                      buffer.tokens() > 0 ? ", tokens = " + buffer.tokens() : "",
                      buffer.initial() ? ", initial = \"f" + index + "\"" : "",
                      time("delay", buffer, 0));
          case THROTTLE ->
              "@Throttle(%s, permits = %d%s)"
                  .formatted(ends, buffer.capacity(), time("per", buffer, -1));
          case BATCH ->
              "@Batch(%s, size = %d%s)"
                  .formatted(ends, buffer.capacity(), time("within", buffer, Channel.Buffer.NEVER));
          case BEHAVIOR ->
              "@Use(value = Part%d.class, bind = \"%s\")"
                  .formatted(
                      index, each(channel.ends(), e -> "e" + e + " = " + channel.node(e), ", "));
          case FILTER, TRANSFORM, PARTITION, STAGE -> "";
        };
    return text.isEmpty() ? "" : "  " + text + "\n";
  }

  private static String method(int index, Channel channel) {
    return switch (channel.kind()) {
      case FILTER -> function("Filter", "boolean", "filter", index, channel);
      case PARTITION -> function("Partition", "int", "partition", index, channel);
      case STAGE -> stage(index, channel, channel.buffer().work());
      case TRANSFORM -> function("Transform", "Object", "transform", index, channel);
      case FIFO ->
          channel.buffer().initial()
              ? "    static Object f%d() { return Functions.initial(%d); }\n"
                  .formatted(index, index)
              : "";
      default -> "";
    };
  }

  private static String stage(int index, Channel channel, Channel.Work work) {
    String members =
        "from = "
            + strings(channel.from())
            + (work.results() ? ", to = \"" + channel.node(1) + '"' : "")
            + (work.errors() ? ", errors = \"" + channel.node(channel.ends() - 1) + '"' : "")
            + (work.keyed() ? ", key = \"k" + index + '"' : "")
            + ", threads = %d, capacity = %d, ordered = %s, many = %s"
                .formatted(
                    work.threads(), channel.buffer().capacity(), work.ordered(), work.many());
    String type = work.many() ? "Iterable<Object>" : work.results() ? "Object" : "void";
    String result =
        work.results()
            ? " return Functions.%s(%d, a);".formatted(work.many() ? "many" : "transform", index)
            : "";
    return "    @Stage(%s)\n    static %s f%d(Object a) throws Exception { Functions.work(%<d, a, %s);%s }\n"
            .formatted(members, type, index, work.errors(), result)
        + (work.keyed()
            ? "    static Object k%d(Object a) { return Functions.key(%<d, a); }\n".formatted(index)
            : "");
  }

  private static String function(
      String annotation, String type, String callee, int index, Channel channel) {
    int arity = channel.from().size();
    return "    @%s(from = %s, to = %s) static %s f%d(%s) { return Functions.%s(%d, %s); }\n"
        .formatted(
            annotation,
            strings(channel.from()),
            strings(channel.to()),
            type,
            index,
            each(arity, i -> "Object a" + i, ", "),
            callee,
            index,
            each(arity, i -> "a" + i, ", "));
  }

  private static String part(int index, Channel channel) {
    Behavior behavior = channel.behavior();
    if (behavior == null) {
      return "";
    }
    List<String> flows =
        behavior.flows().entrySet().stream()
            .map(
                flow ->
                    (behavior.held().contains(flow.getKey()) ? "held e" : "e")
                        + flow.getValue()
                        + " -> e"
                        + flow.getKey())
            .toList();
    return "  @Connector\n  @Behavior(value = \"%s\", flows = %s)\n  interface Part%d {\n%s  }\n"
        .formatted(
            each(behavior.states(), state -> equation(behavior, state), "; "),
            strings(flows),
            index,
            each(channel.ends(), end -> port(channel.accepts(end), "e" + end), ""));
  }

  private static String equation(Behavior behavior, int state) {
    List<String> choices =
        behavior.leaving(state).stream()
            .map(t -> each(t.ends().size(), i -> "e" + t.ends().get(i), "|") + " . S" + t.to())
            .toList();
    return "S" + state + " = " + (choices.isEmpty() ? "delta" : String.join(" + ", choices));
  }

  private static String strings(List<String> values) {
    String text = each(values.size(), i -> '"' + values.get(i) + '"', ", ");
    return values.size() == 1 ? text : "{" + text + "}";
  }

  private static String each(int count, IntFunction<String> text, String separator) {
    return IntStream.range(0, count).mapToObj(text).collect(joining(separator));
  }
}
