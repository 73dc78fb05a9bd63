package dev.weir.processor.read.api;

import dev.weir.planner.declare.BufferDefinition.Knob;
import dev.weir.planner.declare.Definition.PortKind;
import dev.weir.processor.read.source.JavaNames;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * What the class that is generated for a connector must offer and call. Its types mention no type
 * variables but the connector's own.
 *
 * @param timed whether it has a delay, a throttle or a batch, and so takes a clock
 * @param code the user's code that the graphs refer to, by ascending number
 * @param inheritedNames member types and constants that hide other things of the same name
 * @param unqualifiedNames type variables and classes of the unnamed package, which nothing may hide
 * @param lints the warnings that javac gives where code repeats the user's declarations
 * @param declaresCoordinator whether the interface has the method {@code coordinator()}
 */
public record Api(
    TypeElement type,
    List<PortMethod> ports,
    List<Parameter> parameters,
    List<Adjustment> adjustments,
    boolean timed,
    List<Code> code,
    Set<String> inheritedNames,
    Set<String> unqualifiedNames,
    Set<String> lints,
    boolean declaresCoordinator) {

  /** A method that returns a port or a list of ports. */
  public record PortMethod(String name, TypeMirror type, PortKind kind, boolean list) {}

  /** A parameter whose value the builder picks. */
  public record Parameter(String name, int min, int max) {}

  /**
   * A method of the builder that replaces something that a buffer declares.
   *
   * @param buffer the kind of the buffer, in words
   * @param families the indices of each form that sets one member of a family
   */
  public record Adjustment(String name, Knob knob, String buffer, List<List<String>> families) {}

  /** What an abstract function is for, which decides the type of its lambda. */
  public enum Purpose {
    VALUE,
    FILTER,
    PARTITION,
    /** A stage whose method may throw {@code InterruptedException}. */
    STAGE,
    /** A stage whose lambda may throw that, though its method does not. */
    UNDECLARED_STAGE
  }

  /**
   * A method of the builder.
   *
   * @param indices the names of the {@code each} indices around its declaration, outermost first
   */
  public record BuilderMethod(String name, List<String> indices) {}

  /**
   * One of the user's methods.
   *
   * @param thrown only the checked exceptions
   */
  public record Signature(
      String name, List<TypeMirror> parameters, TypeMirror result, List<TypeMirror> thrown) {}

  /** A function, or a component's body. */
  public sealed interface Code {
    /** Returns the number by which graphs refer to it. */
    int number();

    Signature signature();
  }

  /** A static method. */
  public record StaticFunction(int number, Signature signature, TypeElement owner)
      implements Code {}

  /**
   * A default method.
   *
   * @param part null if the method is the connector's own
   */
  public record DefaultFunction(int number, Signature signature, @Nullable Part part)
      implements Code {}

  /**
   * An abstract method, for which the builder takes a lambda.
   *
   * @param own whether it belongs to the connector's own interface
   * @param families the indices of the annotations on an own method, for each number of them
   */
  public record AbstractFunction(
      int number,
      Signature signature,
      BuilderMethod setter,
      Purpose purpose,
      boolean own,
      List<List<String>> families)
      implements Code {}

  /** The body of a component. */
  public record Body(
      int number, Signature signature, BuilderMethod setter, TypeMirror component, boolean isStatic)
      implements Code {}

  /**
   * A part whose default methods need an object to run on.
   *
   * @param unused its other abstract methods, such as its ports
   */
  public record Part(
      String label, TypeMirror type, List<AbstractFunction> functions, List<Signature> unused) {}

  /** Returns the generated class's simple name. It lies in the package of the interface. */
  public String className() {
    return JavaNames.generated(type);
  }

  /** Returns whether the connector can be built without giving the builder anything. */
  public boolean needsNothing() {
    return parameters.isEmpty()
        && code.stream().noneMatch(c -> c instanceof AbstractFunction || c instanceof Body);
  }
}
