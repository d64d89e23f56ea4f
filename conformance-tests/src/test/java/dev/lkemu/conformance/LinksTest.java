package dev.lkemu.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual's links to its own pages and files lead somewhere, and each page can be reached. */
class LinksTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Pattern CODE = Pattern.compile("(?ms)^```.*?^```");
  private static final Pattern LINK = Pattern.compile("\\]\\((?!https?:)([^)#]*)#?([^)]*)\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");

  @Test
  void everyLinkLeadsToAFileAndAHeadingAndEveryPageIsLinked() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(ROOT.resolve("README.md")));
    List<String> broken = new ArrayList<>();
    for (int at = 0; at < pages.size(); at++) {
      Path page = pages.get(at);
      for (MatchResult link : LINK.matcher(prose(page)).results().toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        if (!Files.exists(target) || !hasAnchor(target, link.group(2))) {
          broken.add(ROOT.relativize(page) + ": " + link.group());
        } else if (!pages.contains(target.normalize()) && target.toString().endsWith(".md")) {
          pages.add(target.normalize());
        }
      }
    }
    assertThat(broken).isEmpty();
    try (Stream<Path> files = Files.walk(ROOT.resolve("docs"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".md")))
          .isNotEmpty()
          .isSubsetOf(pages);
    }
  }

  private static boolean hasAnchor(Path page, String anchor) throws IOException {
    return anchor.isEmpty()
        || HEADING.matcher(prose(page)).results().map(LinksTest::anchor).anyMatch(anchor::equals);
  }

  /** As GitHub makes it. */
  private static String anchor(MatchResult heading) {
    return heading
        .group(1)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}0-9 _-]", "")
        .replace(' ', '-');
  }

  private static String prose(Path page) throws IOException {
    return CODE.matcher(Files.readString(page)).replaceAll("");
  }
}
