package dev.weir.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import dev.weir.processor.read.Api;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The names of a generated class and of its members, chosen so that none hides a user's type. */
final class GeneratedNames {
  static final ClassName ENGINE = ClassName.get("dev.weir.spi", "Engine");
  static final ClassName SETTINGS = ClassName.get("dev.weir.spi", "Settings");

  final ClassName connector;
  final ClassName builder;
  final List<TypeVariableName> typeVariables;

  private final NameAllocator nested = new NameAllocator();
  private final Map<Integer, ClassName> lambdaTypes = new HashMap<>();

  GeneratedNames(Api api) {
    ClassName declared = ClassName.get(api.type());
    connector =
        ClassName.get(declared.packageName(), "Weir" + String.join("_", declared.simpleNames()));
    typeVariables = api.type().getTypeParameters().stream().map(TypeVariableName::get).toList();
    nested.newName(connector.simpleName());
    api.unqualifiedNames().forEach(nested::newName);
    builder = newNested("Builder");
  }

  ClassName newNested(String suggestion) {
    return connector.nestedClass(nested.newName(suggestion));
  }

  /** Returns the name of the interface for a function that no standard one fits. */
  ClassName lambdaType(Api.AbstractFunction function) {
    return lambdaTypes.computeIfAbsent(
        function.number(), unused -> newNested(capitalize(function.setter().name()) + "Function"));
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

  // A variable obscures a type or package of the same name, so none has a user's name alone.

  static String fieldOf(Api.PortMethod port) {
    return port.name() + (port.list() ? "Ports" : "Port");
  }

  static String fieldOf(Api.AbstractFunction function) {
    return function.signature().name() + "Function";
  }

  static String capitalize(String name) {
    int first = name.codePointAt(0);
    return Character.toString(Character.toUpperCase(first))
        + name.substring(Character.charCount(first));
  }
}
