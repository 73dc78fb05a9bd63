package dev.weir.sample.large;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Sync;

@Connector(params = "n = 2000")
@Sync(from = "in", to = "x[0]")
@Fifo(from = "x[i]", to = "x[i+1]", each = "i in 0..n-1")
@Sync(from = "x[n]", to = "out")
interface FifoChain<T> {
  WritePort<T> in();

  TakePort<T> out();
}
