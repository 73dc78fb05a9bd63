package dev.weir.contract;

import dev.weir.Failed;
import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Priority;
import dev.weir.annotations.Stage;
import dev.weir.annotations.Transform;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** The connectors of the tests of stages. */
final class Stages {
  private Stages() {}

  @Connector
  interface Ordered {
    WritePort<Integer> in();

    TakePort<Integer> out();

    @Stage(from = "in", to = "out", threads = 4)
    Integer map(int item) throws Exception;
  }

  @Connector
  interface Keyed {
    WritePort<Integer> in();

    TakePort<Integer> out();

    @Stage(from = "in", to = "out", threads = 4, ordered = false, key = "lane")
    Integer map(int item) throws Exception;

    static int lane(int item) {
      return item % 10;
    }
  }

  @Connector
  interface KeyedStreams {
    WritePort<Integer> in();

    TakePort<Integer> out();

    @Stage(from = "in", to = "out", ordered = false, many = true, key = "lane")
    static Stream<Integer> twice(int item) {
      return Stream.of(item, item);
    }

    static int lane(int item) {
      return item / 1000;
    }
  }

  @Connector
  interface Failing {
    WritePort<Integer> in();

    TakePort<Integer> out();

    TakePort<Failed<Integer>> failed();

    @Stage(from = "in", to = "out", threads = 3, errors = "failed")
    Integer map(int item) throws IOException;
  }

  @Connector
  interface Sink {
    WritePort<Integer> in();

    @Stage(from = "in", threads = 2)
    void store(int item) throws Exception;
  }

  @Connector
  interface CheckedSink {
    WritePort<Integer> in();

    TakePort<Failed<Integer>> failed();

    @Stage(from = "in", threads = 2, errors = "failed")
    void store(int item) throws Exception;
  }

  @Connector
  interface Streams {
    WritePort<Integer> in();

    TakePort<Integer> out();

    @Stage(from = "in", to = "out", threads = 2, many = true)
    Stream<Integer> expand(int item) throws Exception;
  }

  @Connector
  interface MappedStreams {
    WritePort<Integer> in();

    TakePort<Integer> out();

    @Stage(from = "in", to = "part", many = true)
    Stream<Integer> expand(int item) throws Exception;

    @Transform(from = "part", to = "out")
    int map(int part) throws Exception;
  }

  @Connector
  @Fifo(from = "start", to = "todo")
  @Fifo(from = "found", to = "todo", capacity = Fifo.UNBOUNDED)
  @Fifo(from = "found", to = "seen", capacity = 64)
  interface Crawl {
    WritePort<Integer> start();

    TakePort<Integer> seen();

    @Stage(from = "todo", to = "found", threads = 4, many = true, ordered = false)
    List<Integer> links(int page) throws Exception;
  }

  @Connector
  @Fifo(from = "urgent", to = "work", capacity = 8)
  @Fifo(from = "normal", to = "work", capacity = 8)
  @Priority(
      from = {"urgent", "normal"},
      to = "work")
  interface Lanes {
    WritePort<Integer> urgent();

    WritePort<Integer> normal();

    TakePort<Integer> out();

    @Stage(from = "work", to = "out", capacity = 32)
    Integer map(int item) throws Exception;
  }
}
