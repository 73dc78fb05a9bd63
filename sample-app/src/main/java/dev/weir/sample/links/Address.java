package dev.weir.sample.links;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.IDN;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An http or https address in one spelling, with no fragment and no user's name. It is all
 * printable ASCII. {@link URI} cannot do this job: it refuses much that browsers accept, such as a
 * space, and resolves {@code ?page=2} against the folder rather than the page.
 *
 * @param host with its port, unless that is the scheme's own
 * @param query with its question mark, or empty
 */
record Address(String scheme, String host, String path, String query) {
  private static final Pattern REFERENCE =
      Pattern.compile("(?s)(?:([a-zA-Z][a-zA-Z0-9+.-]*):)?([^?#]*)(\\?[^#]*)?(?:#.*)?");
  private static final Pattern AUTHORITY =
      Pattern.compile("(\\[[0-9a-fA-F:.]+]|[^\\[\\]:]+)(?::([0-9]{1,9})?)?");
  private static final Pattern HOST = Pattern.compile("[a-z0-9._~-]+|\\[[0-9a-f:.]+]");
  private static final Pattern ESCAPE_OR_UNSAFE =
      Pattern.compile("%([0-9a-fA-F]{2})|[^\\w.~!$&'()*+,;=:@/?-]");
  private static final Pattern UNRESERVED = Pattern.compile("[\\w.~-]");
  private static final HexFormat PERCENT = HexFormat.of().withPrefix("%").withUpperCase();

  /** Reads an absolute address that the HTTP client can ask for. */
  static Address parse(String text) throws URISyntaxException {
    if (!text.trim().matches("(?is)https?://.*")) {
      throw new URISyntaxException(text, "it must start with http:// or https://");
    }
    Address address = new Address("", "", "/", "").resolve(text, UTF_8).orElseThrow();
    if (new URI(address.toString()).getHost() == null) {
      throw new URISyntaxException(text, "its host is malformed");
    }
    return address;
  }

  /**
   * Returns where a link on this page leads, or nothing for a scheme such as {@code mailto}.
   *
   * @param charset the page's, in which browsers send a query
   */
  Optional<Address> resolve(String link, Charset charset) throws URISyntaxException {
    Matcher parts = REFERENCE.matcher(link.trim().replaceAll("[\t\r\n]", ""));
    if (!parts.matches()) {
      throw new AssertionError("every part is optional");
    }
    String newScheme = parts.group(1) == null ? scheme : parts.group(1).toLowerCase(Locale.ROOT);
    if (!newScheme.equals("http") && !newScheme.equals("https")) {
      return Optional.empty();
    }
    String rest = parts.group(2).replace('\\', '/');
    String newQuery = parts.group(3) == null ? "" : escape(parts.group(3), charset);
    String newHost = host;
    if (rest.startsWith("//") || !newScheme.equals(scheme)) {
      String[] halves = rest.replaceFirst("^/+", "").split("/", 2);
      newHost = host(halves[0], newScheme);
      rest = halves.length == 2 ? "/" + halves[1] : "/";
    } else if (rest.isEmpty()) {
      rest = path;
      newQuery = parts.group(3) == null ? query : newQuery;
    } else if (!rest.startsWith("/")) {
      rest = path.substring(0, path.lastIndexOf('/') + 1) + rest;
    }
    return Optional.of(
        new Address(
            newScheme,
            newHost,
            withoutDots(escape(rest, UTF_8)),
            newQuery.equals("?") ? "" : newQuery));
  }

  boolean hasOriginOf(Address other) {
    return scheme.equals(other.scheme) && host.equals(other.host);
  }

  private static String host(String authority, String scheme) throws URISyntaxException {
    Matcher parts = AUTHORITY.matcher(authority.substring(authority.lastIndexOf('@') + 1));
    String name;
    try {
      name =
          parts.matches()
              ? IDN.toASCII(parts.group(1), IDN.ALLOW_UNASSIGNED).toLowerCase(Locale.ROOT)
              : "";
    } catch (IllegalArgumentException e) {
      name = "";
    }
    if (!HOST.matcher(name).matches()) {
      throw new URISyntaxException(authority, "its host or port is malformed");
    }
    int usual = scheme.equals("http") ? 80 : 443;
    int port = parts.group(2) == null ? usual : Integer.parseInt(parts.group(2));
    if (port > 65535) {
      throw new URISyntaxException(authority, "its port is above 65535");
    }
    return port == usual ? name : name + ":" + port;
  }

  /** Escapes what a request cannot carry, and spells each escape in one way. */
  private static String escape(String text, Charset charset) {
    return ESCAPE_OR_UNSAFE
        .matcher(text)
        .replaceAll(
            match -> {
              if (match.group(1) == null) {
                boolean fits =
                    charset.canEncode()
                        && !charset.name().contains("UTF")
                        && charset.newEncoder().canEncode(match.group());
                return PERCENT.formatHex(match.group().getBytes(fits ? charset : UTF_8));
              }
              String plain = Character.toString(Integer.parseInt(match.group(1), 16));
              return UNRESERVED.matcher(plain).matches()
                  ? plain
                  : match.group().toUpperCase(Locale.ROOT);
            });
  }

  private static String withoutDots(String path) {
    Deque<String> kept = new ArrayDeque<>();
    for (String segment : path.substring(1).split("/", -1)) {
      if (segment.equals("..")) {
        kept.pollLast();
      } else if (!segment.equals(".")) {
        kept.add(segment);
      }
    }
    if (path.endsWith("/.") || path.endsWith("/..")) {
      kept.add("");
    }
    return "/" + String.join("/", kept);
  }

  @Override
  public String toString() {
    return scheme + "://" + host + path + query;
  }
}
