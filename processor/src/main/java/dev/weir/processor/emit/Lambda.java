package dev.weir.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.WildcardTypeName;
import dev.weir.processor.read.Api;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * What the builder takes for an abstract function.
 *
 * @param method the type's one abstract method
 * @param declaration present if no standard interface fits
 */
record Lambda(TypeName type, String method, @Nullable TypeSpec declaration) {
  static Lambda of(Api.AbstractFunction function, GeneratedNames names) {
    Api.Signature signature = function.signature();
    if (signature.parameters().size() > 2 || !signature.thrown().isEmpty()) {
      ClassName name = names.lambdaType(function);
      return new Lambda(names.generic(name), "apply", declare(name, function, names));
    }
    List<TypeName> arguments = new ArrayList<>();
    for (TypeMirror parameter : signature.parameters()) {
      TypeName boxed = TypeName.get(parameter).box();
      arguments.add(boxed.equals(ClassName.OBJECT) ? boxed : WildcardTypeName.supertypeOf(boxed));
    }
    if (function.filter()) {
      return standard(Predicate.class, "test", arguments);
    }
    arguments.add(WildcardTypeName.subtypeOf(TypeName.get(signature.result()).box()));
    return switch (signature.parameters().size()) {
      case 0 -> standard(Supplier.class, "get", arguments);
      case 1 -> standard(Function.class, "apply", arguments);
      default -> standard(BiFunction.class, "apply", arguments);
    };
  }

  private static Lambda standard(Class<?> type, String method, List<TypeName> arguments) {
    return new Lambda(
        ParameterizedTypeName.get(ClassName.get(type), arguments.toArray(TypeName[]::new)),
        method,
        null);
  }

  private static TypeSpec declare(
      ClassName name, Api.AbstractFunction function, GeneratedNames names) {
    Api.Signature signature = function.signature();
    MethodSpec.Builder apply =
        header("apply", signature)
            .addModifiers(Modifier.ABSTRACT)
            .addJavadoc("Stands for {@code $L}.\n\n", signature.name());
    for (int i = 0; i < signature.parameters().size(); i++) {
      apply.addJavadoc("@param $L the item from input $L\n", parameter(i), i + 1);
    }
    apply.addJavadoc("@return the function's result\n");
    for (TypeMirror thrown : signature.thrown()) {
      apply.addException(TypeName.get(thrown));
      apply.addJavadoc("@throws $T to fail the connector\n", TypeName.get(thrown));
    }
    return TypeSpec.interfaceBuilder(name)
        .addModifiers(Modifier.PUBLIC)
        .addTypeVariables(names.typeVariables)
        .addJavadoc("What the builder's method {@code $L} takes.\n", function.setter().name())
        .addJavadoc(names.typeVariablesParagraph())
        .addMethod(apply.build())
        .build();
  }

  /** Begins a public method with the signature's parameters and result. */
  static MethodSpec.Builder header(String name, Api.Signature signature) {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(name)
            .addModifiers(Modifier.PUBLIC)
            .returns(TypeName.get(signature.result()));
    for (int i = 0; i < signature.parameters().size(); i++) {
      method.addParameter(TypeName.get(signature.parameters().get(i)), parameter(i));
    }
    return method;
  }

  /** Implements the abstract method by the lambda in its field or local variable. */
  static MethodSpec implement(Api.AbstractFunction function, GeneratedNames names) {
    Api.Signature signature = function.signature();
    String arguments =
        IntStream.range(0, signature.parameters().size())
            .mapToObj(Lambda::parameter)
            .collect(Collectors.joining(", "));
    return header(signature.name(), signature)
        .addAnnotation(Override.class)
        .addExceptions(signature.thrown().stream().map(TypeName::get).toList())
        .addStatement(
            "return $L.$L($L)",
            GeneratedNames.fieldOf(function),
            of(function, names).method(),
            arguments)
        .build();
  }

  private static String parameter(int index) {
    return "item" + (index + 1);
  }

  /** Returns the abstract functions of the connector's own interface. */
  static List<Api.AbstractFunction> ownFunctions(Api api) {
    return api.code().stream()
        .filter(code -> code instanceof Api.AbstractFunction function && function.own())
        .map(Api.AbstractFunction.class::cast)
        .toList();
  }
}
