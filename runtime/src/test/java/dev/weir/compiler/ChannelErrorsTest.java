package dev.weir.compiler;

import static dev.weir.compiler.Snippets.assertDiagnostics;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ChannelErrorsTest {
  @Test
  void misspeltNodeIsReportedOnItsRepeatedAnnotation() {
    assertDiagnostics(
        """
        @Connector
        @Fifo(from = "text", to = "counts")
        @Fifo(from = "counts", to = "reslut")
        //^ [weir:dangling] nothing takes from node "reslut"; did you mean "result"?
        interface Pipeline {
          WritePort<String> text();
          TakePort<String> result();
          //^ [weir:dangling] nothing feeds node "result"; attach a channel to the port, or remove it
        }
        """);
  }

  @Test
  void errorPointsAtTheMemberAlsoInAnExplicitContainer() {
    assertDiagnostics(
        """
        @Connector
        @Sync.List({
          @Sync(from = "a", to = "b"),
          @Sync(to = "b",
                from = "nowhere")
          //^ [weir:dangling] nothing feeds node "nowhere"; add a channel to it, or a write port
        })
        interface C { WritePort<String> a(); TakePort<String> b(); }
        """);
  }

  @Test
  void errorComesOnceForAllSizesAndIndices() {
    assertDiagnostics(
        """
        @Connector(params = "n in 1..8")
        @Fifo(from = "in[i]", to = "mid[i]", each = "i in 0..n-1", capacityOf = "i")
        //^ [weir:capacity] the capacity is 0 (where n = 1, i = 0); make it at least 1, or use @Sync for no buffer
        //^ [weir:dangling] nothing takes from node "mid[0]" (where n = 1); add a channel from it, or a take port
        interface C { @Size("n") List<WritePort<String>> in(); }
        """);
  }

  @Test
  void badCapacitiesAndTokensAllComeInOneRun() {
    assertDiagnostics(
        """
        @Connector
        @Fifo(from = "a", to = "b", capacity = -1)
        //^ [weir:capacity] the capacity is -1; make it at least 1, or use @Sync for no buffer
        @Fifo(from = "a", to = "b", tokens = 2)
        //^ [weir:capacity] 2 tokens don't fit a capacity of 1; raise the capacity
        @Fifo(from = "a", to = "b", tokens = -1)
        //^ [weir:capacity] the fifo starts with -1 tokens; make it at least 0
        @Fifo(from = "a", to = "b", capacity = 2, capacityOf = "2")
        //^ [weir:capacity] both capacity and capacityOf are given; remove one
        @Fifo(from = "a", to = "b", tokens = 1, initial = "first")
        //^ [weir:capacity] the fifo has both tokens and an initial item; remove one
        @Fifo(from = "a", to = "b", capacityOf = "1/0")
        //^ [weir:capacity] "1/0" divides by zero; change the expression or its range
        @Fifo(from = "a", to = "b", capacityOf = "65536*65536")
        //^ [weir:capacity] "65536*65536" overflows an int; use smaller numbers
        @Fifo(from = "a", to = "b", name = "my queue")
        //^ [weir:name] "my queue" can't be part of a method's name; use a Java identifier
        interface C {
          WritePort<Object> a();
          TakePort<Object> b();
          static Object first() { return 1; }
        }
        """);
  }

  @Test
  void badNodesCauseNoFurtherErrors() {
    assertDiagnostics(
        """
        @Connector
        @Sync(from = "a b", to = "")
        //^ [weir:node] expected the end at column 3 of "a b"; write a node as in "a" or "in[i]"
        //^ [weir:node] expected a name at column 1 of ""; write a node as in "a" or "in[i]"
        @SyncDrain({"a", "a", "a"})
        //^ [weir:node] "value" lists 3 nodes; @SyncDrain joins two nodes
        @Router(from = "a", to = {})
        //^ [weir:node] "to" lists 0 nodes; @Router needs at least one output
        @Sync(from = "a", to = "x\\u200by")
        //^ [weir:node] expected the end at column 2 of "x...
        interface C { WritePort<String> a(); TakePort<String> b(); }
        """);
  }

  @Test
  void badIndicesAndRanges() {
    assertDiagnostics(
        """
        @Connector(params = "count = 2")
        @Sync(from = "in[i]", to = "out", each = "i in 0..count")
        //^ [weir:index] "in[2]" is past the end of a list of 2 ports (where count = 2, i = 2); lower the index, or raise the @Size
        @Sync(from = "in[i-1]", to = "out", each = "i in 0..1")
        //^ [weir:index] "in" has the negative index -1 (where count = 2, i = 0); indices start at 0
        @Sync(from = "in", to = "out")
        //^ [weir:index] "in" is a list of ports (where count = 2); give it one index, as in "in[0]"
        @Sync(from = "in[0..1]", to = "out")
        //^ [weir:index] "from" is one node, so it can't be a slice; repeat the channel with each
        @Sync(from = "in[0", to = "out")
        //^ [weir:index] expected "]" at column 5 of "in[0"; write an index as in "in[i+1]" or "in[0..n-1]"
        @Sync(from = "in[i]", to = "out", each = "i from 0 to 1")
        //^ [weir:range] expected "in" at column 3 of "i from 0 to 1"; write a range as in "i in 0..n-1"
        @Sync(from = "in[0]", to = "out", each = "count in 0..1")
        //^ [weir:range] "count" is already a parameter or index; rename it
        @Sync(from = "in[cuont]", to = "out")
        //^ [weir:parameter] "cuont" is no parameter or index; did you mean "count"?
        interface C { @Size("count") List<WritePort<String>> in(); TakePort<String> out(); }
        """);
  }

  @Test
  void badParametersAndSizes() {
    assertDiagnostics(
        """
        class Cases {
          @Connector(params = "n") interface A {}
          //^ [weir:parameter] expected "in" at column 2 of "n"; write a parameter as in "n = 3" or, on @Connector, "n in 1..32"
          @Connector(params = "n = 1, n = 2") interface B {}
          //^ [weir:parameter] parameter "n" is given twice; remove one
          @Connector(params = "n in 4..1") interface C {}
          //^ [weir:range] parameter "n" has no value in 4..1; put the smaller bound first
          @Connector(params = "m = 4, n in 1..m") interface D {}
          //^ [weir:parameter] "m" bounds a parameter, so it can't depend on another; write a number
          @Connector interface E { @Size("0-1") List<WritePort<String>> in(); }
          //^ [weir:size] "0-1" is -1, which is no size for a list; make it at least 0
        }
        """);
  }

  @Test
  void loopWithoutABufferIsAnError() {
    assertDiagnostics(
        """
        @Connector
        @Sync(from = "x", to = "y")
        //^ [weir:loop] node "x" would need its own item within one step: x -> y -> x; put a @Fifo in the loop
        interface C {
          WritePort<Integer> x();
          @Transform(from = "y", to = "x") static int next(int i) { return i + 1; }
        }
        """);
  }

  @Test
  void badBehaviors() {
    assertDiagnostics(
        """
        class Cases {
          interface Ends { WritePort<String> in(); TakePort<String> out(); }
          @Connector @Behavior("P = in . . out") interface A extends Ends {}
          //^ [weir:behavior] ...
          @Connector @Behavior(value = "P = in . out . P", flows = "in -> otu") interface B extends Ends {}
          //^ [weir:behavior] "otu" is no port; did you mean "out"?
          @Connector @Behavior(value = "P = in . out . P", flows = "out -> in") interface C extends Ends {}
          //^ [weir:behavior] "out" is on the wrong side; a flow leads from a write port to a take port
          @Connector @Behavior(value = "P = in|out . P", flows = "in -> out, in -> out") interface D extends Ends {}
          //^ [weir:behavior] two flows lead to "out"; keep one
          @Connector @Behavior("P = out . in . P") interface E extends Ends {}
          //^ [weir:behavior] "out" can give an item before "in" has accepted one; change the order or the flows
          @Connector @Behavior("P = in . P") interface Unused extends Ends {}
          //^ [weir:behavior] no step of the behaviour has the port "out"; use it or remove it
          @Connector @Behavior("P = tau . P") interface Portless {}
          //^ [weir:behavior] the behaviour has no port; declare one for each action of the term
          @Connector @Behavior("P = in . P") interface F { @Size("2") List<WritePort<String>> in(); }
          //^ [weir:behavior] in() is a list, which a term can't name; declare the ports one by one
          @Connector @Behavior("P = in|out . P") @Sync(from = "in", to = "out") interface G extends Ends {}
          //^ [weir:misplaced] @Behavior can't stand beside channels or parts; move it to a connector of its own, and @Use that
        }
        """);
  }

  @Test
  @Timeout(60)
  void expansionPastALimitIsRefused() {
    assertDiagnostics(
        """
        class Cases {
          @Connector @Sync(from = "x[i]", to = "x[i+1]", each = "i in 0..2000000000") interface A {}
          //^ [weir:limit] the connector expands past the limit of 250000 channels, ports and parts; make its ranges smaller
          @Connector @Router(from = "a", to = "x[0..2147483647]") interface B {}
          //^ [weir:limit] the connector expands past the limit of 250000 ...
          @Connector interface C { @Size("2000000000") List<WritePort<String>> in(); }
          //^ [weir:limit] the connector expands past the limit of 250000 ...
          @Connector @Sync(from = "a", to = "b", each = "i in 0..99999, j in 0..99999, k in 1..0") interface D {}
          //^ [weir:limit] the connector expands past the limit of 250000 ...
          @Connector(params = "n in 300000..") interface E { @Size("n") List<WritePort<String>> in(); }
          //^ [weir:limit] the connector expands past the limit of 250000 channels, ports and parts (where n = 300000); pick a smaller size
          @Connector(params = "n = %s1") interface F {}
          //^ [weir:limit] the expression nests deeper than the limit of 64; simplify it
        }
        """
            .formatted("(".repeat(20_000)));
  }

  @Test
  void channelThatFacesItsPortIsQuoted() {
    assertDiagnostics(
        """
        class Cases {
          @Connector @Fifo(from = "out", to = "in")
          interface Reversed {
            WritePort<String> in();
            //^ [weir:dangling] nothing takes from node "in"; the channel there, @Fifo(from = "out", to = "in"), points the other way; turn it round, or add a channel from the node
            TakePort<String> out();
            //^ [weir:dangling] nothing feeds node "out"; the channel there, @Fifo(from = "out", to = "in"), points the other way; turn it round, or add a channel to the node
          }
          @Connector @SyncDrain({"in", "out"})
          interface Drained {
            WritePort<String> in();
            TakePort<String> out();
            //^ [weir:dangling] nothing feeds node "out"; @SyncDrain({"in", "out"}) only takes from it; add a channel to the node
          }
        }
        """);
  }

  @Test
  void behaviourInAnotherNotationGetsAnExample() {
    assertDiagnostics(
        """
        class Cases {
          @Connector @Behavior("P = in -> out -> P")
          //^ [weir:behavior] data is not supported: found a condition; a sequence is written with ".", as in "a . b" (line 1, column 8 of the term)
          interface Arrows { WritePort<String> in(); TakePort<String> out(); }
          @Connector @Behavior("in . out")
          //^ [weir:behavior] expected "=", but found "."; write an equation, as in "P = a . b . P" (line 1, column 4 of the term)
          interface Bare { WritePort<String> in(); TakePort<String> out(); }
        }
        """);
  }

  @Test
  void nodesInOneStringAreShownAsAnArray() {
    assertDiagnostics(
        """
        @Connector
        @Router(from = "in", to = "a, b")
        //^ [weir:node] "a, b" is several nodes in one string; write {"a", "b"}
        @Router(from = "in", to = "c[0, 1]")
        //^ [weir:index] expected "]" at column 4 of "c[0, 1]"; ...
        @Sync(from = "in", to = "a, b")
        //^ [weir:node] expected the end at column 2 of "a, b"; ...
        interface C { WritePort<String> in(); TakePort<String> a(); TakePort<String> b(); }
        """);
  }

  @Test
  void listOfOnePortIsSingular() {
    assertDiagnostics(
        """
        @Connector
        @Sync(from = "in[1]", to = "out")
        //^ [weir:index] "in[1]" is past the end of a list of 1 port; lower the index, or raise the @Size
        interface C { @Size("1") List<WritePort<String>> in(); TakePort<String> out(); }
        """);
  }

  @Test
  @Timeout(60)
  void longChainsAreCheckedWithoutRecursion() {
    assertDiagnostics(
        """
        @Connector
        @Sync(from = "x[i]", to = "x[(i+1)%20000]", each = "i in 0..19999")
        //^ [weir:loop] node "x[0]" would need its own item within one step: x[0] -> x[1] -> x[2] -> x[3] -> x[4] -> (19991 more) -> ...
        @Fifo(from = "a", to = "x[0]")
        @Fifo(from = "x[19999]", to = "b")
        interface C {
          WritePort<String> a();
          TakePort<Long> b();
          //^ [weir:type] port "b" accepts Long, but gets String from port "a" along a -> x[0] -> x[1] -> x[2] -> x[3] -> (19992 more) -> ...
        }
        """);
  }
}
