package org.beatbench.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beatbench.signal.TestData;
import org.junit.jupiter.api.Test;

class ManualTest {
    private static final Pattern LINK = Pattern.compile("]\\(([^)#:]*)(?:#([^)]*))?\\)");
    private static final Pattern NUMBER = Pattern.compile("(?<![\\w-])\\d[\\d,]*(\\.\\d+)?");

    private static String read(String page) throws IOException {
        return Files.readString(TestData.root().resolve(page));
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.walk(TestData.root().resolve("docs"))) {
            return Stream.concat(
                            files, Stream.of("README.md", "CONTRIBUTING.md").map(TestData.root()::resolve))
                    .filter(file -> file.toString().endsWith(".md"))
                    .toList();
        }
    }

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : pages()) {
            for (MatchResult link :
                    LINK.matcher(Files.readString(page)).results().toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                if (!Files.exists(target)
                        || (link.group(2) != null
                                && Files.readAllLines(target).stream()
                                        .filter(line -> line.startsWith("#"))
                                        .map(line -> line.toLowerCase(Locale.ROOT)
                                                .replaceAll("^#+ |[^\\p{L}\\d -]", "")
                                                .replace(' ', '-'))
                                        .noneMatch(link.group(2)::equals))) {
                    broken.add(page.getFileName() + " " + link.group());
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    @Test
    void theReadmeLeadsToEveryPage() throws IOException {
        assertThat(read("README.md"))
                .contains(pages().stream()
                        .map(page -> TestData.root().relativize(page).toString().replace('\\', '/'))
                        .filter(name -> name.startsWith("docs/"))
                        .toList());
    }

    private static List<String> row(String page, String start) throws IOException {
        List<String> rows =
                read(page).lines().filter(line -> line.startsWith("| " + start)).toList();
        assertThat(rows).as(start).hasSize(1);
        return List.of(rows.get(0).split("\\|", -1));
    }

    private static List<BigDecimal> numbers(String text) {
        return NUMBER.matcher(text)
                .results()
                .map(found -> new BigDecimal(found.group().replace(",", "")))
                .toList();
    }

    /** Returns one number of the results: by the start of its row, its column from 1, and its place in the cell. */
    private static BigDecimal result(String start, int column, int place) throws IOException {
        return numbers(row("docs/models/results.md", start).get(column)).get(place);
    }

    /** Holds all numbers in a headline row's last three cells to these, as far as the README gives their digits. */
    private static void assertHeadline(String start, BigDecimal... expected) throws IOException {
        List<BigDecimal> given =
                numbers(String.join(" ", row("README.md", start).subList(3, 6))
                        .replaceAll("1,000 strips of the Challenge 2017", ""));
        assertThat(given).as(start).hasSameSizeAs(expected);
        for (int at = 0; at < expected.length; at++) {
            assertThat(given.get(at))
                    .as(start)
                    .isEqualTo(expected[at].setScale(given.get(at).scale(), RoundingMode.HALF_UP));
        }
    }

    @Test
    void theHeadlineFiguresAreThoseOfTheResults() throws IOException {
        String finders = "mitdb, all 48";
        assertHeadline("`qrs`", result(finders, 3, 0), result(finders, 1, 1), result(finders, 5, 1));
        assertHeadline("`holter`", result("DS2 | 9", 2, 0), result("DS2 | 9", 8, 0));
        assertHeadline(
                "`af`,",
                result("`af` on DS2", 2, 0),
                result("`af` on DS2", 3, 0),
                result("`af-100` on DS2", 2, 0),
                result("`af-100` on DS2", 3, 0));
        List<BigDecimal> trainings = numbers(read("docs/models/results.md")
                .replace('\n', ' ')
                .replaceFirst(".*of nearly this design reached (.*?) on them.*", "$1"));
        assertHeadline("`af` on handheld", trainings.get(0), trainings.get(1), result("The 1,000 held-out", 4, 0));
        String accuracy = "`matched-filter` | 5.5";
        String macro = "`matched-filter` | | Macro F1";
        assertHeadline(
                "`matched-filter`",
                result(accuracy, 6, 0),
                result(macro, 6, 0),
                result(accuracy, 4, 0),
                result(macro, 4, 0));
        String dense = "`ae-dense` | 182";
        assertHeadline("`ae-dense`", result(dense, 6, 0), result(dense, 8, 0), result(dense, 4, 0));
        assertThat(read("README.md").lines().filter(line -> line.startsWith("| `")))
                .hasSize(6);
    }
}
