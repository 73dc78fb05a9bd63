package dev.weir.flow;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Transform;

@Connector
@Fifo(from = "in", to = "raw", capacity = 4)
interface Mapped {
  WritePort<Integer> in();

  TakePort<Integer> out();

  @Transform(from = "raw", to = "out")
  Integer map(Integer item) throws Exception;
}
