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
      CodeBlock test =
          CodeBlock.of("site($L).test($L)", names.site(guard.site()), item(guard.item()));
      if (i == step.guards().size() - 1) {
        code.addStatement("return $L$L", guard.choice() == 1 ? "" : "!", test);
      } else {
        code.beginControlFlow("if ($L$L)", guard.choice() == 1 ? "!" : "", test);
        code.addStatement("return false").endControlFlow();
      }
    }
    return code.build();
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
    return switch (effect.kind()) {
      case CONSUME -> CodeBlock.of("gate($L).consume()", gate);
      case GIVE -> CodeBlock.of("gate($L).give($L)", gate, item);
      case LOSE -> CodeBlock.of("lose($L)", item);
      case KEEP -> CodeBlock.of("state($L).keep($L, $L)", gate, effect.number(), item);
      case GIVEN -> CodeBlock.of("state($L).given($L)", gate, effect.number());
      case CLEAR -> CodeBlock.of("state($L).clear($L)", gate, effect.number());
      case ENTER -> CodeBlock.of("state($L).enter($L)", gate, effect.number());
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
      return CodeBlock.of("gate($L).item()", names.gate(source.gate()));
    } else if (value instanceof Value.Held held) {
      return CodeBlock.of("state($L).held($L)", names.gate(held.gate()), held.register());
    }
    return call(((Value.Result) value).site());
  }

  private CodeBlock call(int site) {
    List<Value> arguments = requireNonNull(step.calls().get(site));
    CodeBlock.Builder call = CodeBlock.builder().add("site($L)", names.site(site));
    for (int i = 0; i < arguments.size() - 1; i++) {
      call.add(".with($L, $L)", i, item(arguments.get(i)));
    }
    return call.add(".apply($L)", item(arguments.get(arguments.size() - 1))).build();
  }
}
