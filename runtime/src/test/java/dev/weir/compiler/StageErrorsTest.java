package dev.weir.compiler;

import static dev.weir.compiler.Snippets.assertDiagnostics;
import static dev.weir.compiler.Snippets.compile;

import org.junit.jupiter.api.Test;

class StageErrorsTest {
  @Test
  void resultAndNodeMustGoTogether() {
    assertDiagnostics(
        """
        @Connector interface C {
          WritePort<String> in(); TakePort<Integer> out();
          @Stage(from = "in")
          //^ [weir:stage] length() has a result that goes nowhere; name a node in "to", or make the method void
          int length(String s);
          @Stage(from = "in", to = "out")
          //^ [weir:stage] print() is void, so it has nothing to give; remove "to", or return a result
          void print(String s);
        }
        """);
  }

  @Test
  void signaturesThatCannotBeStagesOrPartitions() {
    assertDiagnostics(
        """
        @Connector interface C {
          WritePort<String> in(); TakePort<String> out();
          @Stage(from = "in", to = "out")
          //^ [weir:function] both() can't be a stage; make it take one item, and join several with a @Transform before it
          String both(String a, String b);
          @Stage(from = "in", to = "out")
          //^ [weir:function] none() can't be a stage; make it take one item
          String none();
          @Stage(from = "in", to = "out", many = true)
          //^ [weir:stage] words() returns String[], which a stage can't split; return an Iterable, a Stream or an Optional, or remove "many"
          String[] words(String line);
          @Partition(from = "in", to = "out")
          //^ [weir:function] pick() can't be a partition; make it take one item and return int
          long pick(String s);
          @Partition(from = "in", to = {})
          //^ [weir:node] "to" lists 0 nodes; @Partition needs at least one output
          int nowhere(String s);
        }
        """,
        """
        class Elsewhere {
          @Stage(from = "in")
          //^ [weir:misplaced] @Stage belongs on a method of a connector; mark Elsewhere @Connector, or move the annotation
          void work(String s) {}
        }
        """);
  }

  @Test
  void keysMustTakeTheItemAndGiveAKey() {
    assertDiagnostics(
        """
        @Connector interface C {
          WritePort<String> in();
          @Stage(from = "in", key = "parity")
          //^ [weir:type] the key parity() accepts Integer, but gets String from port "in" along in; name a method that takes the stage's items
          void a(String s);
          @Stage(from = "in", key = "partiy")
          //^ [weir:function] C has no method "partiy" with one parameter; did you mean "parity"?
          void b(String s);
          @Stage(from = "in", key = "bytes")
          //^ [weir:function] bytes() returns an array, which equals only itself; return a List or a String as the key
          void c(String s);
          @Stage(from = "in", key = "nothing")
          //^ [weir:function] nothing() gives no key; make it return one
          void d(String s);
          @Stage(from = "in", to = "rest", key = "e")
          //^ [weir:function] e() is the stage itself; name another method, which gives the key
          static String e(String s) { return s; }
          TakePort<String> rest();
          static int parity(int i) { return i % 2; }
          static byte[] bytes(String s) { return s.getBytes(); }
          static void nothing(String s) {}
        }
        """);
  }

  @Test
  void amountsMustBePositiveAndGivenOnce() {
    assertDiagnostics(
        """
        @Connector(params = "n in 0..2")
        @Batch(from = "in", to = "out")
        //^ [weir:capacity] @Batch has no size; give a number, as in size = 100, or an expression in sizeOf
        @Batch(from = "in", to = "out", sizeOf = "n")
        //^ [weir:capacity] the size is 0 (where n = 0); make it at least 1
        @Throttle(from = "in", to = "out", permits = -1, per = "1s")
        //^ [weir:capacity] the number of permits is -1 (where n = 0); make it at least 1
        interface C {
          WritePort<String> in(); TakePort<Object> out();
          @Stage(from = "in", threads = 0)
          //^ [weir:capacity] the number of threads is 0 (where n = 0); make it at least 1
          void a(String s);
          @Stage(from = "in", capacity = 0)
          //^ [weir:capacity] the capacity is 0 (where n = 0); make it at least 1
          void b(String s);
          @Stage(from = "in", threads = 2, threadsOf = "n")
          //^ [weir:capacity] both threads and threadsOf are given; remove one
          void c(String s);
        }
        """);
  }

  @Test
  void stageThatLacksManyIsToldSo() {
    assertDiagnostics(
        """
        @Connector interface C {
          WritePort<String> in();
          TakePort<String> words();
          //^ [weir:type] port "words" accepts String, but gets List<String> from split() along words; to pass each element on by itself, give the stage many = true
          TakePort<Integer> numbers();
          //^ [weir:type] port "numbers" accepts Integer, but gets List<String> from digits() along numbers; change one of the types, or put a @Transform between
          TakePort<String> parts();
          //^ [weir:type] port "parts" accepts String, but gets List<String> from cut() along parts; change one of the types, or put a @Transform between
          @Stage(from = "in", to = "words") List<String> split(String s);
          @Stage(from = "in", to = "numbers") List<String> digits(String s);
          @Transform(from = "in", to = "parts") List<String> cut(String s);
        }
        """);
  }

  @Test
  void listsFailuresAndElementsHaveTheirTypes() {
    assertDiagnostics(
        """
        @Connector @Batch(from = "in", to = "lists", size = 2)
        @Throttle(from = "in", to = "slow", permits = 1, per = "1s")
        interface C {
          WritePort<String> in();
          TakePort<List<Integer>> lists();
          //^ [weir:type] port "lists" accepts List<Integer>, but gets List<String> from @Batch along lists; ...
          TakePort<Failed<Integer>> failed();
          //^ [weir:type] port "failed" accepts Failed<Integer>, but gets Failed<String> from the errors of split() along failed; ...
          TakePort<List<Character>> letters();
          //^ [weir:type] port "letters" accepts List<Character>, but gets Character from split() along letters; ...
          BroadcastPort<Integer> slow();
          //^ [weir:type] port "slow" accepts Integer, but gets String from port "in" along in -> slow; ...
          @Stage(from = "in", to = "letters", many = true, errors = "failed")
          List<Character> split(String s);
        }
        """);
  }

  @Test
  void typesAreInferredThroughBatchesFailuresAndElements() {
    compile(
        """
        @Connector
        @Batch(from = "in", to = "once", size = 2) @Batch(from = "once", to = "twice", size = 2)
        @Batch(from = "in", to = "wide", size = 2) @Batch(from = "in", to = "any", size = 2)
        interface C<T extends Number> {
          WritePort<T> in();
          TakePort<List<List<T>>> twice();
          TakePort<List<Number>> wide();
          TakePort<Collection<?>> any();
          TakePort<T> flat();
          TakePort<Failed<List<T>>> failed();
          TakePort<CharSequence> texts();
          @Stage(from = "once", to = "flat", many = true, errors = "failed")
          static <X> java.util.stream.Stream<X> flatten(List<X> list) { return list.stream(); }
          @Stage(from = "in", to = "texts", many = true)
          Optional<? extends CharSequence> some(T item);
          @Stage(from = "in", to = "texts", many = true)
          Set<? extends String> all(T item);
        }
        """);
  }

  @Test
  void throttleAndPartitionAreNoBuffers() {
    assertDiagnostics(
        """
        @Connector @Sync(from = "b", to = "a")
        //^ [weir:loop] node "b" would need its own item within one step: b -> a -> b; ...
        @Throttle(from = "a", to = "b", permits = 1, per = "1s")
        interface C { WritePort<String> a(); }
        """,
        """
        @Connector interface D {
          WritePort<String> a(); TakePort<String> b();
          @Partition(from = "a", to = {"a", "b"})
          //^ [weir:loop] node "a" would need its own item within one step: a -> a; put a @Fifo in the loop
          int pick(String s);
        }
        """);
  }

  @Test
  void builderMethodsMayClashOnlyWhereTheFeatureIsUsed() {
    assertDiagnostics(
        """
        @Connector @Fifo(from = "in", to = "out", name = "work")
        interface C {
          WritePort<String> in(); TakePort<String> out();
          @Stage(from = "in")
          //^ [weir:clash] the builder already has a method "workCapacity", for @Fifo(from = "in", to = "out", name = "work"); rename it
          static void work(String s) {}
        }
        """,
        """
        @Connector @Fifo(from = "x", to = "out", delay = "1s")
        interface Timed {
          WritePort<String> in(); TakePort<String> out();
          @Transform(from = "in", to = "x") String clock(String s);
          //^ [weir:reserved] the builder can't have a method "clock"; rename it
        }
        """,
        """
        @Connector @Fifo(from = "y", to = "out", name = "retry")
        interface Untimed {
          WritePort<String> in(); TakePort<String> out();
          @Transform(from = "in", to = "x") String clock(String s);
          @Filter(from = "x", to = "y") boolean retryDelay(String s);
        }
        """);
  }

  @Test
  void componentCannotHaveABroadcastPort() {
    assertDiagnostics(
        """
        @Component class C {
          void run(@Port("news") BroadcastPort<String> news) {}
          //^ [weir:port] port "news" has the type BroadcastPort<String>; make it a WritePort or a TakePort
        }
        """);
  }

  @Test
  void heldItemMustComeFromAnEarlierStep() {
    assertDiagnostics(
        """
        @Connector @Behavior(value = "P = a|b . P", flows = "held a -> b")
        //^ [weir:behavior] "b" can give a held item before "a" has accepted one in an earlier step; change the order, or remove "held"
        interface C { WritePort<String> a(); TakePort<String> b(); }
        """,
        """
        @Connector @Behavior(value = "E = a . F; F = a|b . F + b . E", flows = "held a -> b")
        interface D { WritePort<String> a(); TakePort<Integer> b(); }
        //^ [weir:type] port "b" accepts Integer, but gets String ...
        """,
        """
        @Connector @Behavior(value = "P = held|b . P", flows = "held -> b")
        interface PortNamedHeld { WritePort<String> held(); TakePort<String> b(); }
        """);
  }
}
