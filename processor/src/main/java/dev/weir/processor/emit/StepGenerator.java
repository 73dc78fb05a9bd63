package dev.weir.processor.emit;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.CodeBlock;
import dev.weir.planner.table.Effect;
import dev.weir.planner.table.Guard;
import dev.weir.planner.table.Step;
import dev.weir.planner.table.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Generates the body of one method for a step: the test of its filters, or its effects. */
final class StepGenerator {

  private final Step step;
  private final RegionNames names;
  private final CodeBlock.Builder code = CodeBlock.builder();
  private final Map<Value, String> locals = new HashMap<>();

  StepGenerator(Step step, RegionNames names) {
    this.step = step;
    this.names = names;
  }

  CodeBlock guards() {
    for (int i = 0; i < step.guards().size(); i++) {
      Guard guard = step.guards().get(i);
      if (i == step.guards().size() - 1) {
        code.addStatement("return $L", test(guard, true));
      } else {
        code.beginControlFlow("if ($L)", test(guard, false));
        code.addStatement("return false").endControlFlow();
      }
    }
    return code.build();
  }

  /** Returns the condition that a guard holds, or else that it does not. */
  private CodeBlock test(Guard guard, boolean holds) {
    CodeBlock picked =
        guard.site() == Effect.NONE
            ? CodeBlock.of("outlet($L)", names.gate(((Value.OfGate) guard.item()).gate()))
            : CodeBlock.of(
                "pick($L, $L, $L)", names.site(guard.site()), item(guard.item()), guard.choices());
    return CodeBlock.of("$L $L $L", picked, holds ? "==" : "!=", guard.choice());
  }

  /**
   * Computes every item before the first effect, so that a function that throws changes nothing.
   */
  CodeBlock effects() {
    List<CodeBlock> effects = new ArrayList<>();
    for (Effect effect : step.effects()) {
      if (effect.kind() != Effect.Kind.COMPUTE) {
        effects.add(effect(effect));
      }
    }
    // What is left are transforms whose results go nowhere. Later ones may need earlier ones.
    List<Integer> sites = new ArrayList<>(step.calls().keySet());
    Collections.reverse(sites);
    for (int site : sites) {
      if (!locals.containsKey(new Value.Result(site))) {
        code.addStatement(call(site));
      }
    }
    code.addStatement("commit()");
    effects.forEach(code::addStatement);
    return code.build();
  }

  private CodeBlock effect(Effect effect) {
    CodeBlock item = effect.item() == null ? CodeBlock.of("") : item(effect.item());
    String gate = effect.gate() == Effect.NONE ? "" : names.gate(effect.gate());
    boolean port = effect.gate() != Effect.NONE && names.isPort(effect.gate());
    return switch (effect.kind()) {
      case CONSUME -> CodeBlock.of(port ? "completeWrite($L)" : "remove($L)", gate);
      case GIVE -> CodeBlock.of(port ? "completeTake($L, $L)" : "put($L, $L)", gate, item);
      case LOSE -> CodeBlock.of("lose($L, $L)", effect.number(), item);
      case KEEP -> CodeBlock.of("keep($L, $L, $L)", gate, effect.number(), item);
      case GIVEN -> CodeBlock.of("given($L, $L)", gate, effect.number());
      case CLEAR -> CodeBlock.of("clear($L, $L)", gate, effect.number());
      case ENTER -> CodeBlock.of("enter($L, $L)", gate, effect.number());
      case COMPUTE -> throw new IllegalArgumentException("a transform is called before the commit");
    };
  }

  /** Returns an item's expression, after declaring a variable for it if this is its first use. */
  private CodeBlock item(Value value) {
    if (value instanceof Value.Token) {
      return CodeBlock.of("$T.INSTANCE", RuntimeTypes.TOKEN);
    }
    if (!locals.containsKey(value)) {
      CodeBlock source = source(value);
      String local = (value instanceof Value.Result ? "result" : "item") + locals.size();
      code.addStatement("$T $L = $L", Object.class, local, source);
      locals.put(value, local);
    }
    return CodeBlock.of("$L", locals.get(value));
  }

  private CodeBlock source(Value value) {
    if (value instanceof Value.OfGate source) {
      return CodeBlock.of(
          names.isPort(source.gate()) ? "written($L)" : "oldest($L)", names.gate(source.gate()));
    } else if (value instanceof Value.Held held) {
      return CodeBlock.of("held($L, $L)", names.gate(held.gate()), held.register());
    }
    return call(((Value.Result) value).site());
  }

  private CodeBlock call(int site) {
    List<Value> arguments = requireNonNull(step.calls().get(site));
    List<CodeBlock> items = arguments.stream().map(this::item).toList();
    for (int i = 0; i < items.size() - 1; i++) {
      code.addStatement("argument($L, $L, $L)", names.site(site), i, items.get(i));
    }
    return CodeBlock.of("call($L, $L)", names.site(site), items.get(items.size() - 1));
  }
}
