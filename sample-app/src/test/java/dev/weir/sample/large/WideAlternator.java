package dev.weir.sample.large;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Size;
import dev.weir.annotations.Sync;
import dev.weir.annotations.SyncDrain;
import java.util.List;

@Connector(params = "n = 256")
@SyncDrain(
    value = {"in[i-1]", "in[i]"},
    each = "i in 1..n-1")
@Sync(from = "in[i]", to = "x[i]", each = "i in 0..n-1")
@Fifo(from = "x[i]", to = "x[i-1]", each = "i in 1..n-1")
@Sync(from = "x[0]", to = "out")
interface WideAlternator<T> {
  @Size("n")
  List<WritePort<T>> in();

  TakePort<T> out();
}
