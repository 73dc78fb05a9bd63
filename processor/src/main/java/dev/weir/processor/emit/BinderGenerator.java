package dev.weir.processor.emit;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.weir.planner.graph.Spelling;
import dev.weir.processor.read.api.Api;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;

/** Writes the methods through which the engine calls the user's functions and components. */
final class BinderGenerator {

  private final Api api;
  private final GeneratedNames names;
  private final NameAllocator methodNames = new NameAllocator();
  private final Map<Api.Part, MethodSpec> factories = new LinkedHashMap<>();

  BinderGenerator(Api api, GeneratedNames names) {
    this.api = api;
    this.names = names;
  }

  /** Returns the method {@code bind}, and those that it needs; none if there is no code. */
  List<MethodSpec> generate() {
    if (api.code().isEmpty()) {
      return List.of();
    }
    MethodSpec.Builder bind =
        MethodSpec.methodBuilder("bind")
            .addModifiers(Modifier.PRIVATE)
            .returns(RuntimeTypes.INVOCATION)
            .addParameter(int.class, "function")
            .addParameter(RuntimeTypes.SCOPE, "scope");
    CodeBlock unknown =
        CodeBlock.of(
            "throw new $T($S + function);\n", IllegalArgumentException.class, "no function ");

    if (api.code().stream().anyMatch(BinderGenerator::castsUnchecked)) {
      bind.addJavadoc(
              "The casts are safe, since Weir has checked which items can reach each call.\n")
          .addAnnotation(
              AnnotationSpec.builder(SuppressWarnings.class)
                  .addMember("value", "$S", "unchecked")
                  .build());
    }
    bind.addCode("return switch (function) {\n$>");
    api.code().forEach(code -> bind.addCode("case $L -> $L", code.number(), invocation(code)));
    bind.addCode("default -> $L$<};\n", unknown);
    return Stream.concat(Stream.of(bind.build()), factories.values().stream()).toList();
  }

  private CodeBlock invocation(Api.Code code) {
    Api.Signature signature = code.signature();
    if (code instanceof Api.Body body) {
      CodeBlock receiver =
          body.isStatic()
              ? names.receiver(
                  ClassName.get((TypeElement) ((DeclaredType) body.component()).asElement()))
              : CodeBlock.of("(($T) arguments[0])", TypeName.get(body.component()));
      return statement(
          CodeBlock.of("$L.$L($L)", receiver, signature.name(), arguments(signature, 1)));
    }
    if (code instanceof Api.AbstractFunction function) {
      CodeBlock receiver = CodeBlock.of("$L", GeneratedNames.fieldOf(function));
      return CodeBlock.of(
          "{\n$>$Lyield $L$<}\n",
          fetch(function),
          call(receiver, Lambda.of(function, names).method(), signature));
    }
    if (code instanceof Api.DefaultFunction function && function.part() != null) {
      Api.Part part = function.part();
      return CodeBlock.of(
          "{\n$>$T part = $N(scope);\nyield $L$<}\n",
          TypeName.get(part.type()),
          factories.computeIfAbsent(part, this::factory),
          call(CodeBlock.of("part"), signature.name(), signature));
    }
    CodeBlock receiver =
        code instanceof Api.StaticFunction function
            ? names.receiver(ClassName.get(function.owner()))
            : CodeBlock.of("this");
    return call(receiver, signature.name(), signature);
  }

  private static CodeBlock call(CodeBlock receiver, String method, Api.Signature signature) {
    CodeBlock call = CodeBlock.of("$L.$L($L)", receiver, method, arguments(signature, 0));
    return Lambda.isVoid(signature) ? statement(call) : CodeBlock.of("arguments -> $L;\n", call);
  }

  private static CodeBlock statement(CodeBlock call) {
    return CodeBlock.of("arguments -> {\n$>$L;\nreturn null;\n$<};\n", call);
  }

  /** Tells whether the code is called with a cast that the JVM can't check. */
  private static boolean castsUnchecked(Api.Code code) {
    return (code instanceof Api.Body body && !body.isStatic() && !isReifiable(body.component()))
        || !code.signature().parameters().stream().allMatch(BinderGenerator::isReifiable);
  }

  private static boolean isReifiable(TypeMirror type) {
    return switch (type.getKind()) {
      case TYPEVAR -> false;
      case ARRAY -> isReifiable(((ArrayType) type).getComponentType());
      case DECLARED ->
          ((DeclaredType) type).getTypeArguments().isEmpty()
              && isReifiable(((DeclaredType) type).getEnclosingType());
      default -> true;
    };
  }

  private CodeBlock fetch(Api.AbstractFunction function) {
    return CodeBlock.of(
        "$T $L = scope.get($S);\n",
        Lambda.of(function, names).type(),
        GeneratedNames.fieldOf(function),
        function.setter().name());
  }

  /** Casts each argument to its parameter's exact type, which also picks among overloads. */
  private static CodeBlock arguments(Api.Signature signature, int first) {
    List<CodeBlock> arguments = new ArrayList<>();
    for (TypeMirror parameter : signature.parameters()) {
      TypeName type = TypeName.get(parameter);
      CodeBlock cast =
          type.equals(ClassName.OBJECT) ? CodeBlock.of("") : CodeBlock.of("($T) ", type);
      arguments.add(CodeBlock.of("$Larguments[$L]", cast, first + arguments.size()));
    }
    return CodeBlock.join(arguments, ",$W");
  }

  /** Returns a method that makes the object on which a part's default methods run. */
  private MethodSpec factory(Api.Part part) {
    TypeName type = TypeName.get(part.type());
    MethodSpec.Builder factory =
        MethodSpec.methodBuilder(methodNames.newName("new" + Spelling.capitalize(part.label())))
            .addModifiers(Modifier.PRIVATE)
            .returns(type)
            .addParameter(RuntimeTypes.SCOPE, "scope");
    TypeSpec.Builder object = TypeSpec.anonymousClassBuilder("").addSuperinterface(type);
    for (Api.AbstractFunction function : part.functions()) {
      factory.addCode(fetch(function));
      object.addMethod(Lambda.implement(function, names));
    }
    for (Api.Signature unused : part.unused()) {
      object.addMethod(
          Lambda.header(unused.name(), unused)
              .addAnnotation(Override.class)
              .addStatement(
                  "throw new $T($S)",
                  UnsupportedOperationException.class,
                  "a function of a part can't call " + unused.name() + "()")
              .build());
    }
    return factory.addCode("return $L;\n", object.build()).build();
  }
}
