package dev.weir.processor.read;

import dev.weir.processor.read.Definition.ChannelDefinition;
import dev.weir.processor.read.Definition.PortDefinition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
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
final class ApiCollector {
  private static final Set<String> BUILDER_METHODS = Set.of("build", "onLoss", "threadFactory");

  private final JavaTypes types;
  private final Problems problems;
  private final Usage root;
  private final PackageElement home;
  private final LintCollector lints;
  private final Map<String, Site> builderMethods = new HashMap<>();
  private final List<Api.BuilderMethod> capacities = new ArrayList<>();
  private final List<Api.Code> code = new ArrayList<>();
  private final Set<String> inheritedNames = new TreeSet<>();
  private final Set<String> unqualifiedNames = new TreeSet<>();

  private ApiCollector(JavaTypes types, Problems problems, Usage root) {
    this.types = types;
    this.problems = problems;
    this.root = root;
    this.home = types.packageOf(root.definition.type());
    this.lints = new LintCollector(types, root.definition.type());
  }

  /** Collects from usages whose type variables have their values. */
  static Api collect(List<Usage> usages, JavaTypes types, Problems problems) {
    return new ApiCollector(types, problems, usages.get(0)).collect(usages);
  }

  private Api collect(List<Usage> usages) {
    var definition = (Definition.OfConnector) root.definition;
    TypeElement type = definition.type();
    Site site = Site.of(type);
    noteWritten(type.asType());
    noteImplemented(type);
    for (TypeParameterElement variable : type.getTypeParameters()) {
      unqualifiedNames.add(variable.getSimpleName().toString());
      variable.getBounds().forEach(bound -> nameable(bound, site));
    }
    List<Api.Parameter> parameters = new ArrayList<>();
    for (Definition.Ranged ranged : Sizes.rangedIn(definition)) {
      claim(ranged.name(), List.of(), ranged.site());
      parameters.add(new Api.Parameter(ranged.name(), ranged.min(), ranged.max()));
    }
    Map<String, Method> methods = new HashMap<>();
    definition.otherMethods().forEach(method -> methods.put(method.name(), method));
    List<Api.PortMethod> ports = new ArrayList<>();
    for (PortDefinition port : definition.ports()) {
      TypeMirror declared = Objects.requireNonNull(methods.get(port.name())).type().getReturnType();
      ports.add(
          new Api.PortMethod(
              port.name(), nameable(declared, port.site()), port.direction(), port.size() != null));
    }
    usages.forEach(this::add);
    if (ports.size() + capacities.size() + code.size() > Limits.MEMBERS) {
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
        capacities,
        code,
        inheritedNames,
        unqualifiedNames,
        lints.keys(),
        methods.containsKey("coordinator"));
  }

  private void add(Usage usage) {
    if (usage.body != null) {
      addBody(usage, usage.body);
    } else if (usage.definition instanceof Definition.OfConnector connector) {
      for (ChannelDefinition channel : connector.channels()) {
        if (channel.fifo() != null && !channel.fifo().name().isEmpty()) {
          capacities.add(
              claim(
                  usage.capacitySetting(channel.fifo()),
                  usage.indicesWith(channel.each()),
                  usage.locate(channel.annotation().site("name"))));
        }
      }
      addFunctions(usage, connector);
    }
  }

  private void addBody(Usage usage, Usage.Code body) {
    Site site = usage.scope.site;
    Method method = body.method();
    TypeMirror component = ownType(usage);
    if (!method.is(Modifier.PRIVATE) && !types.allows(method.element(), home)) {
      problems.add(
          site,
          "access",
          "%s() of %s is not public, so generated code in another package can't run it; make it public"
              .formatted(method.name(), usage.definition.type().getSimpleName()));
    }
    code.add(
        new Api.Body(
            body.number(),
            signature(usage, method, body.scope(), false),
            claim(usage.prefix, usage.indices, site),
            component,
            method.is(Modifier.STATIC)));
  }

  private void addFunctions(Usage usage, Definition.OfConnector connector) {
    boolean own = usage.use == null;
    List<Api.AbstractFunction> lambdas = new ArrayList<>();
    List<Usage.Code> defaults = new ArrayList<>();
    for (Usage.Code function : usage.code()) {
      Method method = function.method();
      if (function.setting() != null) {
        lambdas.add(
            new Api.AbstractFunction(
                function.number(),
                signature(usage, method, function.scope(), true),
                claim(function.setting(), usage.indices, usage.locate(method.site())),
                Mirror.isPresent(method.element(), "Filter"),
                own));
      } else if (method.is(Modifier.STATIC)) {
        requireNameable(usage, connector.type().asType());
        Api.Signature signature = signature(usage, method, function.scope(), false);
        code.add(new Api.StaticFunction(function.number(), signature, connector.type()));
      } else {
        defaults.add(function);
      }
    }
    code.addAll(lambdas);
    Api.Part part = own || defaults.isEmpty() ? null : part(usage, connector, lambdas);
    for (Usage.Code function : defaults) {
      Api.Signature signature = signature(usage, function.method(), function.scope(), false);
      code.add(new Api.DefaultFunction(function.number(), signature, part));
    }
  }

  private Api.Part part(
      Usage usage, Definition.OfConnector connector, List<Api.AbstractFunction> lambdas) {
    noteImplemented(connector.type());
    List<Api.Signature> unused =
        connector.otherMethods().stream()
            .filter(method -> !Names.OBJECT_METHODS.contains(method.name()))
            .map(method -> signature(usage, method, usage.scope, true))
            .toList();
    return new Api.Part(usage.label, ownType(usage), lambdas, unused);
  }

  private TypeMirror ownType(Usage usage) {
    TypeMirror type = usage.scope.resolve(usage.definition.type().asType());
    requireNameable(usage, type);
    return type;
  }

  private void requireNameable(Usage usage, TypeMirror type) {
    TypeElement element = usage.definition.type();
    // A type that is private has an error of its own.
    if (types.hiddenIn(types.erasure(type), types.packageOf(element)) == null) {
      nameable(type, usage.scope.site);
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
        || Names.OBJECT_METHODS.contains(name)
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
