package dev.weir.compiler;

import static dev.weir.compiler.Snippets.assertDiagnostics;

import org.junit.jupiter.api.Test;

class PriorityErrorsTest {
  private static final String MERGER =
      """
      @Connector
      @Sync(from = "urgent", to = "work") @Fifo(from = "normal", to = "work") @Sync(from = "idle", to = "work")
      %s
      interface C { WritePort<String> urgent(); WritePort<String> normal(); WritePort<String> idle(); TakePort<String> work(); }
      """;

  @Test
  void channelMustExist() {
    assertDiagnostics(
        MERGER.formatted(
            """
            @Priority(from = {"urgnet", "normal"}, to = "work")
            //^ [weir:priority] no channel leads from "urgnet" to "work"; did you mean "urgent"?
            @Priority(from = {"urgent", "other"}, to = "work")
            //^ [weir:priority] no channel leads from "other" to "work"; add one, or choose among urgent, idle, normal
            @Priority(from = {"urgent", "normal"}, to = "wrok")
            //^ [weir:priority] no channel leads from a node to "wrok"; did you mean "work"?
            @Priority(from = "urgent", to = {"work", "idle"})
            //^ [weir:priority] no @Router takes from "urgent"; a node gives each item to all its outputs, so add a @Router to choose among them
            @Priority(from = {"urgent", "normal"}, to = {"work", "idle"})
            //^ [weir:priority] a @Priority ranks one choice; ...
            @Priority(from = {}, to = "work")
            //^ [weir:priority] a @Priority ranks one choice; ...
            """));
  }

  @Test
  void ranksMustNotContradictEachOther() {
    assertDiagnostics(
        MERGER.formatted(
            """
            @Priority(from = {"urgent", "normal"}, to = "work")
            @Priority(from = {"normal", "idle"}, to = "work")
            @Priority(from = {"idle", "urgent"}, to = "work")
            //^ [weir:priority] the ranks contradict each other, since "idle" would go before itself: idle -> urgent -> normal -> idle; give each channel one place in the order
            """));
    assertDiagnostics(
        MERGER.formatted(
            """
            @Priority(from = {"urgent", "urgent"}, to = "work")
            //^ [weir:priority] the ranks contradict each other, since "urgent" would go before itself: urgent -> urgent; ...
            """));
  }

  @Test
  void onlyARouterHasRankedOutputs() {
    assertDiagnostics(
        """
        @Connector @Router(from = "a", to = {"fast", "slow"})
        @Priority(from = "a", to = {"fast", "slwo"})
        //^ [weir:priority] the @Router from "a" has no output "slwo"; did you mean "slow"?
        @Priority(from = "b", to = {"fast", "slow"})
        //^ [weir:priority] no @Router takes from "b"; a @Partition's function picks the output, so remove the @Priority
        interface C {
          WritePort<String> a(); WritePort<String> b(); TakePort<String> fast(); TakePort<String> slow();
          @Partition(from = "b", to = {"fast", "slow"}) int pick(String s);
        }
        """);
  }

  @Test
  void faultyChannelGivesNoSecondError() {
    assertDiagnostics(
        """
        @Connector @Sync(from = "a", to = "c")
        @Sync(from = "b", to = "c[")
        //^ [weir:index] ...
        @Priority(from = {"a", "b"}, to = "c")
        interface C { WritePort<String> a(); WritePort<String> b(); TakePort<String> c(); }
        """);
  }
}
