package dev.weir.flow;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;

@Connector
@Fifo(from = "in", to = "out", capacity = 4)
interface Buffer<T> {
  WritePort<T> in();

  TakePort<T> out();
}
