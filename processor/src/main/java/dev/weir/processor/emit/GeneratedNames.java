package dev.weir.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import dev.weir.planner.graph.Spelling;
import dev.weir.processor.read.api.Api;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The names of a generated class and of its members, chosen so that none hides a user's type. */
final class GeneratedNames {

  final ClassName connector;
  final ClassName builder;
  final List<TypeVariableName> typeVariables;

  private final Set<String> inherited;
  private final NameAllocator nested = new NameAllocator();
  private final Map<Integer, ClassName> lambdaTypes = new HashMap<>();

  GeneratedNames(Api api) {
    connector = ClassName.get(ClassName.get(api.type()).packageName(), api.className());
    typeVariables = api.type().getTypeParameters().stream().map(TypeVariableName::get).toList();
    inherited = api.inheritedNames();
    nested.newName(connector.simpleName());
    api.unqualifiedNames().forEach(nested::newName);
    builder = newNested("Builder");
  }

  /** Returns a new name for the class of one size, which no inherited constant obscures. */
  ClassName layout(String size) {
    ClassName name;
    do {
      name = newNested("Layout" + size);
    } while (inherited.contains(name.simpleName()));
    return name;
  }

  /** Returns a class as the receiver of a static call, in full if a constant would obscure it. */
  CodeBlock receiver(ClassName type) {
    return inherited.contains(type.topLevelClassName().simpleName())
        ? CodeBlock.of("$L", type.canonicalName())
        : CodeBlock.of("$T", type);
  }

  private ClassName newNested(String suggestion) {
    return connector.nestedClass(nested.newName(suggestion));
  }

  /** Returns the name of the interface for a function that no standard one fits. */
  ClassName lambdaType(Api.AbstractFunction function) {
    return lambdaTypes.computeIfAbsent(
        function.number(),
        unused -> newNested(Spelling.capitalize(function.setter().name()) + "Function"));
  }

  /** Returns a generated class with the connector's type variables as its arguments. */
  TypeName generic(ClassName type) {
    return typeVariables.isEmpty()
        ? type
        : ParameterizedTypeName.get(type, typeVariables.toArray(TypeName[]::new));
  }

  String diamond() {
    return typeVariables.isEmpty() ? "" : "<>";
  }

  /** Returns Javadoc's {@code @param} lines for the type variables. */
  CodeBlock typeVariablesJavadoc() {
    return typeVariables.stream()
        .map(
            variable ->
                CodeBlock.of("@param <$L> as in the connector's interface\n", variable.name()))
        .collect(CodeBlock.joining(""));
  }

  /** Returns the same as the end of a type's Javadoc, after an empty line if there are any. */
  CodeBlock typeVariablesParagraph() {
    return CodeBlock.of(typeVariables.isEmpty() ? "$L" : "\n$L", typeVariablesJavadoc());
  }

  // A variable obscures a type or package of the same name, so none has a user's name alone.

  static String fieldOf(Api.PortMethod port) {
    return port.name() + (port.list() ? "Ports" : "Port");
  }

  static String fieldOf(Api.AbstractFunction function) {
    return function.signature().name() + "Function";
  }
}
