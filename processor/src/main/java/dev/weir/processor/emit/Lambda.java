package dev.weir.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.WildcardTypeName;
import dev.weir.processor.read.api.Api;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * What the builder takes for an abstract function.
 *
 * @param method the type's one abstract method
 * @param declaration present if no standard interface fits
 * @param standard the standard interface that a declared one extends, if there is one
 */
record Lambda(
    TypeName type, String method, @Nullable TypeSpec declaration, @Nullable Lambda standard) {
  static Lambda of(Api.AbstractFunction function, GeneratedNames names) {
    Api.Signature signature = function.signature();
    boolean fits = signature.parameters().size() <= 2 && signature.thrown().isEmpty();
    if (fits && !isStage(function)) {
      return standard(function, true);
    }
    ClassName name = names.lambdaType(function);
    String method = fits ? "call" : "apply";
    TypeSpec.Builder declaration = declare(name, method, function, names);
    if (fits) {
      extend(declaration, method, function);
    }
    return new Lambda(
        names.generic(name), method, declaration.build(), fits ? standard(function, true) : null);
  }

  static boolean isStage(Api.AbstractFunction function) {
    return function.purpose() == Api.Purpose.STAGE
        || function.purpose() == Api.Purpose.UNDECLARED_STAGE;
  }

  static boolean isVoid(Api.Signature signature) {
    return signature.result().getKind() == TypeKind.VOID;
  }

  private static Lambda standard(Api.AbstractFunction function, boolean wildcards) {
    Api.Signature signature = function.signature();
    List<TypeName> arguments = new ArrayList<>();
    for (TypeMirror parameter : signature.parameters()) {
      TypeName boxed = TypeName.get(parameter).box();
      arguments.add(
          !wildcards || boxed.equals(ClassName.OBJECT)
              ? boxed
              : WildcardTypeName.supertypeOf(boxed));
    }
    if (function.purpose() == Api.Purpose.FILTER) {
      return standard(Predicate.class, "test", arguments);
    } else if (function.purpose() == Api.Purpose.PARTITION) {
      return standard(ToIntFunction.class, "applyAsInt", arguments);
    } else if (isVoid(signature)) {
      return standard(Consumer.class, "accept", arguments);
    }
    TypeName result = TypeName.get(signature.result()).box();
    arguments.add(wildcards ? WildcardTypeName.subtypeOf(result) : result);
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
        null,
        null);
  }

  /**
   * Makes a stage's interface a subtype of the standard one. The builder can then take either, and
   * a lambda is not ambiguous.
   */
  private static void extend(
      TypeSpec.Builder declaration, String method, Api.AbstractFunction function) {
    Api.Signature signature = function.signature();
    Lambda standard = standard(function, false);
    declaration
        .addSuperinterface(standard.type())
        .addMethod(
            MethodSpec.methodBuilder(standard.method())
                .addAnnotation(Override.class)
                .addModifiers(Modifier.PUBLIC, Modifier.DEFAULT)
                .returns(isVoid(signature) ? TypeName.VOID : TypeName.get(signature.result()).box())
                .addParameter(TypeName.get(signature.parameters().get(0)).box(), parameter(0))
                .addCode(delegate(function, method))
                .build());
  }

  private static TypeSpec.Builder declare(
      ClassName name, String method, Api.AbstractFunction function, GeneratedNames names) {
    Api.Signature signature = function.signature();
    MethodSpec.Builder apply =
        header(method, signature)
            .addModifiers(Modifier.ABSTRACT)
            .addJavadoc("Stands for {@code $L}.\n\n", signature.name());
    for (int i = 0; i < signature.parameters().size(); i++) {
      apply.addJavadoc("@param $L the item from input $L\n", parameter(i), i + 1);
    }
    if (!isVoid(signature)) {
      apply.addJavadoc("@return the function's result\n");
    }
    for (TypeMirror thrown : signature.thrown()) {
      apply.addException(TypeName.get(thrown));
      apply.addJavadoc(
          "@throws $T $L\n",
          TypeName.get(thrown),
          isStage(function) ? "if the item fails" : "to fail the connector");
    }
    if (function.purpose() == Api.Purpose.UNDECLARED_STAGE) {
      apply.addException(InterruptedException.class);
      apply.addJavadoc(
          "@throws $T if it is interrupted while it blocks\n", InterruptedException.class);
    }
    return TypeSpec.interfaceBuilder(name)
        .addModifiers(Modifier.PUBLIC)
        .addTypeVariables(names.typeVariables)
        .addJavadoc("What the builder's method {@code $L} takes.\n", function.setter().name())
        .addJavadoc(names.typeVariablesParagraph())
        .addMethod(apply.build());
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
    String field = GeneratedNames.fieldOf(function);
    MethodSpec.Builder method =
        header(signature.name(), signature)
            .addAnnotation(Override.class)
            .addExceptions(signature.thrown().stream().map(TypeName::get).toList());
    if (!function.families().isEmpty()) {
      method
          .beginControlFlow("if ($L == null)", field)
          .addStatement(
              "throw new $T($S)",
              IllegalStateException.class,
              signature.name() + "() was supplied only for single indices, so it can't be called")
          .endControlFlow();
    }
    return method.addCode(delegate(function, field + "." + of(function, names).method())).build();
  }

  /** Returns the body of a method that hands its parameters on to the lambda. */
  private static CodeBlock delegate(Api.AbstractFunction function, String target) {
    Api.Signature signature = function.signature();
    String arguments =
        IntStream.range(0, signature.parameters().size())
            .mapToObj(Lambda::parameter)
            .collect(Collectors.joining(", "));
    CodeBlock call =
        CodeBlock.builder()
            .addStatement("$L$L($L)", isVoid(signature) ? "" : "return ", target, arguments)
            .build();
    if (function.purpose() != Api.Purpose.UNDECLARED_STAGE) {
      return call;
    }
    return CodeBlock.builder()
        .beginControlFlow("try")
        .add(call)
        .nextControlFlow("catch ($T e)", InterruptedException.class)
        .addStatement("$T.currentThread().interrupt()", Thread.class)
        .addStatement(
            "throw new $T($S, e)",
            IllegalStateException.class,
            signature.name() + "() was interrupted")
        .endControlFlow()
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
