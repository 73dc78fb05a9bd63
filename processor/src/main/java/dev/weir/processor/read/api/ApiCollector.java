package dev.weir.processor.read.api;

import dev.weir.planner.declare.BufferDefinition.Knob;
import dev.weir.planner.declare.Definition;
import dev.weir.planner.declare.Definition.ChannelDefinition;
import dev.weir.planner.declare.Definition.PortDefinition;
import dev.weir.planner.declare.Limits;
import dev.weir.planner.declare.Names;
import dev.weir.planner.declare.Problems;
import dev.weir.planner.declare.Site;
import dev.weir.planner.expand.Usage;
import dev.weir.planner.expand.Usage.Code;
import dev.weir.planner.expand.Usage.UsedChannel;
import dev.weir.planner.expand.UsageTree;
import dev.weir.processor.read.parse.Definitions;
import dev.weir.processor.read.source.Declared;
import dev.weir.processor.read.source.JavaNames;
import dev.weir.processor.read.source.JavaTypes;
import dev.weir.processor.read.source.Method;
import dev.weir.processor.read.source.Mirror;
import dev.weir.processor.read.types.Scopes;
import dev.weir.processor.read.types.TypeScope;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Gathers a connector's {@link Api}, and checks that generated code can have and name it all. */
public final class ApiCollector {
  private static final Set<String> BUILDER_METHODS = Set.of("build", "onLoss", "threadFactory");

  private final JavaTypes types;
  private final Problems problems;
  private final Definitions definitions;
  private final Scopes scopes;
  private final UsageTree tree;
  private final PackageElement home;
  private final LintCollector lints;
  private final boolean timed;
  private final Map<String, Site> builderMethods = new HashMap<>();
  private final List<Api.Adjustment> adjustments = new ArrayList<>();
  private final List<Api.Code> code = new ArrayList<>();
  private final Set<String> inheritedNames = new TreeSet<>();
  private final Set<String> unqualifiedNames = new TreeSet<>();

  public ApiCollector(
      JavaTypes types, Definitions definitions, UsageTree tree, Scopes scopes, Problems problems) {
    this.types = types;
    this.definitions = definitions;
    this.tree = tree;
    this.scopes = scopes;
    this.problems = problems;
    TypeElement type = Declared.typeOf(tree.connector());
    this.home = types.packageOf(type);
    this.lints = new LintCollector(types, type);
    this.timed =
        tree.usages().stream()
            .flatMap(usage -> usage.channels.stream())
            .map(channel -> channel.definition().buffer())
            .anyMatch(buffer -> buffer != null && buffer.isTimed());
  }

  /** Collects, once the type variables have their values. */
  public Api collect() {
    Definition.OfConnector definition = tree.connector();
    TypeElement type = Declared.typeOf(definition);
    Site site = Declared.site(type);
    noteWritten(type.asType());
    noteImplemented(type);
    for (TypeParameterElement variable : type.getTypeParameters()) {
      unqualifiedNames.add(variable.getSimpleName().toString());
      variable.getBounds().forEach(bound -> nameable(bound, site));
    }
    List<Api.Parameter> parameters = new ArrayList<>();
    for (Definition.Ranged ranged : definition.ranged()) {
      claim(ranged.name(), List.of(), ranged.site());
      parameters.add(new Api.Parameter(ranged.name(), ranged.min(), ranged.max()));
    }
    Map<String, Method> methods = new HashMap<>();
    definitions.of(type).otherMethods().forEach(method -> methods.put(method.name(), method));
    List<Api.PortMethod> ports = new ArrayList<>();
    for (PortDefinition port : definition.ports()) {
      TypeMirror declared = Objects.requireNonNull(methods.get(port.name())).type().getReturnType();
      ports.add(
          new Api.PortMethod(
              port.name(), nameable(declared, port.site()), port.kind(), port.size() != null));
    }
    tree.usages().forEach(this::add);
    if (ports.size() + adjustments.size() + code.size() > Limits.MEMBERS) {
      problems.add(
          site,
          "limit",
          "the connector has more than the limit of %s port methods, functions, components and named fifos; declare families with each"
              .formatted(Limits.MEMBERS));
    }
    code.sort(Comparator.comparingInt(Api.Code::number));
    return new Api(
        type,
        ports,
        parameters,
        adjustments,
        timed,
        code,
        inheritedNames,
        unqualifiedNames,
        lints.keys(),
        methods.containsKey("coordinator"));
  }

  private void add(Usage usage) {
    if (usage.definition instanceof Definition.OfComponent) {
      usage.code.forEach(body -> addBody(usage, body));
    } else {
      addAdjustments(usage);
      addFunctions(usage);
    }
  }

  private void addAdjustments(Usage usage) {
    // The stages on one method share its builder methods.
    Map<Object, List<UsedChannel>> named = new LinkedHashMap<>();
    for (UsedChannel channel : usage.channels) {
      if (!channel.name().isEmpty()) {
        Object owner = channel.function() == null ? channel.site() : channel.function().method();
        named.computeIfAbsent(owner, unused -> new ArrayList<>()).add(channel);
      }
    }
    for (List<UsedChannel> channels : named.values()) {
      ChannelDefinition first = channels.get(0).definition();
      Site site =
          first.function() == null
              ? usage.locate(first.annotation().site("name"))
              : channels.get(0).site();
      String buffer = first.annotation().kind().toLowerCase(Locale.ROOT);
      for (Knob knob : Objects.requireNonNull(first.buffer()).knobs()) {
        String name = claim(knob.method(channels.get(0).name()), List.of(), site).name();
        adjustments.add(new Api.Adjustment(name, knob, buffer, families(usage, channels.stream())));
      }
    }
  }

  /** Returns the indices around some channels, once for each number of them but none. */
  private static List<List<String>> families(Usage usage, Stream<UsedChannel> channels) {
    Map<Integer, List<String>> byLength = new TreeMap<>();
    channels
        .map(channel -> usage.indicesWith(channel.definition().each()))
        .filter(indices -> !indices.isEmpty())
        .forEach(indices -> byLength.putIfAbsent(indices.size(), indices));
    return List.copyOf(byLength.values());
  }

  private void addBody(Usage usage, Code body) {
    Site site = usage.place();
    Method method = (Method) body.method();
    TypeMirror component = ownType(usage);
    if (!method.is(Modifier.PRIVATE) && !types.allows(method.element(), home)) {
      problems.add(
          site,
          "access",
          "%s() of %s is not public, so generated code in another package can't run it; make it public"
              .formatted(method.name(), usage.definition.type().ownerName()));
    }
    code.add(
        new Api.Body(
            body.number(),
            signature(usage, method, scopes.of(body), false),
            claim(usage.prefix, usage.indices, site),
            component,
            method.is(Modifier.STATIC)));
  }

  private void addFunctions(Usage usage) {
    TypeElement type = Declared.typeOf(usage.definition);
    List<Api.AbstractFunction> lambdas = new ArrayList<>();
    List<Code> defaults = new ArrayList<>();
    for (Code function : usage.code) {
      Method method = (Method) function.method();
      if (method.is(Modifier.ABSTRACT)) {
        lambdas.add(lambda(usage, function, method));
      } else if (method.is(Modifier.STATIC)) {
        requireNameable(usage, type.asType());
        Api.Signature signature = signature(usage, method, scopes.of(function), false);
        code.add(new Api.StaticFunction(function.number(), signature, type));
      } else {
        defaults.add(function);
      }
    }
    code.addAll(lambdas);
    Api.Part part = usage.use == null || defaults.isEmpty() ? null : part(usage, lambdas);
    for (Code function : defaults) {
      Api.Signature signature =
          signature(usage, (Method) function.method(), scopes.of(function), false);
      code.add(new Api.DefaultFunction(function.number(), signature, part));
    }
  }

  private Api.AbstractFunction lambda(Usage usage, Code function, Method method) {
    boolean own = usage.use == null;
    Api.Signature signature = signature(usage, method, scopes.of(function), true);
    String name = Names.prefixed(usage.prefix, method.name());
    return new Api.AbstractFunction(
        function.number(),
        signature,
        claim(name, usage.indices, usage.locate(method.site())),
        purpose(method, signature),
        own,
        families(usage, usage.channels.stream().filter(c -> own && function.equals(c.function()))));
  }

  private Api.Purpose purpose(Method method, Api.Signature signature) {
    if (Mirror.isPresent(method.element(), "Stage")) {
      boolean declared =
          signature.thrown().stream()
              .anyMatch(thrown -> types.isAssignable(types.interruption(), thrown));
      return declared ? Api.Purpose.STAGE : Api.Purpose.UNDECLARED_STAGE;
    } else if (Mirror.isPresent(method.element(), "Filter")) {
      return Api.Purpose.FILTER;
    }
    return Mirror.isPresent(method.element(), "Partition")
        ? Api.Purpose.PARTITION
        : Api.Purpose.VALUE;
  }

  private Api.Part part(Usage usage, List<Api.AbstractFunction> lambdas) {
    noteImplemented(Declared.typeOf(usage.definition));
    List<Api.Signature> unused =
        definitions.of(usage.definition).otherMethods().stream()
            .filter(method -> !JavaNames.OBJECT_METHODS.contains(method.name()))
            .map(method -> signature(usage, method, scopes.of(usage), true))
            .toList();
    return new Api.Part(usage.label, ownType(usage), lambdas, unused);
  }

  private TypeMirror ownType(Usage usage) {
    TypeMirror type = scopes.of(usage).resolve(Declared.typeOf(usage.definition).asType());
    requireNameable(usage, type);
    return type;
  }

  private void requireNameable(Usage usage, TypeMirror type) {
    TypeElement element = Declared.typeOf(usage.definition);
    // A type that is private has an error of its own.
    if (types.hiddenIn(types.erasure(type), types.packageOf(element)) == null) {
      nameable(type, usage.place());
    }
  }

  /** Resolves a signature. A call names only the parameters' types; a declaration names all. */
  private Api.Signature signature(Usage usage, Method method, TypeScope scope, boolean declared) {
    Site site = usage.locate(method.site());
    lints.used(method.element());
    ExecutableType type = method.type();
    TypeMirror result = scope.resolve(type.getReturnType());
    List<TypeMirror> thrown =
        type.getThrownTypes().stream().map(scope::resolve).filter(types::isChecked).toList();
    if (declared) {
      nameable(result, site);
      thrown.forEach(exception -> nameable(exception, site));
    }
    List<TypeMirror> parameters =
        type.getParameterTypes().stream().map(p -> nameable(scope.resolve(p), site)).toList();
    return new Api.Signature(method.name(), parameters, result, thrown);
  }

  /** Returns a type that generated code will write out, and reports it if that code can't. */
  private TypeMirror nameable(TypeMirror type, Site site) {
    noteWritten(type);
    TypeElement hidden = types.hiddenIn(type, home);
    if (hidden != null) {
      boolean local = types.packageOf(hidden).equals(home);
      problems.add(
          site,
          "access",
          "generated code can't name %s; %s"
              .formatted(
                  hidden.getQualifiedName(),
                  local
                      ? "remove \"private\" from it and the classes around it"
                      : "make it public, in a package that its module exports"));
    }
    return type;
  }

  private void noteWritten(TypeMirror type) {
    lints.written(type);
    JavaTypes.mentionedIn(type)
        .filter(part -> part.getKind() == TypeKind.DECLARED)
        .map(JavaTypes::elementOf)
        .filter(element -> types.packageOf(element).isUnnamed())
        .forEach(
            element ->
                unqualifiedNames.add(Names.words(element.getQualifiedName().toString()).get(0)));
  }

  private void noteImplemented(TypeElement type) {
    lints.implemented(type);
    for (TypeMirror supertype : types.hierarchy(type.asType())) {
      JavaTypes.elementOf(supertype).getEnclosedElements().stream()
          .filter(member -> !(member instanceof ExecutableElement))
          .forEach(member -> inheritedNames.add(member.getSimpleName().toString()));
    }
  }

  /** Takes a name for a method of the builder. */
  private Api.BuilderMethod claim(String name, List<String> indices, Site site) {
    String advice =
        site.use() != null || isUse(site) ? "give the @Use another name with as" : "rename it";
    Site earlier = builderMethods.putIfAbsent(name, site);
    if (BUILDER_METHODS.contains(name)
        || (timed && name.equals("clock"))
        || JavaNames.OBJECT_METHODS.contains(name)
        || SourceVersion.isKeyword(name)) {
      problems.add(
          site, "reserved", "the builder can't have a method " + Names.quote(name) + "; " + advice);
    } else if (earlier != null) {
      problems.add(
          site,
          "clash",
          "the builder already has a method %s, for %s; %s"
              .formatted(Names.quote(name), earlier.outermost().quote(), advice));
    }
    return new Api.BuilderMethod(name, indices);
  }

  private static boolean isUse(Site site) {
    return site.annotation() != null && site.annotation().kind().equals("Use");
  }
}
