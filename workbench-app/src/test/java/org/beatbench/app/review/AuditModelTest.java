package org.beatbench.app.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.app.review.queue.QueueState;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.files.csv.CsvTable;
import org.beatbench.signal.study.Step;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.answering.Choice;
import org.beatbench.signal.study.audit.Refined;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.io.TempDirFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plays random sequences against the view models and against {@link PlainAudit}, with background work finishing at random. */
class AuditModelTest {
    private static final int SEQUENCES = Tier.rounds(20, 1000);
    private static final int STEPS = 12;
    private static final List<BeatFinder> FINDERS =
            List.of(new Slots.Finder("keen", 0.5, 0), new Slots.Finder("dull", 1.5, 7));
    private static final List<Detector> DETECTORS = List.of(
            FINDERS.get(1),
            new Slots.Classifier("two", 7, List.of(BeatClass.N, BeatClass.Q)),
            new Slots.Classifier("three", 3, List.of(BeatClass.N, BeatClass.S, BeatClass.V)),
            new Slots.Classifier("other", 9, List.of(BeatClass.N, BeatClass.S, BeatClass.V)));
    private static final Map<Character, Choice> KEYS = new TreeMap<>(Map.of(
            'N',
            Choice.beat("N"),
            'S',
            Choice.beat("S"),
            'V',
            Choice.beat("V"),
            'F',
            Choice.beat("F"),
            '/',
            Choice.beat("/"),
            PlainAudit.NO_BEAT,
            Choice.NO_BEAT,
            PlainAudit.ARTEFACT,
            Choice.ARTEFACT,
            PlainAudit.AMBIGUOUS,
            Choice.AMBIGUOUS,
            'R',
            Choice.Side.REFERENCE,
            'D',
            Choice.Side.DETECTOR));

    /** Each step waits for the disk, which memory spares where there is such a folder. */
    static final class InMemory implements TempDirFactory {
        @Override
        public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext extension)
                throws IOException {
            Path memory = Path.of("/dev/shm");
            return Files.isWritable(memory)
                    ? Files.createTempDirectory(memory, "audit")
                    : Files.createTempDirectory("audit");
        }
    }

    @TempDir(factory = InMemory.class)
    Path folder;

    private Path record;
    private Random random;
    private Desk desk;
    private PlainAudit model;
    private final StringBuilder played = new StringBuilder();

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theQueueTheFiguresAndBothExportsAgreeWithAPlainModel(boolean annotated) throws IOException {
        record = Slots.write(folder.resolve("record"), annotated);
        for (int seed = 0; seed < SEQUENCES; seed++) {
            random = new Random(new SplittableRandom(seed).nextLong());
            model = new PlainAudit(annotated ? Slots.REFERENCE : null);
            played.setLength(0);
            played.append("seed ").append(seed).append(':');
            Files.deleteIfExists(folder.resolve("study.sqlite"));
            restart();
            for (int step = 0; step < STEPS; step++) {
                play();
            }
            check(annotated);
        }
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private void restart() {
        desk = new Desk(folder, random.nextLong());
        desk.reviewing.reviewerProperty().set(model.reader);
        desk.shared.choices().finderProperty().set(Optional.of(any(FINDERS)));
        desk.shared.choices().detectorProperty().set(any(DETECTORS));
        desk.shared.session().open(List.of(record));
        lookAtTheDetector();
    }

    private void lookAtTheDetector() {
        Detection detection = desk.settle().audited().findings().detection();
        char[] said = " ".repeat(Slots.COUNT).toCharArray();
        detection
                .annotations(desk.audited().findings().threshold())
                .forEach(mark -> said[Slots.of(mark.sample())] = mark.symbol().charAt(0));
        model.detected = new String(said);
        model.classes = detection.model().map(facts -> facts.classes().size()).orElse(1);
        played.append(" [").append(said).append(']');
    }

    private void play() {
        DetectorChoices choices = desk.shared.choices();
        int kind = random.nextInt(16);
        played.append(' ').append(kind).append(')');
        switch (kind) {
            case 0 -> choices.detectorProperty().set(any(DETECTORS));
            case 1 -> choices.finderProperty().set(Optional.of(any(FINDERS)));
            case 2 -> choices.leadProperty().set(OptionalInt.of(random.nextInt(2)));
            case 3 -> choices.setThreshold(new Threshold.Fixed(random.nextInt(1, 10) / 10f));
            case 4 -> {
                desk.settle();
                restart();
            }
            case 5, 6 -> {
                model.reader = any(List.of("one", "two", "three"));
                desk.reviewing.reviewerProperty().set(model.reader);
            }
            case 7, 8, 9 -> {
                model.reverse(kind == 9 ? 1 : -1);
                desk.answers.reverse(kind == 9 ? Step.Kind.REDO : Step.Kind.UNDO);
            }
            case 10 -> markASpan();
            default -> pressKeys();
        }
        if (kind < 4) {
            lookAtTheDetector();
        }
    }

    private void markASpan() {
        int from = random.nextInt(1, 8) * 2;
        int to = from + random.nextInt(1, 9);
        char what = any(List.of('F', 'N', PlainAudit.ARTEFACT, PlainAudit.AMBIGUOUS));
        model.span(what, from, to);
        desk.spans.mark(
                what == PlainAudit.ARTEFACT
                        ? Target.Kind.NOISE
                        : what == PlainAudit.AMBIGUOUS ? Target.Kind.AMBIGUOUS : Target.Kind.RHYTHM,
                what == 'F' ? Rhythm.AF : what == 'N' ? Rhythm.SINUS : "",
                edge(from),
                edge(to));
    }

    private static long edge(int slot) {
        return (long) slot * Slots.WIDTH - 50;
    }

    /** A click on any beat, and then keys with the queue moving on by itself. */
    private void pressKeys() {
        long clicked = any(desk.audited().findings().beats()).sample();
        desk.shared.selection().select(clicked);
        int slot = Slots.of(clicked);
        int justAnswered = -1;
        for (int count = random.nextInt(1, 7); count > 0; count--) {
            int kind = justAnswered < 0 ? random.nextInt(2, 10) : random.nextInt(10);
            played.append(' ').append(slot);
            if (kind == 0) {
                played.append('#');
                String tag = model.nextTag();
                model.tag(justAnswered);
                desk.answers.forRemark(
                        () -> desk.review.addTag(desk.review.selected().orElseThrow(), tag),
                        () -> fail("no beat is selected after %s", played));
                desk.answers.goOn();
                justAnswered = -1;
            } else if (kind == 1) {
                played.append('<');
                slot = model.showsOwn(slot) ? slot : justAnswered;
                model.takeBack(slot);
                desk.answers.takeBack();
                justAnswered = -1;
            } else {
                char key = any(List.copyOf(KEYS.keySet()));
                played.append(key);
                boolean before = model.isAnsweredByReader(slot);
                desk.answers.give(KEYS.get(key));
                if (model.press(key, slot)) {
                    justAnswered = slot;
                    slot = model.next(slot, before);
                }
            }
            assertThat(Slots.of(desk.pass(random.nextInt(3))
                            .shared
                            .selection()
                            .sample()
                            .orElseThrow()))
                    .as("%s", played)
                    .isEqualTo(slot);
        }
    }

    private void check(boolean annotated) {
        QueueState state = desk.settle().queue.stateProperty().get();
        assertThat(state.items())
                .as("%s", played)
                .map(beat -> Slots.of(beat.sample()))
                .isEqualTo(model.queue());
        assertThat(state.decided())
                .as("%s", played)
                .isEqualTo(model.queue().stream().filter(model::isAnswered).count());
        if (annotated) {
            Refined refined = Refined.of(List.copyOf(state.records().values()));
            Map<String, Long> figures =
                    new TreeMap<>(Findings.confusion(refined.after()).cells());
            figures.put("out", refined.leftOut() + refined.notScored());
            figures.remove("out", 0L);
            assertThat(figures).as("%s", played).isEqualTo(model.figures());
        }
        assertThat(desk.decisions().stream().flatMap(AuditModelTest::statements))
                .as("%s", played)
                .containsExactlyInAnyOrderElementsOf(model.statements());
        List<Annotation> marks = desk.exported();
        for (int slot = 0; slot < Slots.COUNT; slot++) {
            assertThat(symbolsAt(marks, slot) + spanAt(marks, slot))
                    .as("slot %d after %s", slot, played)
                    .isEqualTo(("" + model.exported(slot)).strip() + ("" + model.exportedSpan(slot)).strip());
        }
    }

    private static Stream<String> statements(CsvTable.Row row) {
        String label = row.cell("label");
        String what = row.cell("edit").equals("delete")
                ? "-"
                : List.of(row.cell("verdict"), row.cell("kind")).contains("ambiguous")
                        ? "?"
                        : row.cell("verdict").equals("artefact")
                                        || row.cell("kind").equals("noise")
                                ? "X"
                                : label.equals("Q")
                                        ? "!"
                                        : label.isEmpty() && row.cell("verdict").equals("detector")
                                                ? "+"
                                                : label.replace("(AFIB", "F").replace("(", "");
        String place = row.cell("reviewer") + " " + Slots.of(Long.parseLong(row.cell("sample")))
                + (row.cell("to").isEmpty() ? "" : "-" + Slots.of(Long.parseLong(row.cell("to"))));
        return Stream.concat(Stream.of(what), Arrays.stream(row.cell("tags").split(";")))
                .filter(said -> !said.isEmpty())
                .map(said -> place + " " + said);
    }

    private static String symbolsAt(List<Annotation> marks, int slot) {
        return marks.stream()
                .filter(mark -> Slots.of(mark.sample()) == slot
                        && (mark.type().isBeat() || mark.symbol().equals("|")))
                .map(Annotation::symbol)
                .collect(Collectors.joining());
    }

    /** What the latest rhythm mark, quality mark and comment before a slot say. */
    private static String spanAt(List<Annotation> marks, int slot) {
        Map<String, String> latest = new TreeMap<>();
        marks.stream()
                .filter(mark -> mark.sample() == edge(Slots.of(mark.sample())) && mark.sample() <= edge(slot))
                .forEach(mark -> latest.put(
                        mark.symbol(),
                        mark.text().equals(Rhythm.AF)
                                ? "F"
                                : mark.subtype() != 0 ? "X" : mark.text().endsWith("from here") ? "?" : ""));
        return String.join("", latest.values());
    }
}
