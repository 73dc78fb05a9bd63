package dev.weir.planner.expand;

import dev.weir.planner.declare.Annotation;
import dev.weir.planner.declare.BufferDefinition;
import dev.weir.planner.declare.Definition;
import dev.weir.planner.declare.Definition.ChannelDefinition;
import dev.weir.planner.declare.Definition.PortDefinition;
import dev.weir.planner.declare.Definition.PortKind;
import dev.weir.planner.declare.MethodDefinition;
import dev.weir.planner.declare.Site;
import dev.weir.planner.expand.Terminal.Role;
import dev.weir.planner.expand.Usage.Code;
import dev.weir.planner.graph.Automaton;
import dev.weir.planner.graph.Flow;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes and numbers the terminals under one connector. */
final class Terminals {
  final List<Terminal> all = new ArrayList<>();

  /** Returns one for each port of the usage's definition. */
  List<Terminal> ofPorts(Usage usage) {
    int first = all.size();
    boolean part = usage.use != null && usage.definition instanceof Definition.OfConnector;
    String owner = usage.use == null ? "" : " of " + usage.definition.type().ownerName();
    for (PortDefinition port : usage.definition.ports()) {
      // An item keeps its own type through a part, whose ports only check it.
      Role role = port.kind() == PortKind.WRITE && !part ? Role.WRITTEN : Role.ACCEPTED;
      String label = "port \"" + port.name() + "\"" + owner;
      add(role, all.size() - first, usage, usage.body, usage.locate(port.site()), label);
    }
    return since(first);
  }

  /** Returns those for the items that a channel makes, and for what its functions need. */
  List<Terminal> ofChannel(
      Usage usage, ChannelDefinition channel, @Nullable Code function, @Nullable Code helper) {
    int first = all.size();
    Site site = usage.locate(channel.annotation().site());
    String label = "@" + channel.annotation().kind();
    BufferDefinition buffer = channel.buffer();
    if (buffer instanceof BufferDefinition.Fifo) {
      add(Role.TOKEN, 1, usage, null, site, label);
      if (helper != null) {
        add(Role.RESULT, 1, usage, helper, "");
      }
    } else if (buffer instanceof BufferDefinition.Batch) {
      add(Role.BATCHED, 0, usage, null, site, label);
      add(Role.LIST, 1, usage, null, site, label);
    } else if (buffer instanceof BufferDefinition.Stage stage) {
      addStage(usage, channel, stage, Objects.requireNonNull(function), helper);
    } else if (function != null) {
      int arity = function.method().arity();
      for (int i = 0; i < arity; i++) {
        add(Role.PARAMETER, i, usage, function, arity > 1 ? "parameter " + (i + 1) + " of " : "");
      }
      if (channel.annotation().kind().equals("Transform")) {
        add(Role.RESULT, arity, usage, function, "");
      }
    } else if (channel.ends().size() == 1) {
      List<Automaton.End> ends = channel.automaton().apply(channel.ends().get(0).count()).ends();
      for (int i = 0; i < ends.size(); i++) {
        if (ends.get(i).flow() instanceof Flow.Token) {
          add(Role.TOKEN, i, usage, null, site, label);
        }
      }
    }
    return since(first);
  }

  private void addStage(
      Usage usage,
      ChannelDefinition channel,
      BufferDefinition.Stage stage,
      Code body,
      @Nullable Code key) {
    Annotation annotation = channel.annotation();
    add(Role.PARAMETER, 0, usage, body, "");
    if (key != null) {
      String label = "the key " + key.method().name() + "()";
      add(Role.PARAMETER, 0, usage, key, usage.locate(annotation.site("key")), label);
    }
    if (stage.results()) {
      add(stage.many() ? Role.ELEMENT : Role.RESULT, 1, usage, body, "");
    }
    if (stage.errors()) {
      Site site = usage.locate(annotation.site("errors"));
      String label = "the errors of " + body.method().name() + "()";
      add(Role.ATTEMPTED, 0, usage, null, site, label);
      add(Role.FAILED, stage.results() ? 2 : 1, usage, null, site, label);
    }
  }

  private void add(Role role, int index, Usage usage, Code code, String prefix) {
    MethodDefinition method = code.method();
    add(role, index, usage, code, usage.locate(method.site()), prefix + method.name() + "()");
  }

  private void add(
      Role role, int index, Usage usage, @Nullable Code code, Site site, String label) {
    all.add(new Terminal(all.size(), role, index, usage, code, site, label));
  }

  private List<Terminal> since(int first) {
    return List.copyOf(all.subList(first, all.size()));
  }
}
