package dev.weir.processor;

import static java.util.Objects.requireNonNull;

import com.google.auto.service.AutoService;
import dev.weir.planner.graph.Place;
import dev.weir.planner.graph.Problem;
import dev.weir.planner.graph.Spelling;
import dev.weir.planner.plan.Plan;
import dev.weir.planner.plan.Planner;
import dev.weir.processor.check.Checker;
import dev.weir.processor.emit.ConnectorGenerator;
import dev.weir.processor.emit.JavaSource;
import dev.weir.processor.emit.Layouts;
import dev.weir.processor.emit.report.Reports;
import dev.weir.processor.invariant.Invariants;
import dev.weir.processor.invariant.Statement;
import dev.weir.processor.read.ConnectorReader;
import dev.weir.processor.read.Reading;
import dev.weir.processor.read.parse.Marks;
import dev.weir.processor.read.source.MissingTypeException;
import dev.weir.processor.read.source.Reporter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.FilerException;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** Compiles each {@code @Connector} interface to a class that runs it. */
@AutoService(Processor.class)
public final class WeirProcessor extends AbstractProcessor {
  /** Types that wait for a later round. Elements don't outlive their round, so these are names. */
  private final Set<Deferred> deferred = new LinkedHashSet<>();

  private record Deferred(@Nullable String module, String name) {}

  @SuppressWarnings("NullAway.Init") // The compiler calls init first.
  private Reporter reporter;

  @SuppressWarnings("NullAway.Init")
  private Options options;

  /** Called by the compiler. */
  public WeirProcessor() {}

  @Override
  public synchronized void init(ProcessingEnvironment environment) {
    super.init(environment);
    reporter = new Reporter(environment);
    options = Options.read(environment);
  }

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of(ConnectorReader.ANNOTATIONS);
  }

  @Override
  public Set<String> getSupportedOptions() {
    return Options.NAMES;
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  @SuppressWarnings("DoNotClaimAnnotations") // -Xlint:processing warns of unclaimed ones.
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    reporter.begin(round);
    List<Problem> errors = new ArrayList<>();
    Set<TypeElement> types = takeDeferred();
    for (TypeElement annotation : annotations) {
      for (Element element : round.getElementsAnnotatedWith(annotation)) {
        errors.addAll(ConnectorReader.checkPlacement(element, annotation));
        if (element instanceof TypeElement type) {
          types.add(type);
        }
      }
    }
    ConnectorReader reader = new ConnectorReader(processingEnv);
    for (TypeElement type : types) {
      try {
        if (Marks.isComponent(type)) {
          errors.addAll(reader.checkComponent(type));
        } else if (Marks.isConnector(type)) {
          Reading reading = reader.read(type);
          if (reading instanceof Reading.Faulty faulty) {
            errors.addAll(faulty.errors());
          } else if (reading instanceof Reading.Sound sound) {
            errors.addAll(compile(sound));
          }
        }
      } catch (MissingTypeException e) {
        if (round.processingOver()) {
          errors.add(e.problem());
        } else {
          defer(type);
        }
      } catch (RuntimeException e) {
        // A bug in one connector's compilation must not hide what is wrong with the others.
        StackTraceElement[] stack = e.getStackTrace();
        String origin = stack.length == 0 ? "" : " at " + stack[0];
        errors.add(
            error(
                type,
                "internal",
                "Weir failed with " + e + origin + "; please report this as a bug"));
      }
    }
    // All at once, so that an error in a part is not repeated wherever the part is used.
    reporter.report(errors);
    return true;
  }

  private List<Problem> compile(Reading.Sound connector) {

    Map<List<Integer>, Plan> plans = new LinkedHashMap<>();
    Map<String, Plan> named = new LinkedHashMap<>();
    for (Reading.Size size : connector.sizes()) {
      Plan plan = Planner.plan(size.graph(), options.listSteps());
      plans.put(List.copyOf(size.values().values()), plan);
      named.put(Spelling.values(size.values()), plan);
    }
    List<Problem> problems = new ArrayList<>(connector.notes());
    plans.values().stream()
        .flatMap(plan -> Planner.checkRanks(plan).stream())
        .distinct()
        .forEach(problems::add);
    problems.addAll(Checker.check(named, options.checkLimit()));
    problems.addAll(checkClaims(connector, named));
    List<String> declaration =
        connector.whole() && !options.planned() ? List.of() : connector.declaration().get();
    Layouts layouts = new Layouts(plans, declaration, options.planned(), options.listSteps());
    JavaSource source = ConnectorGenerator.generate(connector.api(), layouts);
    if (problems.stream().noneMatch(problem -> problem.severity() == Problem.Severity.ERROR)) {
      write(source, connector.api().type());
    }
    if (options.reports()) {
      writeReports(connector, source.name());
    }
    return problems;
  }

  /** A claim is reported once, for the first size in which it is not proved. */
  private List<Problem> checkClaims(Reading.Sound connector, Map<String, Plan> plans) {
    Map<Place, Problem> found = new LinkedHashMap<>();
    for (Reading.Size size : connector.sizes()) {
      List<Statement> open =
          size.claims().stream().filter(claim -> !found.containsKey(claim.place())).toList();
      Plan plan = requireNonNull(plans.get(Spelling.values(size.values())));
      Invariants.check(open, size.graph(), plan, options.checkLimit())
          .forEach(problem -> found.put(problem.place(), problem));
    }
    return List.copyOf(found.values());
  }

  /** Puts the reports beside the generated source. */
  private void writeReports(Reading.Sound connector, String className) {
    Reading.Size size =
        Collections.min(
            connector.sizes(), Comparator.comparingLong(s -> Reports.rank(s.values().values())));
    TypeElement origin = connector.api().type();
    try {
      Reports.write(
          size.graph(),
          Spelling.values(size.values()),
          processingEnv.getFiler(),
          className,
          origin);
    } catch (IOException e) {
      String message = "cannot write a report: " + e + "; check the folder for generated sources";
      reporter.report(List.of(error(origin, "output", message)));
    }
  }

  private void write(JavaSource source, TypeElement origin) {
    try {
      source.write(processingEnv.getFiler(), origin);
    } catch (FilerException e) {
      String message =
          "the class " + source.name() + " exists already; rename it or this connector";
      reporter.report(List.of(error(origin, "clash", message)));
    } catch (IOException e) {
      String message =
          "cannot write " + source.name() + ": " + e + "; check the folder for generated sources";
      reporter.report(List.of(error(origin, "output", message)));
    }
  }

  private static Problem error(TypeElement type, String tag, String message) {
    return new Problem(Problem.Severity.ERROR, tag, message, ConnectorReader.placeOf(type));
  }

  private void defer(TypeElement type) {
    ModuleElement module = processingEnv.getElementUtils().getModuleOf(type);
    String moduleName =
        module == null || module.isUnnamed() ? null : module.getQualifiedName().toString();
    deferred.add(new Deferred(moduleName, type.getQualifiedName().toString()));
  }

  private Set<TypeElement> takeDeferred() {
    Elements elements = processingEnv.getElementUtils();
    Set<TypeElement> types = new LinkedHashSet<>();
    for (Deferred type : deferred) {
      types.add(
          type.module() == null
              ? elements.getTypeElement(type.name())
              : elements.getTypeElement(elements.getModuleElement(type.module()), type.name()));
    }
    deferred.clear();
    return types;
  }
}
