package shop.app;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.LossySync;
import dev.weir.annotations.Size;
import dev.weir.annotations.Use;
import dev.weir.connectors.RoundRobinGather;
import java.util.List;
import shop.parts.Packer;
import shop.parts.Stage;
import shop.parts.Toggle;

/** Has parts of every kind, each kind of queue, and a region with too many steps to list. */
@Connector(params = "n in 11..12")
@Use(
    value = Stage.class,
    bind = {"in = orders", "out = goods"})
@Use(Packer.class)
@Use(value = Toggle.class, bind = "in = parcels")
@Fifo(from = "left", to = "lane[0]", capacity = 1_000_000)
@Fifo(from = "right", to = "lane[1]", capacity = Integer.MAX_VALUE)
@Use(
    value = RoundRobinGather.class,
    params = "n = 2",
    bind = {"in = lane", "out = shipped"})
@LossySync(from = "shipped", to = "watchers[i]", each = "i in 0..n-1")
public interface Shop {
  WritePort<Integer> orders();

  TakePort<String> shipped();

  @Size("n")
  List<TakePort<String>> watchers();
}
