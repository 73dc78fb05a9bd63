package dev.weir.spi;

import dev.weir.planner.table.Table;
import dev.weir.planner.table.TableReader;
import dev.weir.runtime.life.Design;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One size of one connector as the compiler planned it, shared by all its instances. */
public final class Blueprint {
  final Design design;

  /** Makes the blueprint of a size that was planned just now. */
  Blueprint(Table table) {
    this(table, null);
  }

  private Blueprint(Table table, @Nullable IntFunction<GeneratedRegion> generated) {
    design = new Design(table, generated);
  }

  /**
   * Reads the blueprint of a connector that has regions with generated steps.
   *
   * @param generated makes a region, given the number of its class
   * @param lines the compiler's table, in pieces
   * @return the blueprint
   */
  public static Blueprint of(IntFunction<GeneratedRegion> generated, String... lines) {
    return new Blueprint(TableReader.read(String.join("", lines)), generated);
  }

  /**
   * Reads the blueprint of a connector that has none.
   *
   * @param lines the compiler's table, in pieces
   * @return the blueprint
   */
  public static Blueprint of(String... lines) {
    return new Blueprint(TableReader.read(String.join("", lines)));
  }
}
