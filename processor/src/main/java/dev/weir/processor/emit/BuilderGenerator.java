package dev.weir.processor.emit;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.WildcardTypeName;
import dev.weir.planner.declare.BufferDefinition.Knob;
import dev.weir.processor.read.api.Api;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.ThreadFactory;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import javax.lang.model.element.Modifier;

/** Writes a connector's builder, which hands all that it is given to the runtime's settings. */
final class BuilderGenerator {
  private final Api api;
  private final GeneratedNames names;
  private final TypeSpec.Builder builder;

  BuilderGenerator(Api api, GeneratedNames names) {
    this.api = api;
    this.names = names;
    this.builder = TypeSpec.classBuilder(names.builder);
  }

  TypeSpec generate() {
    builder
        .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
        .addTypeVariables(names.typeVariables)
        .addJavadoc("Collects what the connector needs, and builds it.\n")
        .addJavadoc(names.typeVariablesParagraph())
        .addField(
            FieldSpec.builder(RuntimeTypes.SETTINGS, "settings", Modifier.PRIVATE, Modifier.FINAL)
                .initializer("new $T()", RuntimeTypes.SETTINGS)
                .build())
        .addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build());
    api.parameters().forEach(this::addParameter);
    for (Api.Code code : api.code()) {
      if (code instanceof Api.AbstractFunction function) {
        addFunction(function);
      } else if (code instanceof Api.Body body) {
        addComponent(body);
      }
    }
    api.adjustments().forEach(this::addAdjustment);
    if (api.timed()) {
      new Setter("clock", List.of(), "Makes time move only when a test says so.")
          .parameter(RuntimeTypes.MANUAL_CLOCK, "clock", "what delays, throttles and batches go by")
          .add("settings.clock(clock)");
    }
    boolean staged = api.adjustments().stream().anyMatch(a -> a.knob() == Knob.THREADS);
    new Setter(
            "threadFactory",
            List.of(),
            "Sets what makes the components' " + (staged ? "and stages' threads." : "threads."))
        .parameter(
            ClassName.get(ThreadFactory.class),
            "factory",
            "called once for each " + (staged ? "thread" : "replica"))
        .add("settings.threadFactory(factory)");
    new Setter("onLoss", List.of(), "Sets what receives each item that a lossy channel drops.")
        .parameter(
            ParameterizedTypeName.get(Consumer.class, Object.class),
            "handler",
            "receives the items")
        .add("settings.onLoss(handler)");
    return builder
        .addMethod(
            MethodSpec.methodBuilder("build")
                .addModifiers(Modifier.PUBLIC)
                .returns(names.generic(names.connector))
                .addJavadoc("Builds the connector, and starts its components.\n\n")
                .addJavadoc("@return the running connector, which the caller must close\n")
                .addStatement("return new $T$L(this)", names.connector, names.diamond())
                .build())
        .build();
  }

  private void addParameter(Api.Parameter parameter) {
    new Setter(
            parameter.name(),
            List.of(),
            "Picks the parameter {@code " + parameter.name() + "}. Required.")
        .parameter(
            TypeName.INT,
            "value",
            parameter.max() == Integer.MAX_VALUE
                ? "at least " + parameter.min()
                : "from " + parameter.min() + " to " + parameter.max())
        .add(
            "settings.size($S, value, $L, $L)", parameter.name(), parameter.min(), parameter.max());
  }

  private void addFunction(Api.AbstractFunction function) {
    Lambda lambda = Lambda.of(function, names);
    Api.BuilderMethod method = function.setter();
    String what = "the function {@code " + function.signature().name() + "}";
    String all =
        "Supplies " + what + (function.families().isEmpty() ? ". Required." : " for every index.");
    Setter setter = functionSetter(function, lambda.type(), method.indices(), all);
    if (function.own()) {
      String field = GeneratedNames.fieldOf(function);
      builder.addField(lambda.type(), field, Modifier.PRIVATE);
      setter.add("settings.set($S, function);\n$L = function", method.name(), field);
    } else {
      setter.add("settings.set($S, function$L)", method.name(), setter.indexArguments);
      addByIndex(method, lambda.type(), what);
    }
    addAdapter(function, lambda, method.indices(), all);
    for (List<String> indices : function.families()) {
      String summary = "Supplies " + what + " for one member of the family.";
      Setter one = functionSetter(function, lambda.type(), indices, summary);
      one.add("settings.set($S, function$L)", method.name(), one.indexArguments);
      addAdapter(function, lambda, indices, summary);
    }
  }

  private Setter functionSetter(
      Api.AbstractFunction function, TypeName type, List<String> indices, String summary) {
    return new Setter(function.setter().name(), indices, summary)
        .parameter(
            type,
            "function",
            Lambda.isStage(function)
                ? "runs once for each item, on the stage's threads, and may block"
                : "runs inside steps, so it should be quick and free of side effects");
  }

  /**
   * Lets a stage take a standard function too. A lambda picks the narrower type, which may block.
   */
  private void addAdapter(
      Api.AbstractFunction function, Lambda lambda, List<String> indices, String summary) {
    Lambda standard = lambda.standard();
    if (standard != null) {
      String name = function.setter().name();
      Setter setter = functionSetter(function, standard.type(), indices, summary);
      setter.add(
          "$T adapted = $T.requireNonNull(function, $S)::$L;\n$L($L)",
          lambda.type(),
          Objects.class,
          name,
          standard.method(),
          name,
          (setter.indexArguments + ", adapted").substring(2));
    }
  }

  private void addComponent(Api.Body body) {
    TypeName type = TypeName.get(body.component());
    Api.BuilderMethod method = body.setter();
    String what = "the component {@code " + method.name() + "}";
    Setter single =
        new Setter(method.name(), method.indices(), "Supplies " + what + ", to run on one thread.");
    single
        .parameter(type, "component", "the instance")
        .add("settings.set($S, component$L)", method.name(), single.indexArguments);
    Setter several =
        new Setter(
            method.name(),
            method.indices(),
            "Supplies replicas of " + what + ", which share its ports.");
    several
        .parameter(TypeName.INT, "replicas", "how many threads run it")
        .parameter(byIndex(type), "factory", "gives the instance for each replica, counted from 0")
        .add("settings.replicas($S, replicas, factory$L)", method.name(), several.indexArguments);
    addByIndex(method, type, what);
  }

  private void addByIndex(Api.BuilderMethod method, TypeName value, String what) {
    if (method.indices().isEmpty()) {
      return;
    }
    TypeName curried = value;
    for (int i = 0; i < method.indices().size(); i++) {
      curried = byIndex(curried);
    }
    new Setter(method.name(), List.of(), "Supplies " + what + " for every index.")
        .parameter(
            curried,
            "byIndex",
            "takes {@code " + String.join("}, then {@code ", method.indices()) + "}")
        .add("settings.setEach($S, byIndex)", method.name());
  }

  private static TypeName byIndex(TypeName result) {
    return ParameterizedTypeName.get(
        ClassName.get(IntFunction.class), WildcardTypeName.subtypeOf(result));
  }

  private void addAdjustment(Api.Adjustment adjustment) {
    String buffer = adjustment.buffer();
    boolean family = !adjustment.families().isEmpty();
    addAdjustment(
        adjustment, List.of(), family ? "every " + buffer + " of the family" : "the " + buffer);
    for (List<String> indices : adjustment.families()) {
      addAdjustment(adjustment, indices, "one " + buffer + " of the family");
    }
  }

  private void addAdjustment(Api.Adjustment adjustment, List<String> indices, String buffer) {
    String name = adjustment.name();
    String value = adjustment.knob().name().toLowerCase(Locale.ROOT);
    String what =
        switch (adjustment.knob()) {
          case THREADS -> "number of threads";
          case WITHIN -> "longest wait";
          default -> value;
        };
    Setter setter =
        new Setter(name, indices, "Replaces the declared " + what + " of " + buffer + ".");
    TypeName duration = ClassName.get(Duration.class);
    switch (adjustment.knob()) {
      case CAPACITY, SIZE, THREADS ->
          setter
              .parameter(TypeName.INT, value, "at least 1")
              .add("settings.capacity($S, $L$L)", name, value, setter.indexArguments);
      case DELAY, WITHIN ->
          setter
              .parameter(duration, value, "zero or longer")
              .add("settings.time($S, $L$L)", name, value, setter.indexArguments);
      case RATE ->
          setter
              .parameter(TypeName.INT, "permits", "the most items in any span, at least 1")
              .parameter(duration, "per", "the span, zero or longer")
              .add("settings.rate($S, permits, per$L)", name, setter.indexArguments);
    }
  }

  /** A method that returns the builder. Its first parameters are indices. */
  private final class Setter {
    private final MethodSpec.Builder method;

    /** The indices, each after a comma. */
    final String indexArguments;

    Setter(String name, List<String> indices, String summary) {
      method =
          MethodSpec.methodBuilder(name)
              .addModifiers(Modifier.PUBLIC)
              .returns(names.generic(names.builder))
              .addJavadoc("$L\n\n", summary);
      NameAllocator variables = new NameAllocator();
      List.of(
              "settings",
              "function",
              "component",
              "replicas",
              "factory",
              "capacity",
              "threads",
              "size",
              "permits",
              "per",
              "delay",
              "within",
              "adapted")
          .forEach(variables::newName);
      StringBuilder arguments = new StringBuilder();
      for (String index : indices) {
        String variable = variables.newName(index);
        parameter(TypeName.INT, variable, "the index {@code " + index + "}");
        arguments.append(", ").append(variable);
      }
      indexArguments = arguments.toString();
    }

    Setter parameter(TypeName type, String name, String description) {
      method.addParameter(type, name).addJavadoc("@param $L $L\n", name, description);
      return this;
    }

    void add(String statements, Object... arguments) {
      method
          .addJavadoc("@return this builder\n")
          .addCode(statements + ";\nreturn this;\n", arguments);
      builder.addMethod(method.build());
    }
  }
}
