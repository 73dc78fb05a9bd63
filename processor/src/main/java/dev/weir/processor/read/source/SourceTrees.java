package dev.weir.processor.read.source;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import dev.weir.planner.declare.Site;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import javax.annotation.processing.ProcessingEnvironment;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * Prints messages through javac's syntax trees. Its {@code Messager} can't point into a repeated
 * annotation, and points at the annotated element instead. No other class names javac's types, so
 * the processor also runs where they are absent.
 */
final class SourceTrees {
  private final Trees trees;

  private SourceTrees(Trees trees) {
    this.trees = trees;
  }

  /** Returns null if the compiler is not javac. */
  static @Nullable SourceTrees of(ProcessingEnvironment environment) {
    try {
      return new SourceTrees(Trees.instance(environment));
    } catch (IllegalArgumentException notJavac) {
      ProcessingEnvironment delegate = delegateOf(environment);
      return delegate == null ? null : of(delegate);
    }
  }

  /** Gradle wraps the environment of an incremental processor, and offers no way to unwrap it. */
  private static @Nullable ProcessingEnvironment delegateOf(ProcessingEnvironment wrapper) {
    for (Class<?> type = wrapper.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getName().equals("delegate") && field.trySetAccessible()) {
          try {
            return field.get(wrapper) instanceof ProcessingEnvironment inner ? inner : null;
          } catch (IllegalAccessException e) {
            return null;
          }
        }
      }
    }
    return null;
  }

  /** Prints a message on an annotation or its member, and returns whether it found that. */
  boolean print(Diagnostic.Kind kind, String message, Site site, Mirror annotation) {
    TreePath path = trees.getPath(Declared.at(site).element());
    ModifiersTree modifiers = path == null ? null : modifiersOf(path.getLeaf());
    if (path == null || modifiers == null) {
      return false;
    }
    List<AnnotationTree> written = annotationsIn(modifiers, annotation.kind());
    if (annotation.ordinal() >= written.size()) {
      return false;
    }
    Tree target = memberOf(written.get(annotation.ordinal()), site.member());
    trees.printMessage(kind, message, target, path.getCompilationUnit());
    return true;
  }

  private static @Nullable ModifiersTree modifiersOf(Tree declaration) {
    if (declaration instanceof ClassTree type) {
      return type.getModifiers();
    }
    if (declaration instanceof MethodTree method) {
      return method.getModifiers();
    }
    return declaration instanceof VariableTree variable ? variable.getModifiers() : null;
  }

  private static List<AnnotationTree> annotationsIn(ModifiersTree modifiers, String kind) {
    List<AnnotationTree> found = new ArrayList<>();
    new TreeScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void visitAnnotation(AnnotationTree tree, @Nullable Void unused) {
        String name = tree.getAnnotationType().toString();
        if (name.equals(kind) || name.equals(Mirror.PACKAGE + kind)) {
          found.add(tree);
        }
        return super.visitAnnotation(tree, null);
      }
    }.scan(modifiers, null);
    return found;
  }

  private static Tree memberOf(AnnotationTree annotation, @Nullable String member) {
    for (ExpressionTree argument : annotation.getArguments()) {
      if (argument instanceof AssignmentTree assignment
          && assignment.getVariable().toString().equals(member)) {
        return assignment.getExpression();
      }
    }
    return annotation;
  }
}
