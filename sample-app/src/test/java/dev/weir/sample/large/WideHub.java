package dev.weir.sample.large;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.LossySync;
import dev.weir.annotations.Size;
import dev.weir.annotations.Sync;
import java.util.List;

@Connector(params = "n = 32")
@Sync(from = "in[i]", to = "hub", each = "i in 0..n-1")
@LossySync(from = "hub", to = "out[i]", each = "i in 0..n-1")
interface WideHub<T> {
  @Size("n")
  List<WritePort<T>> in();

  @Size("n")
  List<TakePort<T>> out();
}
