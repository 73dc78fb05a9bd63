package dev.weir.sample.links;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Only text is handled here: nothing is fetched. */
class AddressTest {
  private static final Address PAGE = new Address("http", "localhost", "/a/b", "?q");

  @ParameterizedTest
  @CsvSource({
    "'', http://localhost/a/b?q",
    "'#top', http://localhost/a/b?q",
    "?page=2, http://localhost/a/b?page=2",
    "?, http://localhost/a/b",
    "c#x?y, http://localhost/a/c",
    "., http://localhost/a/",
    "../../../c, http://localhost/c",
    "%2e%2E/c, http://localhost/c",
    "c//d/.., http://localhost/a/c//",
    "' c\td e ', http://localhost/a/cd%20e",
    "\\c\\d, http://localhost/c/d",
    "/%7euser/%2f/100%, http://localhost/~user/%2F/100%25",
    "/é😀?x[]=$1, http://localhost/%C3%A9%F0%9F%98%80?x%5B%5D=$1",
    "http:c, http://localhost/a/c",
    "HTTP://LocalHost:80, http://localhost/",
    "https://localhost:443?x, https://localhost/?x",
    "//localhost:0080/, http://localhost/",
    "//localhost@other.invalid:81, http://other.invalid:81/",
    "/\\other.invalid, http://other.invalid/",
    "//bücher.invalid, http://xn--bcher-kva.invalid/",
    "//[::1]:8/, http://[::1]:8/"
  })
  void aLinkHasOneSpelling(String link, String address) throws Exception {
    assertThat(PAGE.resolve(link, UTF_8).orElseThrow().toString()).isEqualTo(address);
  }

  @Test
  void onlyTheQueryIsInThePagesCharset() throws Exception {
    assertThat(PAGE.resolve("/é?é", ISO_8859_1).orElseThrow().toString())
        .isEqualTo("http://localhost/%C3%A9?%E9");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mailto:a", "JavaScript:f()", "data:,x", "file:///a", "tel:1"})
  void otherSchemesLeadNowhere(String link) throws Exception {
    assertThat(PAGE.resolve(link, UTF_8)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://",
        "//",
        "//[",
        "//a b/",
        "//a:b/",
        "//a:65536",
        "//a..b",
        "//a:99999999999"
      })
  void malformedLinksAreRefused(String link) {
    assertThrows(URISyntaxException.class, () -> PAGE.resolve(link, UTF_8));
  }

  @Test
  void anyTextIsRefusedOrGivesAnAddressThatStaysAsItIs() throws Exception {
    String[] pieces = {
      "/",
      "/",
      ".",
      "..",
      "%",
      "%2",
      "e",
      "?",
      "#",
      ":",
      "@",
      "\\",
      " ",
      "é",
      "\ud800",
      "[",
      "$",
      "\033",
      "http:",
      "localhost"
    };
    Random random = new Random(1);
    int ours = 0;
    for (int round = 0; round < 20_000; round++) {
      StringBuilder link = new StringBuilder();
      random.ints(random.nextInt(8), 0, pieces.length).forEach(i -> link.append(pieces[i]));
      Address address;
      try {
        address = PAGE.resolve(link.toString(), UTF_8).orElse(PAGE);
      } catch (URISyntaxException e) {
        continue;
      }
      assertThat(address.toString()).matches("[!-~]+");
      assertThat(PAGE.resolve(address.toString(), UTF_8)).hasValue(address);
      if (address.hasOriginOf(PAGE)) {
        assertThat(new URI(address.toString()).getAuthority()).isEqualTo("localhost");
        ours++;
      }
    }
    assertThat(ours).isGreaterThan(10_000);
  }
}
