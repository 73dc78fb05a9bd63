package dev.weir.sample.links;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.Charset;
import java.nio.charset.IllegalCharsetNameException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Finds the links and images of a page. */
final class Html {
  private static final Pattern TYPE =
      Pattern.compile("(?i)\\s*(text/html|application/xhtml\\+xml)\\s*(;.*)?");
  private static final Pattern CHARSET =
      Pattern.compile("(?i);\\s*charset\\s*=\\s*[\"']?([^\\s\"';]+)");

  /** One image of a srcset. Its address may hold commas, and ends in one if no size follows. */
  private static final Pattern CANDIDATE = Pattern.compile("([^\\s,]\\S*+)(?:(?<!,)[^,]*+)?");

  private Html() {}

  static boolean isType(String contentType) {
    return TYPE.matcher(contentType).matches();
  }

  static Answer.Found read(Address page, String contentType, byte[] body, boolean cut)
      throws IOException {
    Document document = Jsoup.parse(new ByteArrayInputStream(body), charset(contentType), "");
    Address base = base(page, document);
    Set<Address> links = new LinkedHashSet<>();
    Set<String> malformed = new LinkedHashSet<>();
    for (String link : links(document)) {
      try {
        base.resolve(link, document.charset()).ifPresent(links::add);
      } catch (URISyntaxException e) {
        malformed.add(link);
      }
    }
    return new Answer.Found(page, links, malformed, cut);
  }

  private static List<String> links(Document document) {
    List<String> links = new ArrayList<>(document.select("a[href], area[href]").eachAttr("href"));
    links.addAll(document.select("img[src]").eachAttr("src"));
    for (String set : document.select("img[srcset], picture > source[srcset]").eachAttr("srcset")) {
      CANDIDATE
          .matcher(set)
          .results()
          .forEach(m -> links.add(m.group(1).replaceFirst("(?<!,),++$", "")));
    }
    return links;
  }

  /** As in a browser, the first base counts, and one that is of no use is ignored. */
  private static Address base(Address page, Document document) {
    Element base = document.selectFirst("base[href]");
    try {
      return base == null ? page : page.resolve(base.attr("href"), UTF_8).orElse(page);
    } catch (URISyntaxException e) {
      return page;
    }
  }

  /** Returns null, for jsoup to look in the page, unless the header names a known charset. */
  private static @Nullable String charset(String contentType) {
    Matcher name = CHARSET.matcher(contentType);
    try {
      return name.find() && Charset.isSupported(name.group(1)) ? name.group(1) : null;
    } catch (IllegalCharsetNameException e) {
      return null;
    }
  }
}
