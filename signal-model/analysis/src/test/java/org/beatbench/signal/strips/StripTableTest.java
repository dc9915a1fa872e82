package org.beatbench.signal.strips;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StripTableTest {
    private static final StripQuestion AF = StripQuestion.parse("af", "");

    @TempDir
    Path folder;

    private List<Path> records(String... names) {
        return Stream.of(names).map(name -> folder.resolve(name + ".hea")).toList();
    }

    private StripLabels read(String text, List<Path> records, String... positive) throws IOException {
        return StripLabels.of(
                StripTable.read(Files.writeString(folder.resolve("t.csv"), text), records, StripTable.LABEL_COLUMNS),
                AF,
                List.of(positive));
    }

    @Test
    void everyFormOfATableGivesTheSameLabelsAndCounts() throws IOException {
        Random random = new Random(31);
        List<Path> records = records(
                IntStream.range(0, 20).mapToObj(index -> "0" + (100 + index)).toArray(String[]::new));
        Map<String, Meaning> words =
                Map.of("A", Meaning.YES, "afib", Meaning.YES, "N", Meaning.NO, "Other", Meaning.NO, "~", Meaning.NOISY);
        List<String> spellings = words.keySet().stream().sorted().toList();
        for (int round = 0; round < 200; round++) {
            String comma = List.of(",", ";", "\t", ", ").get(random.nextInt(4));
            String name = List.of("0%d", "%d", "0%d.mat", "A0/0%d", "C:\\data\\0%d.hea")
                    .get(random.nextInt(5));
            boolean counted = random.nextBoolean();
            boolean labelFirst = random.nextBoolean();
            List<String> lines = new ArrayList<>();
            Map<Path, Meaning> expected = new HashMap<>();
            // The first two records have no row, and the last three rows no record.
            for (int index = 2; index < 23; index++) {
                String word = spellings.get(random.nextInt(spellings.size()));
                String cell = name.replace("%d", Integer.toString(100 + index));
                lines.add((counted ? index + comma : "") + (labelFirst ? word + comma + cell : cell + comma + word));
                if (index < 20) {
                    expected.put(records.get(index), words.get(word));
                }
            }
            Collections.shuffle(lines, random);
            if (random.nextBoolean()) {
                lines.add(
                        0,
                        (counted ? "No" + comma : "")
                                + (labelFirst ? "Finding" + comma + "File" : "File" + comma + "Finding"));
            }
            String text = String.join(random.nextBoolean() ? "\n" : "\r\n", lines);

            StripLabels labels = read(text, records);

            assertThat(records)
                    .as(text)
                    .allMatch(record -> labels.of(record).meaning() == expected.getOrDefault(record, Meaning.NONE));
            assertThat(List.of(labels.table().withoutRow(), labels.table().withoutRecord()))
                    .as(text)
                    .containsExactly(2, 3);
        }
    }

    @Test
    void anUnknownWordIsRefusedUntilTheWordsForYesAreNamed() throws IOException {
        List<Path> records = records("a1", "a2", "a3");
        assertThat(read("a1,Y\na2,N\nTotal,2\n", records).table().withoutRecord())
                .isOne();
        String text = "a1,VHF\na2,SR\na3,flutter\n";
        assertThatThrownBy(() -> read(text, records))
                .hasMessageContainingAll("t.csv", "'VHF'", "'flutter'", "--positive");
        assertThatThrownBy(() -> read(text, records, "VFH")).hasMessageContaining("none of its labels is VFH");
        StripLabels labels = read(text, records, "vhf");
        assertThat(records)
                .map(record -> labels.of(record).meaning())
                .containsExactly(Meaning.YES, Meaning.NO, Meaning.NO);
    }

    @Test
    void whatCouldMeanTwoThingsIsRefusedWithItsCause() {
        List<Path> records = records("a1", "a2", "x/b1", "y/b1");
        assertThatThrownBy(() -> read("a1,A\na2,N\na1,N\n", records)).hasMessageContaining("lines 1 and 3");
        assertThatThrownBy(() -> read("a1,A,N\na2,N,N\n", records)).hasMessageContaining("which of its columns");
        assertThatThrownBy(() -> read("a1,A\nb1,N\n", records)).hasMessageContaining("give its folder too");
        assertThatThrownBy(() -> read("c1,A\nc2,N\n", records)).hasMessageContaining("no row names any");
    }

    @Test
    void aDevicesScoresCountOnlyIfTheyPartItsCalls() throws IOException {
        List<Path> records = records("a1", "a2", "a3", "a4");
        Path file = folder.resolve("calls.csv");
        String text = "record,call,score\na1,AF,0.8\na2,Normal,0.3\na3,Inconclusive,\n";
        DeviceCalls calls = DeviceCalls.read(Files.writeString(file, text), records, AF, List.of());
        assertThat(records).map(calls::score).containsExactly(0.8f, 0.3f, Float.NaN, Float.NaN);
        assertThat(calls.threshold()).isEqualTo(0.3f);
        DeviceCalls crossed =
                DeviceCalls.read(Files.writeString(file, text.replace("0.3", "0.9")), records, AF, List.of());
        assertThat(records).map(crossed::score).containsExactly(1f, 0f, Float.NaN, Float.NaN);
        assertThat(crossed.sentence()).contains("scores are not used");
    }
}
