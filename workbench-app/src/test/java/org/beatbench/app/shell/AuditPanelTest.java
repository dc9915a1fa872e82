package org.beatbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.TableCell;
import javafx.scene.input.KeyCode;
import javax.imageio.ImageIO;
import org.beatbench.app.Synthetic;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.review.answers.BeatReview;
import org.beatbench.formats.annotations.AnnotationFile;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Heart;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Step;
import org.beatbench.signal.study.Verdict;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditPanelTest {
    @TempDir
    Path home;

    @Test
    void aQueueIsWorkedByKeyboardAndResumedAfterReopening() throws Exception {
        List<Entry> before;
        List<Long> queue;
        try (Bench bench = new Bench(home, Synthetic.mislabelled()).choose("matched-filter")) {

            queue = bench.parts.review().queue().stateProperty().get().items().stream()
                    .map(FoundBeat::sample)
                    .toList();
            assertThat(bench.keys(KeyCode.J).text("#cause")).matches("(Likely cause: |No clear cause).*");
            bench.type(KeyCode.R, KeyCode.D, KeyCode.A, KeyCode.X);
            before = bench.settle().studyLog().all();
            assertThat(before).map(entry -> entry.target().sample()).isEqualTo(queue.subList(0, 4));
            assertThat(before)
                    .map(entry -> entry.decision().answer().origin().verdict())
                    .containsExactly(Verdict.values());
            int fusions = Synthetic.samplesOf(Synthetic.mislabelled(), "F").size();
            assertThat(bench.text("#refinement"))
                    .startsWith(
                            "Not scored: " + fusions + " of "
                                    + Decimal.grouped(Synthetic.beats(Synthetic.mislabelled())
                                            .size()) + " beats (" + fusions + " fusion).")
                    .endsWith("Corrected: 1. Left out as ambiguous: 1.");

            List<FoundBeat> group = bench.keys(KeyCode.CONTROL, KeyCode.DIGIT2)
                    .keys(KeyCode.PERIOD)
                    .listed();
            assertThat(group.size()).isGreaterThan(50);
            List<FoundBeat> unanswered = group.stream()
                    .filter(beat -> queue.indexOf(beat.sample()) >= 4)
                    .toList();
            assertThat(unanswered).hasSizeGreaterThanOrEqualTo(group.size() - 4);
            assertThat(bench.keys(KeyCode.CONTROL, KeyCode.SHIFT, KeyCode.F).text("#proposal-effects"))
                    .contains("would overturn " + Decimal.grouped(unanswered.size()));
            assertThat(bench.keys(KeyCode.ESCAPE).listed())
                    .as("cancelling keeps the list")
                    .isEqualTo(group);
            List<Step> steps = bench.keys(KeyCode.CONTROL, KeyCode.SHIFT, KeyCode.F)
                    .keys(KeyCode.ENTER)
                    .studyLog()
                    .steps();
            assertThat(steps.get(steps.size() - 1).entries()).hasSameSizeAs(unanswered);
            assertThat(bench.keys(KeyCode.CONTROL, KeyCode.Z).studyLog().all())
                    .map(Entry::decision)
                    .isEqualTo(before.stream().map(Entry::decision).toList());
            assertThat(bench.keys(KeyCode.H).listed()).isNotEmpty().hasSizeLessThan(group.size());
        }
        try (Bench bench = new Bench(home)) {
            assertThat(bench.studyLog().all())
                    .map(Entry::decision)
                    .isEqualTo(before.stream().map(Entry::decision).toList());
            assertThat(bench.text("#audit-progress")).isEqualTo("4 of " + queue.size() + " answered");
            assertThat(bench.selected()).isEqualTo(queue.get(4));
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void beatsAndSpansAreEditedAndExported() throws Exception {
        EcgRecord record = Scripted.record(home, "r", "N".repeat(30));
        List<Annotation> marks = new ArrayList<>(record.annotations("atr").all());
        marks.set(1, Annotation.of(515, BeatClass.N.type()));
        marks.remove(3);
        AnnotationFile.write(home.resolve("r.atr"), marks);
        byte[] original = Files.readAllBytes(home.resolve("r.atr"));
        try (Bench bench = new Bench(home, record.path())) {
            bench.run(() -> bench.parts.review().answers().movesOnProperty().set(false));
            bench.keys(KeyCode.RIGHT)
                    .keys(KeyCode.DELETE)
                    .keys(KeyCode.RIGHT)
                    .keys(KeyCode.M)
                    .keys(KeyCode.RIGHT)
                    .keys(KeyCode.INSERT)
                    .keys(KeyCode.SHIFT, KeyCode.V);
            Viewport viewport = bench.parts.paper().viewport();
            Point2D origin = bench.at("#paper", 0, 0.4);
            bench.keys(KeyCode.C)
                    .dragFrom(origin.add(viewport.x(4.5), 0), origin.add(viewport.x(5.5), 0))
                    .keys(KeyCode.SHIFT, KeyCode.X);
            bench.run(() -> bench.parts.exchange().exportCorrected(home.resolve("r.rev")));
            assertThat(record.annotations("rev").all().subList(0, 6))
                    .map(mark -> mark.type().isBeat() ? mark.sample() + mark.symbol() : mark.symbol())
                    .containsExactly("500N", "750N", "1000V", "~", "1250N", "~");
            assertThat(bench.keys(KeyCode.CONTROL, KeyCode.DIGIT5)
                            .lookup("#history")
                            .queryListView()
                            .getItems())
                    .hasSize(5);
            bench.run(() -> bench.parts
                            .exchange()
                            .savePicture(bench.lookup("#strip").query(), home.resolve("r.png")))
                    .run(() -> bench.parts.exchange().report(home.resolve("r.pdf")));
            assertThat(ImageIO.read(home.resolve("r.png").toFile()).getWidth()).isGreaterThan(1000);
            assertThat(home.resolve("r.pdf")).isNotEmptyFile();
        }
        assertThat(home.resolve("r.atr")).hasBinaryContent(original);
    }

    @Test
    @Tag(Tier.WINDOW)
    void blindModeHidesBothLabelsUntilTheAnswer() throws Exception {
        try (Bench bench =
                new Bench(home, Scripted.record(home, "r", "NVNNNNNNNNNN").path())) {
            bench.run(() -> bench.parts.review().answers().movesOnProperty().set(false));
            bench.keys(KeyCode.CONTROL, KeyCode.B)
                    .keys(KeyCode.RIGHT)
                    .keys(KeyCode.RIGHT)
                    .keys(KeyCode.R);
            assertThat(bench.text("#reference-label")).isEqualTo("Reference: hidden");
            assertThat(bench.text("#detector-label")).doesNotContain("Detector");
            assertThat(bench.text("#why-left .conclusion")).isEmpty();
            assertThat(bench.studyLog().all()).isEmpty();
            assertThat(bench.keys(KeyCode.SHIFT, KeyCode.V).text("#reference-label"))
                    .contains("PVC");
            assertThat(bench.studyLog()
                            .all()
                            .get(0)
                            .decision()
                            .answer()
                            .origin()
                            .verdict())
                    .isEqualTo(Verdict.REFERENCE);
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void aBoxInTheTachogramListsItsBeats() throws Exception {
        // Every third beat is a PVC, and only a PVC ends a short interval.
        Heart heart =
                new Heart(250, 600).sinus(0.5, 599, 2.7).sinus(1.4, 599, 2.7).beats(1.92, 599, 2.7, Heart::wide);
        try (Bench bench = new Bench(home, Synthetic.annotated(home, heart))) {
            bench.keys(KeyCode.CONTROL, KeyCode.DIGIT3)
                    .dragFrom(bench.at("#tachogram", 0.01, 0.62), bench.at("#tachogram", 0.5, 0.95));
            assertThat(bench.listed())
                    .hasSizeGreaterThan(100)
                    .allMatch(beat -> beat.beat().reference().symbol().equals("V") && beat.seconds() < 302);
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void twoWindowsOnOneStudyLoseNothing() throws Exception {
        Path record = Scripted.record(home, "r", "N".repeat(20)).path();
        try (Bench one = new Bench(home, record);
                Bench two = new Bench(home, record)) {
            for (int turn = 0; turn < 10; turn++) {
                Bench bench = turn % 2 == 0 ? one : two;
                String tag = "t" + turn;
                bench.interact(() -> {
                    bench.parts.shared().selection().select(500);
                    BeatReview review = bench.parts.review().beat();
                    review.addTag(review.selected().orElseThrow(), tag);
                });
            }
            two.settle();
            assertThat(one.run(one.parts.shared().openStudy()::sync).studyLog().tags())
                    .hasSize(10);
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void aReadOnlyStudyIsShownAtOnceAndTheDecisionWaitsForARetry() throws Exception {
        try (Bench bench =
                new Bench(home, Scripted.record(home, "r", "N".repeat(20)).path())) {
            bench.keys(KeyCode.RIGHT).keys(KeyCode.A).keys(KeyCode.RIGHT);
            setWriteVersion(3);
            assertThat(bench.keys(KeyCode.X).notices().get(0))
                    .contains("study.sqlite", "read-only", "kept for a retry: 1 decision");
            assertThat(bench.text("#saved")).endsWith("NOT SAVED");
            setWriteVersion(1);
            assertThat(bench.click("Retry").studyLog().all())
                    .map(entry -> entry.decision().answer().origin().verdict())
                    .containsExactly(Verdict.AMBIGUOUS, Verdict.ARTEFACT);
        }
    }

    /** SQLite takes a file for read-only if this byte is over 2. Permissions would not stop root. */
    private void setWriteVersion(int version) throws IOException {
        try (RandomAccessFile file =
                new RandomAccessFile(home.resolve("study.sqlite").toFile(), "rw")) {
            file.seek(18);
            file.write(version);
        }
    }

    @Test
    void aLongSentenceLeavesTheFiguresInTheWindow() throws Exception {
        try (Bench bench = new Bench(home, Synthetic.ectopy())) {
            assertThat(bench.burst("J F F P P").text("#refinement")).contains("not scored");
            assertThat(bench.at("#refined", 1, 0).getX())
                    .isLessThanOrEqualTo(bench.at("#top", 1, 0).getX());
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void theResultFollowsTheKeysAndACellListsItsBeats() throws Exception {
        try (Bench bench = new Bench(home, Synthetic.ectopy())) {
            bench.keys(KeyCode.CONTROL, KeyCode.DIGIT4).keys(KeyCode.CONTROL, KeyCode.R);
            long first = bench.selected();
            bench.keys(KeyCode.T).keys(KeyCode.S);
            assertThat(bench.text("#result-sentences"))
                    .startsWith(
                            "Of 4 false alarms, the reference is wrong in 1 and the detector in 0; the rest are 1 in noise, 0 ambiguous and 2 unanswered.");

            bench.clickOn(bench.lookup("#result-table .table-cell")
                    .<TableCell<?, ?>>match(cell -> cell.getIndex() == 0
                            && cell.getTableColumn().getText().equals("Noise"))
                    .<Node>query());

            assertThat(bench.settle().listed()).map(FoundBeat::sample).containsExactly(first);
            assertThat(bench.text("#listed-title")).isEqualTo("False alarm, noise: 1");
        }
    }
}
