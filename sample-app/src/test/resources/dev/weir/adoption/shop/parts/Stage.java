package shop.parts;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Filter;
import dev.weir.annotations.Transform;
import java.io.IOException;

@Connector(params = "room = 8")
@Fifo(from = "labelled", to = "out", capacityOf = "room", name = "queue")
public interface Stage<T extends Comparable<T>> {
  WritePort<T> in();

  TakePort<String> out();

  @Filter(from = "in", to = "kept")
  boolean keep(T item) throws IOException;

  @Transform(from = "kept", to = "labelled")
  default String label(T item) {
    return "#" + item;
  }
}
