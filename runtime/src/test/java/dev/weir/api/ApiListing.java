package dev.weir.api;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.Target;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Arrays;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Lists what programs may rely on in a type, one fact to a line. At a release, run this with the
 * jars of the annotations and the runtime as arguments, and save its output as {@code
 * released.txt}.
 */
final class ApiListing {
  /** Ends the line of a method that an implementation, or a use of an annotation, must supply. */
  static final String REQUIRED = " (required)";

  private static final String API = "dev/weir/((annotations|connectors)/)?[\\w$]+\\.class";

  private ApiListing() {}

  public static void main(String[] jars) throws IOException, ClassNotFoundException {
    NavigableSet<String> names = new TreeSet<>();
    for (String jar : jars) {
      try (ZipFile zip = new ZipFile(jar)) {
        zip.stream().map(ZipEntry::getName).filter(name -> name.matches(API)).forEach(names::add);
      }
    }
    for (String name : names) {
      Class<?> type = load(name.replace(".class", "").replace('/', '.'));
      if (Modifier.isPublic(type.getModifiers())) {
        System.out.println(type.getName());
        facts(type).forEach(fact -> System.out.println("  " + fact));
      }
    }
  }

  static Class<?> load(String name) throws ClassNotFoundException {
    return Class.forName(name, false, ApiListing.class.getClassLoader());
  }

  static NavigableSet<String> facts(Class<?> type) {
    NavigableSet<String> facts = new TreeSet<>();
    facts.add(
        ("is "
                + Modifier.toString(type.getModifiers())
                + (type.isSealed() ? " sealed " : " ")
                + variables(type.getTypeParameters()))
            .strip());
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(parent -> parent != Object.class)
        .forEach(parent -> facts.add("extends " + parent.getTypeName()));
    Stream.of(type.getConstructors())
        .forEach(constructor -> facts.add(signature("new", constructor)));
    for (Field field : type.getFields()) {
      facts.add(
          Modifier.toString(field.getModifiers())
              + " "
              + field.getGenericType().getTypeName()
              + " "
              + field.getName());
    }
    for (Method method : type.getMethods()) {
      if (!method.isSynthetic() && !method.getDeclaringClass().getName().startsWith("java.")) {
        addMethod(method, facts);
      }
    }
    if (type.isAnnotation()) {
      addUses(type, facts);
    }
    return facts;
  }

  private static void addMethod(Method method, Set<String> facts) {
    String name = method.getGenericReturnType().getTypeName() + " " + method.getName();
    Object value = method.getDefaultValue();
    boolean required = Modifier.isAbstract(method.getModifiers()) && value == null;
    facts.add(
        (Modifier.isStatic(method.getModifiers()) ? "static " : "")
            + signature(name, method)
            + (required ? REQUIRED : ""));
    if (value != null) {
      facts.add(method.getName() + " defaults to " + Arrays.deepToString(new Object[] {value}));
    }
  }

  private static void addUses(Class<?> annotation, Set<String> facts) {
    Stream.of(annotation.getAnnotationsByType(Target.class))
        .flatMap(target -> Stream.of(target.value()))
        .forEach(target -> facts.add("may mark a " + target));
    Stream.of(annotation.getAnnotationsByType(Retention.class))
        .forEach(retention -> facts.add("is kept in " + retention.value()));
    Stream.of(annotation.getAnnotationsByType(Repeatable.class))
        .forEach(list -> facts.add("repeats in " + list.value().getName()));
  }

  private static String signature(String name, Executable code) {
    Type[] thrown = code.getGenericExceptionTypes();
    return (variables(code.getTypeParameters()) + " " + name).strip()
        + "("
        + names(code.getGenericParameterTypes())
        + (code.isVarArgs() ? "...)" : ")")
        + (thrown.length == 0 ? "" : " throws " + names(thrown));
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(variable -> variable + " extends " + names(variable.getBounds()))
            .collect(joining("; ", "<", ">"));
  }

  private static String names(Type[] types) {
    return Stream.of(types).map(Type::getTypeName).collect(joining(", "));
  }
}
