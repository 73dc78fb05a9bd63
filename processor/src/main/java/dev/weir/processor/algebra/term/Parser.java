package dev.weir.processor.algebra.term;

import dev.weir.processor.algebra.term.Lexer.Token;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Reads the data-free, untimed part of mCRL2's notation. */
public final class Parser {
  private final boolean javaNames;
  private final Lexer lexer;
  private final TermParser terms;
  private final Set<String> actions;
  private final Map<String, Term> equations = new LinkedHashMap<>();

  private Parser(String text, boolean javaNames, Set<String> actions, Set<String> processes) {
    this.javaNames = javaNames;
    this.lexer = new Lexer(text, javaNames);
    this.actions = new LinkedHashSet<>(actions);
    this.terms = new TermParser(lexer, javaNames, actions, processes);
  }

  /**
   * Reads a specification: {@code act}, {@code proc} and one {@code init}, in any order.
   *
   * @param text the specification
   * @return its meaning
   * @throws SpecificationException at the first fault
   */
  public static Specification parse(String text) {
    Parser parser = new Parser(text, false, declaredActions(text), declaredProcesses(text, false));
    return DeepStack.call(isShallow(text), () -> parser.finish(parser.sections()));
  }

  /**
   * Reads equations alone, as in {@code A = a|b . B; B = c . A}. The first is the start, and the
   * last semicolon is optional.
   *
   * @param text the equations
   * @param actions the actions: any Java identifiers, which may end in indices as in {@code in[3]}.
   *     One that mCRL2 reserves, even {@code tau}, stands for the action.
   * @return their meaning
   * @throws SpecificationException at the first fault
   */
  public static Specification parseEquations(String text, Set<String> actions) {
    Parser parser = new Parser(text, true, new TreeSet<>(actions), declaredProcesses(text, true));
    return DeepStack.call(isShallow(text), () -> parser.finish(parser.bareEquations()));
  }

  /** Between two brackets, the parser descends at most once for each kind of infix operator. */
  private static boolean isShallow(String text) {
    return text.chars().filter(c -> c == '(').count() * Infix.values().length < DeepStack.SMALL;
  }

  // A name may be used above its declaration, so these two look ahead through the whole text. They
  // leave all faults to the parser proper, which meets them in order.

  private static Set<String> declaredActions(String text) {
    Set<String> names = new LinkedHashSet<>();
    boolean inAct = false;
    for (Lexer lexer = new Lexer(text, false); !lexer.peek().is(""); ) {
      Token token = lexer.take();
      if (Names.SECTIONS.contains(token.text())) {
        inAct = token.is("act");
      } else if (inAct && token.isWord() && !Names.isReserved(token.text())) {
        if (lexer.peek().is("=")) {
          inAct = false;
        } else {
          names.add(token.text());
        }
      }
    }
    return names;
  }

  private static Set<String> declaredProcesses(String text, boolean javaNames) {
    Set<String> names = new HashSet<>();
    boolean startsEquation = javaNames;
    for (Lexer lexer = new Lexer(text, javaNames); !lexer.peek().is(""); ) {
      Token token = lexer.take();
      if (token.isWord() && (startsEquation || lexer.peek().is("="))) {
        names.add(token.text());
      }
      startsEquation = token.is(";") ? lexer.peek().isWord() : token.is("proc") && !javaNames;
    }
    names.removeIf(name -> !javaNames && Names.isReserved(name));
    return names;
  }

  private Term bareEquations() {
    Token first = lexer.peek();
    do {
      equation(terms.word("an equation such as \"A = a . A\""));
      if (!lexer.peek().is("")) {
        terms.endOfTerm(";");
      }
    } while (!lexer.peek().is(""));
    return terms.located(new Term.Call(first.text()), first.at());
  }

  private Term sections() {
    Term init = null;
    while (!lexer.peek().is("")) {
      Token section = lexer.take();
      if (section.is("act")) {
        actionSection();
      } else if (section.is("proc")) {
        do {
          equation(newName("a process name"));
          terms.endOfTerm(";");
        } while (continuesSection());
      } else if (section.is("init")) {
        if (init != null) {
          throw section.at().error("a second \"init\"; a specification has exactly one");
        }
        init = terms.term();
        terms.endOfTerm(";");
      } else if (Names.SECTIONS.contains(section.text())) {
        throw TermParser.noData(section, "a \"" + section.text() + "\" section");
      } else {
        throw section.unexpected("\"act\", \"proc\" or \"init\"");
      }
    }
    if (init == null) {
      throw lexer
          .peek()
          .at()
          .error("no \"init\"; name the process to start with, as in \"init P;\"");
    }
    return init;
  }

  private void actionSection() {
    do {
      do {
        newName("an action name");
      } while (lexer.accept(","));
      if (lexer.peek().is(":")) {
        throw TermParser.noData(lexer.peek(), "an action with a sort");
      }
      terms.expect(";");
    } while (continuesSection());
  }

  private boolean continuesSection() {
    return lexer.peek().isWord() && !Names.SECTIONS.contains(lexer.peek().text());
  }

  private Token newName(String what) {
    Token name = terms.word(what);
    if (Names.isReserved(name.text())) {
      throw name.at().error("expected " + what + ", but " + name.describe() + " is reserved");
    }
    if (!Names.isReadable(name.text())) {
      throw name.at().error(name.describe() + " is no name: use ASCII letters, digits, _ and '");
    }
    return name;
  }

  private void equation(Token name) {
    terms.noArguments("a process with parameters");
    Token next = lexer.peek();
    if (javaNames && !next.is("=")) {
      throw next.at()
          .error(
              "expected \"=\", but found %s; write an equation, as in \"P = a . b . P\""
                  .formatted(next.describe()));
    }
    terms.expect("=");
    if (actions.contains(name.text())) {
      throw name.at().error(SpecificationValidator.bothKinds(name.text()));
    }
    if (name.is("tau") || name.is("delta")) {
      throw name.at().error(name.describe() + " is reserved, and cannot name a process");
    }
    if (equations.containsKey(name.text())) {
      throw name.at().error("process " + name.describe() + " is defined twice");
    }
    equations.put(name.text(), terms.term());
  }

  private Specification finish(Term init) {
    return new Specification(actions, equations, init, terms.positions(), !javaNames);
  }
}
