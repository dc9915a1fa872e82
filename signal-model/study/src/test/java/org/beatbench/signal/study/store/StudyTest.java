package org.beatbench.signal.study.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Decision;
import org.beatbench.signal.study.Draft;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.Step;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.Target;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class StudyTest {
    private static final String KEY = "a".repeat(64);

    @TempDir
    Path folder;

    private Study study() {
        return new Study(folder.resolve("study.sqlite"));
    }

    private static StudyLog change(
            Study study, String title, String reviewer, long sample, UnaryOperator<Decision> edit) {
        return study.append(Draft.changing(
                title,
                reviewer,
                Instant.now(),
                List.of(new Change(Target.beat(KEY, sample), RecordIdentity.keyed(KEY, title), edit))));
    }

    private static StudyLog tag(Study study, String reviewer, long sample, String tag) {
        return change(study, "Tag", reviewer, sample, old -> old.withTag(tag));
    }

    private static StudyLog reverse(Study study, Step.Kind kind, String author) {
        return study.append(Draft.reversing(kind, author, Instant.now()));
    }

    @Test
    void randomChangesUndosAndRedosAgreeWithAPlainStack() {
        Random random = new Random(1);
        Study study = study();
        List<Set<String>> states = new ArrayList<>(List.of(Set.of()));
        int at = 0;
        for (int step = 0; step < 120; step++) {
            switch (random.nextInt(3)) {
                case 0 -> {
                    tag(study, "one", random.nextInt(3), "t" + step);
                    states.subList(at + 1, states.size()).clear();
                    states.add(Stream.concat(states.get(at++).stream(), Stream.of("t" + step))
                            .collect(Collectors.toSet()));
                }
                case 1 -> {
                    reverse(study, Step.Kind.UNDO, "one");
                    at = Math.max(0, at - 1);
                }
                default -> {
                    reverse(study, Step.Kind.REDO, "one");
                    at = Math.min(states.size() - 1, at + 1);
                }
            }
            assertThat(study().read().tags()).containsExactlyInAnyOrderElementsOf(states.get(at));
        }
    }

    @Test
    void anUndoLeavesOtherReviewersAlone() {
        tag(study(), "one", 1, "mine");
        tag(study(), "two", 1, "theirs");
        assertThat(reverse(study(), Step.Kind.UNDO, "one").tags()).containsExactly("theirs");
    }

    @Test
    void textStaysText() {
        String note = "'); DROP TABLE entries; -- \"µ\" 心\n%s";
        change(study(), note, note, 1, old -> old.withNote(note));
        assertThat(study().read().own(Target.beat(KEY, 1), note).note()).isEqualTo(note);
    }

    @Test
    void twoWritersOnOneBeatLoseNothing() {
        IntStream.range(0, 2)
                .mapToObj(writer -> CompletableFuture.runAsync(
                        () -> {
                            Study own = study();
                            IntStream.range(0, 40).forEach(i -> tag(own, "same", 1, writer + "-" + i));
                        },
                        work -> new Thread(work).start()))
                .toList()
                .forEach(CompletableFuture::join);
        assertThat(study().read().tags()).hasSize(80);
    }

    /** Records decisions until it is killed or cannot, and prints each one's sample once it is acknowledged. */
    static final class Writer {
        public static void main(String[] arguments) {
            Study study = new Study(Path.of(arguments[0]));
            try {
                for (long sample = Long.parseLong(arguments[1]); ; sample++) {
                    tag(study, "one", sample, "x".repeat(200));
                    System.out.println(sample);
                }
            } catch (BadInputException e) {
                System.out.println(e.getMessage());
            }
        }

        private Writer() {}
    }

    private ProcessBuilder writer(long first) {
        ProcessBuilder command = TestData.java(Writer.class, study().file().toString(), Long.toString(first))
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        // A killed process leaves its copy of SQLite's library behind.
        command.command().add(1, "-Dorg.sqlite.tmpdir=" + folder);
        return command;
    }

    private List<Long> samples() {
        return study().read().all().stream()
                .map(entry -> entry.target().sample())
                .toList();
    }

    @Test
    void killsLoseNoAcknowledgedDecision() throws Exception {
        Random random = new Random(2);
        for (int round = 0; round < Tier.rounds(3, 50); round++) {
            Process process = writer(round * 100_000L).start();
            try (BufferedReader out = process.inputReader(StandardCharsets.UTF_8)) {
                List<Long> acknowledged = new ArrayList<>(List.of(Long.valueOf(out.readLine())));
                TimeUnit.MICROSECONDS.sleep(random.nextInt(40_000));
                process.toHandle().destroyForcibly();
                out.lines().map(Long::valueOf).forEach(acknowledged::add);
                process.waitFor();
                assertThat(samples()).containsAll(acknowledged);
            }
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aDiskThatTakesNoMoreIsNamedAndSpoilsNothing() throws Exception {
        change(study(), "Filler", "one", -1, old -> old.withNote("x".repeat(2_000_000)));
        ProcessBuilder command = writer(0);
        command.command()
                .addAll(
                        0,
                        List.of(
                                "bash",
                                "-c",
                                "ulimit -f " + (Files.size(study().file()) / 1024 + 12) + "; exec \"$@\"",
                                "-"));
        List<String> lines = new String(command.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .toList();
        assertThat(lines.get(lines.size() - 1)).contains("study.sqlite: the disk is full");
        assertThat(samples()).hasSize(lines.size());
    }

    @Test
    void aNewerStudyIsRefusedUntouched() throws Exception {
        tag(study(), "one", 1, "t");
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + study().file());
                Statement sql = database.createStatement()) {
            sql.execute("PRAGMA user_version = 99");
        }
        byte[] before = Files.readAllBytes(study().file());
        assertThatThrownBy(() -> tag(study(), "one", 2, "t"))
                .hasMessageContainingAll("study.sqlite", "version 99", "newer");
        assertThat(study().file()).hasBinaryContent(before);
    }

    @Test
    void anotherFileIsRefusedUntouched() throws IOException {
        Files.writeString(study().file(), "some notes that are no database at all");
        assertThatThrownBy(() -> tag(study(), "one", 2, "t"))
                .hasMessageContaining("study.sqlite: is not a Beatbench study");
        assertThat(study().file()).hasContent("some notes that are no database at all");
    }

    /** On Linux, such a server's name is the first folder of a path. */
    @Test
    void sqliteTakesTheAddressOfAWindowsShare() throws Exception {
        assertThat(StudyFile.address(URI.create("file://server/share/a%20b.sqlite")))
                .isEqualTo("jdbc:sqlite:file:////server/share/a%20b.sqlite");
        Path file = folder.resolve("a b.sqlite");
        Assumptions.assumeTrue(file.toString().startsWith("/"), "a local path can stand for a share only on Unix");
        try (Connection database = DriverManager.getConnection(
                        StudyFile.address(URI.create("file:/" + file.toUri().getRawPath())));
                Statement sql = database.createStatement()) {
            sql.execute("CREATE TABLE t (x)");
        }
        assertThat(file).isNotEmptyFile();
    }

    @Test
    void theAnswersOnAGroupShareAFewRowsAndAreReadAndUndoneOneByOne() {
        Instant time = Instant.parse("2026-03-01T10:00:00Z");
        Study study = study();
        tag(study, "one", 400, "earlier");
        StudyLog answered = study.append(Draft.changing(
                "Group",
                "one",
                time,
                LongStream.range(0, 5000)
                        .mapToObj(beat -> new Change(
                                Target.beat(KEY, 100 + 300 * beat),
                                RecordIdentity.keyed(KEY, "r"),
                                old -> old.withAnswer(
                                        Answer.of(Answer.Kind.BEAT, beat % 3 == 0 ? "V" : "N", time, Origin.BY_HAND))))
                        .toList()));

        assertThat(study().read().steps()).isEqualTo(answered.steps());
        assertThat(study.database()
                        .read(
                                0,
                                (database, sql) -> sql.executeQuery("SELECT count(*) FROM entries")
                                        .getInt(1)))
                .isEqualTo(4);
        assertThat(reverse(study(), Step.Kind.UNDO, "one").all())
                .map(entry -> entry.decision().tags())
                .containsExactly(List.of("earlier"));
        assertThat(reverse(study(), Step.Kind.REDO, "one").all())
                .map(Entry::decision)
                .isEqualTo(answered.all().stream().map(Entry::decision).toList());
    }
}
