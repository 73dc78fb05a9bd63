package dev.weir.processor.read.types;

import dev.weir.planner.declare.Site;
import dev.weir.planner.expand.Terminal;
import dev.weir.planner.expand.Usage;
import dev.weir.planner.expand.Usage.Code;
import dev.weir.planner.expand.UsageTree;
import dev.weir.processor.read.parse.Definitions;
import dev.weir.processor.read.source.Declared;
import dev.weir.processor.read.source.JavaTypes;
import dev.weir.processor.read.source.Method;
import dev.weir.processor.read.types.TypeScope.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.ExecutableType;
import org.jspecify.annotations.Nullable;

/** The type variables under one connector, and the types of its terminals. */
public final class Scopes {
  private final JavaTypes types;
  private final Definitions definitions;
  private final Map<Usage, TypeScope> ofUsages = new HashMap<>();
  private final Map<Integer, TypeScope> ofCode = new HashMap<>();

  /** A batch or a stage's errors wrap the item, like a generic function from X to List of X. */
  private final Map<Site, TypeScope> ofWrappers = new HashMap<>();

  final List<Variable> variables = new ArrayList<>();
  private final List<Typed> terminals = new ArrayList<>();

  public Scopes(JavaTypes types, Definitions definitions, UsageTree tree) {
    this.types = types;
    this.definitions = definitions;
    for (Usage usage : tree.usages()) {
      // The connector's own type variables stand for themselves.
      List<? extends TypeParameterElement> open =
          usage.use == null ? List.of() : Declared.typeOf(usage.definition).getTypeParameters();
      TypeScope scope = newScope(null, open, usage.place());
      ofUsages.put(usage, scope);
      for (Code code : usage.code) {
        ofCode.put(
            code.number(),
            newScope(scope, ((Method) code.method()).element().getTypeParameters(), code.site()));
      }
    }
    tree.terminals().forEach(terminal -> terminals.add(typeOf(terminal)));
  }

  public TypeScope of(Usage usage) {
    return Objects.requireNonNull(ofUsages.get(usage));
  }

  public TypeScope of(Code code) {
    return Objects.requireNonNull(ofCode.get(code.number()));
  }

  Typed of(Terminal terminal) {
    return terminals.get(terminal.number());
  }

  private TypeScope newScope(
      @Nullable TypeScope parent, List<? extends TypeParameterElement> open, Site site) {
    TypeScope scope = new TypeScope(types, parent, open, site);
    variables.addAll(scope.variables());
    return scope;
  }

  private Typed typeOf(Terminal terminal) {
    Usage usage = terminal.usage();
    TypeScope scope = terminal.code() == null ? of(usage) : of(terminal.code());
    return switch (terminal.role()) {
      case WRITTEN, ACCEPTED -> {
        String port = usage.definition.ports().get(terminal.index()).name();
        yield new Typed(
            Objects.requireNonNull(definitions.of(usage.definition).items().get(port)), scope);
      }
      case PARAMETER ->
          new Typed(
              types.boxed(signature(terminal).getParameterTypes().get(terminal.index())), scope);
      case RESULT -> new Typed(types.boxed(signature(terminal).getReturnType()), scope);
      case ELEMENT ->
          new Typed(
              Objects.requireNonNull(types.heldBy(signature(terminal).getReturnType())), scope);
      case TOKEN -> new Typed(types.token(terminal.site()), scope);
      case BATCHED, LIST -> wrapping(terminal, types.list());
      case ATTEMPTED, FAILED -> wrapping(terminal, types.failed(terminal.site()));
    };
  }

  private static ExecutableType signature(Terminal terminal) {
    return ((Method) Objects.requireNonNull(terminal.code()).method()).type();
  }

  private Typed wrapping(Terminal terminal, TypeElement wrapper) {
    List<? extends TypeParameterElement> item = wrapper.getTypeParameters();
    TypeScope scope =
        ofWrappers.computeIfAbsent(terminal.site(), site -> newScope(null, item, site));
    return new Typed(terminal.isSource() ? wrapper.asType() : item.get(0).asType(), scope);
  }
}
