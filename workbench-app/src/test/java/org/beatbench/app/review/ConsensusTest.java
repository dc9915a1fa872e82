package org.beatbench.app.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.app.Run;
import org.beatbench.app.review.queue.QueueState;
import org.beatbench.formats.annotations.AnnotationFile;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.files.csv.CsvTable;
import org.beatbench.signal.study.Readers;
import org.beatbench.signal.study.changes.Choice;
import org.beatbench.signal.study.result.AuditResult;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two readers, and a third who settles their conflicts. */
class ConsensusTest {
    private static final List<Integer> BEATS = IntStream.range(0, Slots.COUNT)
            .filter(slot -> Slots.REFERENCE.charAt(slot) != ' ')
            .boxed()
            .toList();

    @TempDir
    Path folder;

    private Path record;

    @BeforeEach
    void writeTheRecord() {
        record = Slots.write(folder.resolve("records"), true);
    }

    private Run review(Object... arguments) {
        return Run.of(
                folder,
                Stream.of(
                                Stream.of("review"),
                                Arrays.stream(arguments),
                                Stream.of("--records", record, "--study", folder.resolve("study.sqlite")))
                        .flatMap(part -> part)
                        .toArray());
    }

    private void take(String rows) throws IOException {
        review(
                        "import",
                        Files.writeString(
                                folder.resolve("in.csv"),
                                "record,sample,verdict,label,reviewer,final,kind,to\n" + rows))
                .done();
    }

    private List<Annotation> exported(Object... options) {
        review(Stream.concat(Stream.of("export", "--format", "wfdb", "--out", folder), Arrays.stream(options))
                        .toArray())
                .done();
        return AnnotationFile.read(folder.resolve("slots.rev"), TestData.FILES.open(record))
                .all();
    }

    private Desk desk(String reviewer) {
        Desk desk = new Desk(folder, 1);
        desk.openStudy.reviewerProperty().set(reviewer);
        return desk.open(record, "qrs");
    }

    @Test
    void theConsensusIsTheFinalAnswerOrTheCommonOneOrAmbiguousWhoeverReadsIt() throws IOException {
        for (int seed = 0; seed < Tier.rounds(3, 30); seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            Files.deleteIfExists(folder.resolve("study.sqlite"));
            StringBuilder own = new StringBuilder();
            StringBuilder finals = new StringBuilder();
            List<String> expected = new ArrayList<>();
            int open = 0;
            for (int slot : BEATS) {
                Set<String> said = new TreeSet<>();
                for (String reader : List.of("one", "two", "three")) {
                    if (slot == 1 || random.nextBoolean()) {
                        String label = "" + "NNSV".charAt(random.nextInt(4));
                        said.add(label);
                        own.append("slots,%d,,%s,%s,,,\n"
                                .formatted(slot * Slots.WIDTH + random.nextInt(-9, 10), label, reader));
                    }
                }
                boolean settled = slot == 1 || random.nextInt(3) == 0;
                finals.append(settled ? "slots," + slot * Slots.WIDTH + ",,F,one,1,,\n" : "");
                open += !settled && said.size() > 1 ? 1 : 0;
                expected.add(
                        settled
                                ? "F"
                                : said.size() == 1
                                        ? said.iterator().next()
                                        : Slots.REFERENCE.charAt(slot) + (said.isEmpty() ? "" : "ambiguous"));
            }
            take(own.toString());
            String kappa = review("agreement", "two", "--reviewer", "one").out();
            take(finals.toString());

            for (String reader : List.of("one", "two")) {
                assertThat(exported("--consensus", "--reviewer", reader))
                        .map(mark -> mark.symbol() + mark.text())
                        .as("seed %d", seed)
                        .isEqualTo(expected);
            }
            assertThat(review("agreement", "two", "--reviewer", "one").out())
                    .isEqualTo(kappa)
                    .contains("kappa");
            assertThat(exported("--reviewer", "one").get(0).symbol()).isNotEqualTo("F");
            assertThat(review("export", "--format", "wfdb", "--out", folder)
                            .err()
                            .replaceAll("(?s).*reviewers: (\\d+).*", "$1"))
                    .isEqualTo(open == 0 ? "" : "" + open);
        }
    }

    @Test
    void spansThatDifferAreAmbiguousUntilAFinalSpanCoversThem() throws IOException {
        take(
                "slots,200,,(AFIB,one,,rhythm,1200\nslots,700,,(SVTA,two,,rhythm,1700\nslots,2000,,,one,,noise,2400\nslots,2000,,,two,,noise,2400\n");
        assertThat(spans())
                .containsExactly(
                        "200-700 rhythm (AFIB", "700-1200 ambiguous ", "1200-1700 rhythm (SVTA", "2000-2400 noise ");
        assertThat(desk(Readers.name("three", true)).queue.items())
                .map(FoundBeat::sample)
                .singleElement()
                .matches(sample -> Slots.of(sample) == 6);

        take("slots,700,,(AFIB,three,1,rhythm,1000\n");

        assertThat(spans()).containsSubsequence("700-1000 rhythm (AFIB", "1000-1200 ambiguous ");
    }

    private List<String> spans() {
        review("export", "--consensus", "--out", folder.resolve("out.csv")).done();
        return CsvTable.read(folder.resolve("out.csv"), List.of("record")).stream()
                .map(row ->
                        row.cell("sample") + "-" + row.cell("to") + " " + row.cell("kind") + " " + row.cell("label"))
                .toList();
    }

    @Test
    void aReaderSettlesConflictsInTheirQueueAndKeepsTheirOwnAnswers() throws IOException {
        take(
                "slots,125,,N,one,,,\nslots,125,,V,two,,,\nslots,375,,V,one,,,\nslots,375,,V,two,,,\nslots,625,,S,one,,,\nslots,625,artefact,,two,,,\n");
        Desk desk = desk(Readers.name("one", true));
        List<FoundBeat> conflicts = desk.queue.items();
        assertThat(conflicts).map(desk.queue::sign).containsExactly("N ≠ V", "S ≠ Artefact");

        desk.listed.step(1);
        desk.answers.give(Choice.beat("V"));

        QueueState state = desk.settle().queue.stateProperty().get();
        assertThat(state.items()).isEqualTo(conflicts).map(desk.queue::sign).containsExactly("V", "S ≠ Artefact");
        assertThat(state.decided()).isOne();
        assertThat(desk.decisions())
                .filteredOn(row -> row.cell("sample").equals("125"))
                .map(row -> row.cell("reviewer") + row.cell("label") + row.cell("final"))
                .containsExactlyInAnyOrder("oneN", "oneV1", "twoV");
        Desk own = desk("one");
        assertThat(own.queue.sign(conflicts.get(0))).isEqualTo("N");
        AuditResult result = AuditResult.of(List.of(own.audited()));
        assertThat(result.sentences()).startsWith("Open conflicts between reviewers: 1. This is not the consensus");
        assertThat(result.notes()).contains("one and two: Both decided 3 beats and agree on 1");
    }

    @ParameterizedTest
    @CsvSource({"1,0", "0,1"})
    void anExportedConsensusKeepsNoiseByEitherReaderAndItsOpenConflicts(String first, String second)
            throws IOException {
        review("import", Files.writeString(folder.resolve("in.csv"), """
            record,sample,verdict,label,reviewer,noisy
            slots,125,,N,one,%s
            slots,125,,N,two,%s
            slots,375,,N,one,
            slots,375,,V,two,
            """.formatted(first, second)))
                .done();
        review("export", "--consensus", "--out", folder.resolve("out.csv")).done();
        Files.delete(folder.resolve("study.sqlite"));
        review("import", folder.resolve("out.csv")).done();

        assertThat(exported("--consensus").subList(0, 2)).map(Annotation::text).containsExactly("noisy", "ambiguous");
        AuditResult result = AuditResult.of(List.of(desk(Readers.CONSENSUS).audited()));
        assertThat(result.sentences()).contains("Open conflicts between reviewers: 1.");
        assertThat(result.notes()).doesNotContain(Readers.CONFLICT);
    }
}
