package dev.weir.contract;

import static com.google.common.truth.Truth.assertThat;

import dev.weir.runtime.step.Gate;
import java.lang.reflect.Field;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The wide links run on the regions that they are named after, or those would go untested. */
class LinkTest {
  @ParameterizedTest
  @CsvSource({
    "HUB_MERGER, HubRegion",
    "HUB_ROUTER, HubRegion",
    "HUB_THAT_IS_SIGNALLED, HubRegion",
    "HUB_THAT_POLLS, HubRegion",
    "SEARCHED_REGION, FactoredRegion"
  })
  void aWideLinkHasItsForm(Link form, String expected) throws Exception {
    try (Link.Open<Object> link = form.open()) {
      assertThat(List.of(regionOf(link.in()), regionOf(link.out()))).contains(expected);
    }
  }

  private static String regionOf(Object port) throws ReflectiveOperationException {
    Field region = Gate.class.getDeclaredField("region");
    region.setAccessible(true);
    return region.get(port).getClass().getSimpleName();
  }
}
