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

  private static String annotation(int index, Channel channel) {
    String from = strings(channel.from());
    String to = strings(channel.to());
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
              "@Fifo(%s, capacity = %d%s%s)"
                  .formatted(
                      ends,
                      channel.buffer().capacity(),
                      channel.buffer().tokens() > 0
                          ? ", tokens = " + channel.buffer().tokens()
                          : "",
                      channel.buffer().initial() ? ", initial = \"f" + index + "\"" : "");
          case BEHAVIOR ->
              "@Use(value = Part%d.class, bind = \"%s\")"
                  .formatted(
                      index, each(channel.ends(), e -> "e" + e + " = " + channel.node(e), ", "));
          case FILTER, TRANSFORM -> "";
        };
    return text.isEmpty() ? "" : "  " + text + "\n";
  }

  private static String method(int index, Channel channel) {
    return switch (channel.kind()) {
      case FILTER -> function("Filter", "boolean", "filter", index, channel);
      case TRANSFORM -> function("Transform", "Object", "transform", index, channel);
      case FIFO ->
          channel.buffer().initial()
              ? "    static Object f%d() { return Functions.initial(%d); }\n"
                  .formatted(index, index)
              : "";
      default -> "";
    };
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
            .map(flow -> "e" + flow.getValue() + " -> e" + flow.getKey())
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
