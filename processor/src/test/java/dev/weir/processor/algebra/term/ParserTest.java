package dev.weir.processor.algebra.term;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.weir.processor.algebra.Processes.spec;
import static dev.weir.processor.algebra.Processes.steps;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.processor.algebra.RandomTerms;
import dev.weir.processor.algebra.explore.Explorer;
import dev.weir.processor.algebra.lts.Lts;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      textBlock =
          """
          a|b . c + d          = ((a|b) . c) + d
          a + b || c           = a + (b || c)
          a || b ||_ c         = a || (b ||_ c)
          a ||_ b || c         = (a ||_ b) || c
          a ||_ b ||_ c        = a ||_ (b ||_ c)
          a . b ||_ c . d      = (a . b) ||_ (c . d)
          a . (b + c) | d . a  = a . ((b + c) | d) . a
          """)
  void followsThePrecedenceOfMcrl2(String plain, String bracketed) {
    assertThat(spec(plain)).isEqualTo(spec(bracketed));
  }

  @Test
  void readsSectionsInAnyOrderWithComments() {
    Specification spec =
        Parser.parse("init P(); % start; act x\rproc P = a . Q';act a; b;proc Q' = b . P;");
    assertThat(steps(Explorer.explore(spec))).containsExactly("0 a 1", "1 b 0");
    assertThat(spec.actions()).containsExactly("a", "b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                      ! 1:1: no "init"
          act a; init a                           ! 1:14: expected an operator or ";", but found the end
          act a; init a + ;                       ! 1:17: expected an action, a process or "("
          act a; init (a;                         ! 1:15: expected an operator or ")"
          act a init a;                           ! 1:7: expected ";", but found "init"
          act a; init a; init a;                  ! 1:16: a second "init"
          act a; init a · a;                      ! 1:15: expected an operator or ";", but found the character U+00B7
          act a; init b;                          ! 1:13: undeclared name "b"
          act a; init hide({b}, a);               ! 1:19: undeclared action "b"
          act a; init allow({tau}, a);            ! 1:20: expected a declared action
          act tau; init tau;                      ! 1:5: expected an action name, but "tau" is reserved
          act Terminate; init tau;                ! 1:5: expected an action name, but "Terminate" is reserved
          act é; init é;                          ! 1:5: "é" is no name
          act a; proc a = a; init a;              ! 1:13: "a" names both
          proc P = tau; P = tau; init P;          ! 1:15: process "P" is defined twice
          act a; proc P = a + P; init P;          ! 1:21: unguarded recursion: P -> P
          proc P = Q . P; Q = tau || P; init P;   ! 1:28: unguarded recursion: P -> Q -> P
          act a,b,c; init comm({a|b->c,a|a->c},a); ! 1:30: the comm rules a|b -> c and a|a -> c overlap
          act a,b,c; init comm({a|a->b,b|b->c},a); ! 1:30: the comm rules a|a -> b and b|b -> c overlap
          act a,b; init comm({a->b},a);           ! 1:21: a comm rule joins at least two
          act a,b; init rename({a->b,a->a},a);    ! 1:28: "a" is renamed twice
          act a: Nat; init a(1);                  ! 1:6: data is not supported
          act a; init a(1);                       ! 1:14: data is not supported
          sort D; init tau;                       ! 1:1: data is not supported
          proc P(n: Nat) = tau; init P(0);        ! 1:7: data is not supported
          init P(0); proc P(n: Nat) = tau;        ! 1:7: data is not supported
          act a; init sum n: Nat . a;             ! 1:13: data is not supported
          act a; init (true) -> a <> a;           ! 1:14: data is not supported
          act a; init a@1;                        ! 1:14: time is not supported
          act a; init a << a;                     ! 1:15: time is not supported
          """)
  void namesThePlaceAndTheCause(String text, String message) {
    assertThat(assertThrows(SpecificationException.class, () -> Parser.parse(text)))
        .hasMessageThat()
        .startsWith(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exists", "forall", "lambda", "sum", "dist", "if", "whr", "end", "div", "mod", "in",
        "struct", "true", "false", "Bool", "Pos", "Nat", "Int", "Real", "List", "Set", "Bag",
        "FSet", "FBag"
      })
  void saysThatAKeywordOfTheDataLanguageIsNotSupported(String word) {
    for (String term : List.of("# x: D . a", "a . #", "#(a)", "hide({#}, a)", "a # a")) {
      String text = "act a; init " + term.replace("#", word) + ";";
      assertThat(assertThrows(SpecificationException.class, () -> Parser.parse(text)).reason())
          .startsWith("data is not supported");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sort", "cons", "map", "var", "eqn", "glob"})
  void saysThatASectionOfTheDataLanguageIsNotSupported(String word) {
    for (String text : List.of("act a; # x: D; init a;", "act a; init a . #;")) {
      assertThat(
              assertThrows(
                      SpecificationException.class, () -> Parser.parse(text.replace("#", word)))
                  .reason())
          .startsWith("data is not supported");
    }
  }

  @Test
  void takesAKeywordInABehaviourForAPortUnlessItBindsAName() {
    Function<String, String> reason =
        text ->
            assertThrows(
                    SpecificationException.class, () -> Parser.parseEquations(text, Set.of("a")))
                .reason();
    assertThat(reason.apply("P = in . P")).isEqualTo("undeclared name \"in\"; the actions are a");
    assertThat(reason.apply("P = exists x: D . a")).startsWith("data is not supported");
  }

  @ParameterizedTest
  @ValueSource(strings = {"(", "a . (", "hide({a}, ", "a ||_ "})
  void refusesDeepNestingWithoutOverflow(String opening) {
    String term = opening.repeat(50_000) + "a" + (opening.contains("(") ? ")".repeat(50_000) : "");
    SpecificationException e = assertThrows(SpecificationException.class, () -> spec(term));
    assertThat(e.reason()).contains("nested more than 10,000");
    assertThat(e.line()).isEqualTo(1);
  }

  @Test
  void aDamagedTextIsReadOrRefusedWithAPlace() {
    int refused = 0;
    for (int seed = 0; seed < 1000; seed++) {
      RandomTerms terms = new RandomTerms(seed, true);
      StringBuilder text =
          new StringBuilder(spec(terms.any(2) + "; " + terms.equations()).toString());
      int at = terms.random.nextInt(text.length());
      text.replace(
          at,
          at + terms.random.nextInt(3),
          terms.oneOf(List.of("", ";", "(", "=", "|", "%", "P0", "\0")));
      try {
        Specification spec = Parser.parse(text.toString());
        assertThat(Parser.parse(Printer.print(spec)).equations().keySet())
            .isEqualTo(spec.equations().keySet());
      } catch (SpecificationException e) {
        assertWithMessage("%s", text).that(e.line()).isGreaterThan(0);
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(500);
  }

  @Test
  void printingAndReadingGivesTheSameTerm() {
    for (int seed = 0; seed < 500; seed++) {
      RandomTerms terms = new RandomTerms(seed, true);
      Specification spec = spec(terms.any(5) + "; " + terms.equations());
      assertThat(Parser.parse(Printer.print(spec))).isEqualTo(spec);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "in",
        "act",
        "init",
        "proc",
        "sum",
        "block",
        "tau",
        "delta",
        "Terminate",
        "größe",
        "入",
        "$a",
        "_a",
        "𝒳",
        "out[3]"
      })
  void equationsTakeAnyJavaNameAsAnAction(String name) {
    Specification spec =
        Parser.parseEquations("A = %s|b . B; B = %s . A".formatted(name, name), Set.of(name, "b"));
    Lts lts = Explorer.explore(spec);
    assertThat(lts.transitions())
        .containsExactly(
            new Lts.Transition(0, MultiAction.of(name, "b"), 1),
            new Lts.Transition(1, MultiAction.of(name), 0));
    assertThat(lts.transitions().get(1).label()).isNotEqualTo(Lts.TERMINATE);
    String printed = Printer.respellings(spec).getOrDefault(name, name);
    assertThat(steps(Explorer.explore(Parser.parse(Printer.print(spec)))))
        .contains("1 " + printed + " 0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      textBlock =
          """
          ``                  ! 1:1: expected an equation
          a . b               ! 1:3: expected "="
          A = a . c . A       ! 1:9: undeclared name "c"; the actions are a, b
          A = a . A B = b     ! 1:11: expected an operator or ";"
          A = a . A;;         ! 1:11: expected an equation
          a = b . a           ! 1:1: "a" names both
          """)
  void equationsNameThePlaceAndTheCause(String text, String message) {
    assertThat(
            assertThrows(
                SpecificationException.class, () -> Parser.parseEquations(text, Set.of("a", "b"))))
        .hasMessageThat()
        .startsWith(message);
  }

  @Test
  void respelledNamesDoNotCollide() {
    Term init = Term.action("x[1]", "x_1", "x.1", "x\n1");
    Specification spec = new Specification(Terms.mentioned(init), Map.of(), init);
    assertThat(Parser.parse(Printer.print(spec)).actions()).hasSize(4);
  }

  @Test
  void aConstructedSpecificationIsCheckedToo() {
    Term call = new Term.Call("P");
    assertThat(
            assertThrows(
                SpecificationException.class,
                () -> new Specification(Set.of(), Map.of("P", call), call)))
        .hasMessageThat()
        .startsWith("unguarded recursion");
    assertThat(
            assertThrows(
                SpecificationException.class,
                () -> new Specification(Set.of(), Map.of(), Term.action("a"))))
        .hasMessageThat()
        .isEqualTo("undeclared action \"a\"");
  }
}
