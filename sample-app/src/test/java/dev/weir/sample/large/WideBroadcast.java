package dev.weir.sample.large;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.LossySync;
import dev.weir.annotations.Size;
import java.util.List;

@Connector(params = "n = 64")
@LossySync(from = "in", to = "x[i]", each = "i in 0..n-1")
@Fifo(from = "x[i]", to = "out[i]", each = "i in 0..n-1")
interface WideBroadcast<T> {
  WritePort<T> in();

  @Size("n")
  List<TakePort<T>> out();
}
