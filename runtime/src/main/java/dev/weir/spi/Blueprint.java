package dev.weir.spi;

import dev.weir.spi.Settings.SettingKey;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One size of one connector as the compiler planned it, shared by all its instances. */
public final class Blueprint {
  /** A use of the user's code, by its number in the generated class. */
  record Call(int function, SettingKey key) {}

  record Fifo(
      String name,
      int capacity,
      int tokens,
      @Nullable SettingKey setting,
      @Nullable Call initial) {}

  /** Each state is named by the actions that it offers, as in {@code in|out+shut}. */
  record Behavior(String name, int registers, List<String> states) {}

  record Component(Call body, List<String> ports) {}

  final String connector;
  final List<Fifo> fifos;
  final List<Behavior> behaviors;
  final List<Component> components;
  final List<Shape> regions;
  final IntFunction<ListedRegion> listedRegions;

  Blueprint(
      String connector,
      List<Fifo> fifos,
      List<Behavior> behaviors,
      List<Component> components,
      List<Shape> regions,
      IntFunction<ListedRegion> listedRegions) {
    this.connector = connector;
    this.fifos = fifos;
    this.behaviors = behaviors;
    this.components = components;
    this.regions = regions;
    this.listedRegions = listedRegions;
  }

  /**
   * Reads the blueprint of a connector that has regions with generated steps.
   *
   * @param listedRegions makes a region, given the number of its class
   * @param lines the compiler's table, in pieces
   * @return the blueprint
   */
  public static Blueprint of(IntFunction<ListedRegion> listedRegions, String... lines) {
    return new BlueprintReader().read(lines, listedRegions);
  }

  /**
   * Reads the blueprint of a connector that has none.
   *
   * @param lines the compiler's table, in pieces
   * @return the blueprint
   */
  public static Blueprint of(String... lines) {
    return of(
        number -> {
          throw new IllegalArgumentException("no class for listed region " + number);
        },
        lines);
  }
}
