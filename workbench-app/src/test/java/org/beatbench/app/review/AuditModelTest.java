package org.beatbench.app.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.beatbench.app.cli.options.Chosen;
import org.beatbench.app.review.queue.QueueState;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.events.RhythmEvent;
import org.beatbench.signal.events.Summary;
import org.beatbench.signal.events.SummaryWords;
import org.beatbench.signal.files.csv.CsvTable;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Decision;
import org.beatbench.signal.study.Step;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.audit.Headline;
import org.beatbench.signal.study.audit.QueueFilter;
import org.beatbench.signal.study.audit.ReviewEffect;
import org.beatbench.signal.study.changes.Choice;
import org.beatbench.signal.study.changes.EventChanges;
import org.beatbench.signal.study.changes.Refusal;
import org.beatbench.signal.study.result.AuditResult;
import org.beatbench.signal.study.result.ResultCounts;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.Judgement;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.beatbench.signal.study.store.Study;
import org.beatbench.signal.study.summary.ListedEvent;
import org.beatbench.signal.study.summary.RecordSummary;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.io.TempDirFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Plays random sequences against the view models and against {@link PlainAudit}, with background work finishing at
 * random. The six guarantees of a reviewed record are named where they are checked.
 */
class AuditModelTest {
    private static final int SEQUENCES = Tier.rounds(20, 1000);
    private static final int STEPS = 12;
    private static final List<BeatFinder> FINDERS =
            List.of(new Slots.Finder("keen", 0.5, 0), new Slots.Finder("dull", 1.5, 7));
    private static final AtomicInteger RUNS = new AtomicInteger();
    private static final Slots.Classifier LEARNING =
            new Slots.Classifier("learning", 9, List.of(BeatClass.N, BeatClass.S, BeatClass.V), RUNS);
    private static final List<Detector> DETECTORS = List.of(
            FINDERS.get(1),
            new Slots.Classifier("two", 7, List.of(BeatClass.N, BeatClass.Q), RUNS),
            new Slots.Classifier("three", 3, List.of(BeatClass.N, BeatClass.S, BeatClass.V), RUNS),
            LEARNING,
            LEARNING);
    private static final Map<Character, String> RHYTHMS =
            Map.of('F', Rhythm.AF, 'N', Rhythm.SINUS, 'S', "(SVTA", 'V', "(VT");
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

    static {
        KEYS.put('T', Choice.NORMAL_IN_NOISE);
    }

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

    /** Each event that was answered, with the answers that this left on its beats. */
    private final Map<RhythmEvent, List<PlainAudit.Word>> answeredEvents = new HashMap<>();

    private final StringBuilder played = new StringBuilder();

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void everyViewCommandAndExportAgreesWithAPlainModel(boolean annotated) throws IOException {
        record = Slots.write(folder.resolve("record"), annotated);
        for (int seed = 0; seed < SEQUENCES; seed++) {
            random = new Random(new SplittableRandom(seed).nextLong());
            model = new PlainAudit(annotated ? Slots.REFERENCE : null);
            played.setLength(0);
            answeredEvents.clear();
            played.append("seed ").append(seed).append(':');
            Files.deleteIfExists(folder.resolve("study.sqlite"));
            restart();
            for (int step = 0; step < STEPS; step++) {
                play();
            }
            check(annotated);
            checkSummary(seed % 20 == 0);
        }
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private void restart() {
        desk = new Desk(folder, random.nextLong());
        desk.openStudy.reviewerProperty().set(model.reader);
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
        model.learns = detection.detector().equals(LEARNING);
        played.append(" [").append(said).append(']');
        if (model.learns) {
            assertThat(IntStream.range(0, Slots.COUNT).filter(slot -> said[slot] != ' '))
                    .as("5, the hints are frozen: %s", played)
                    .allMatch(slot -> (said[slot] == 'N')
                            == (model.hints().normal().contains(slot)
                                    || LEARNING.scoreOf(slot)
                                            <= desk.audited().findings().threshold()));
        }
    }

    private void play() {
        DetectorChoices choices = desk.shared.choices();
        int kind = random.nextInt(21);
        int runs = RUNS.get();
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
                desk.openStudy.reviewerProperty().set(model.reader);
            }
            case 7, 8, 9 -> {
                model.reverse(kind == 9 ? 1 : -1);
                desk.undoing.reverse(kind == 9 ? Step.Kind.REDO : Step.Kind.UNDO);
            }
            case 10 -> classifyAgain();
            case 11, 12 -> markASpan();
            case 13, 14 -> answerAGroup();
            case 15 -> answerAnEvent();
            default -> pressKeys();
        }
        if (kind < 4 || (kind <= 10 && choices.detectorProperty().get().equals(LEARNING))) {
            lookAtTheDetector();
        } else if (kind > 10) {
            assertThat(RUNS)
                    .as("5, no answer makes the detector run: %s", played)
                    .hasValue(runs);
        }
        if (desk.openStudy.state().getValue().equals("saved")) {
            StudyLog stored = new Study(folder.resolve("study.sqlite")).read();
            assertThat(stored.steps())
                    .as("6, what is called saved is on the disk: %s", played)
                    .hasSize(model.steps);
        }
    }

    private void classifyAgain() {
        desk.again.fromAnswers();
        if (desk.settle()
                .listed
                .proposalProperty()
                .get()
                .filter(proposal -> !proposal.items().isEmpty())
                .isPresent()) {
            model.classifyAgain();
        }
        desk.listed.confirm();
    }

    private void answerAGroup() {
        char key = any(List.of('N', 'N', 'S', 'V', PlainAudit.NO_BEAT));
        desk.shared
                .listedBeats()
                .list(
                        "Group",
                        Arrays.stream(desk.audited().findings().detection().samples())
                                .map(sample ->
                                        desk.audited().findings().comparison().nearest(sample))
                                .filter(index -> random.nextInt(3) == 0)
                                .map(index -> desk.audited()
                                        .findings()
                                        .beats()
                                        .get((int) index)
                                        .sample())
                                .toArray());
        desk.listed.propose("All", KEYS.get(key));
        desk.settle().listed.proposalProperty().get().ifPresent(proposal -> takeOver(proposal.changes()));
        desk.listed.confirm();
        desk.shared.listedBeats().clear();
    }

    /** Rejects a pattern, or leaves it as ambiguous. */
    private void answerAnEvent() {
        List<ListedEvent> patterns = RecordSummary.of(desk.audited()).events().stream()
                .filter(event -> !event.rhythmEvent().members().isEmpty())
                .toList();
        if (patterns.isEmpty()) {
            return;
        }
        ListedEvent event = any(patterns);
        EventChanges answers = new EventChanges(desk.audited(), event, desk.openStudy.now());
        try {
            List<Change> changes =
                    answers.changes(random.nextBoolean() ? answers.reject() : answers.give(Choice.AMBIGUOUS));
            takeOver(changes);
            desk.openStudy.record("Event", changes);
            answeredEvents.put(event.rhythmEvent(), wordsOn(event.rhythmEvent()));
        } catch (Refusal refusal) {
            assertThat(event.rhythmEvent().members())
                    .as("%s", played)
                    .anyMatch(sample -> "FSV".indexOf(model.exportedSpan(Slots.of(sample))) >= 0);
        }
    }

    private List<PlainAudit.Word> wordsOn(RhythmEvent event) {
        return event.members().stream()
                .map(sample -> model.counting(Slots.of(sample), 'N'))
                .toList();
    }

    /** Tells the model of a step on many beats. Which beats it covers is tested elsewhere. */
    private void takeOver(List<Change> changes) {
        Map<Integer, Character> answers = new TreeMap<>();
        Set<Integer> noisy = new HashSet<>();
        for (Change change : changes.stream()
                .filter(one -> one.target().kind() == Target.Kind.BEAT)
                .toList()) {
            Answer answer = change.edit().apply(Decision.NONE).answer();
            int slot = Slots.of(change.target().sample());
            answers.put(
                    slot,
                    answer == null
                            ? ' '
                            : answer.label().isEmpty()
                                    ? answer.meaning()
                                            .symbol()
                                            .replace('–', PlainAudit.NO_BEAT)
                                            .charAt(0)
                                    : answer.label().charAt(0));
            if (answer != null && answer.noisy()) {
                noisy.add(slot);
            }
        }
        played.append(answers);
        if (!answers.isEmpty()) {
            model.answerMany(answers, noisy);
        }
    }

    private void markASpan() {
        int from = random.nextInt(1, 8) * 2;
        int to = from + random.nextInt(1, 9);
        char what = any(List.of('F', 'N', 'S', 'V', PlainAudit.ARTEFACT, PlainAudit.AMBIGUOUS));
        played.append(what).append(from).append('-').append(to);
        model.span(what, from, to);
        desk.spans.mark(
                what == PlainAudit.ARTEFACT
                        ? Target.Kind.NOISE
                        : what == PlainAudit.AMBIGUOUS ? Target.Kind.AMBIGUOUS : Target.Kind.RHYTHM,
                RHYTHMS.getOrDefault(what, ""),
                edge(from),
                edge(to));
    }

    private static long edge(int slot) {
        return (long) slot * Slots.WIDTH - 50;
    }

    /** A click on any beat, and then keys with the queue moving on by itself. */
    private void pressKeys() {
        long clicked = any(desk.audited().findings().beats()).sample();
        desk.answers.forget();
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
            } else if (kind == 2) {
                played.append('~');
                model.toggleNoise(justAnswered < 0 ? slot : justAnswered);
                desk.answers.toggleNoise();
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
                .as("4, the queue: %s", played)
                .map(beat -> Slots.of(beat.sample()))
                .isEqualTo(model.queue());
        assertThat(state.decided())
                .as("%s", played)
                .isEqualTo(model.queue().stream().filter(model::isAnswered).count());
        assertThat(cells(desk.audited())).as("the result table: %s", played).isEqualTo(model.result());
        if (annotated) {
            ReviewEffect effect = ReviewEffect.of(state.records());
            Map<String, Long> figures =
                    new TreeMap<>(Findings.confusion(effect.after()).cells());
            figures.put("out", effect.leftOut() + effect.notScored());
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

    private void checkSummary(boolean withReport) throws IOException {
        RecordSummary summary = RecordSummary.of(desk.audited());
        Summary reviewed = summary.reviewed();
        PlainSummary plain = new PlainSummary(model);
        long[] beats = reviewed.side().samples();
        char[] labels = " ".repeat(Slots.COUNT).toCharArray();
        IntStream.range(0, beats.length)
                .forEach(beat -> labels[Slots.of(beats[beat])] = reviewed.side()
                        .labels()
                        .get(beat)
                        .symbol()
                        .replace("Abn", "!")
                        .replace('•', '+')
                        .replace('P', '/')
                        .charAt(0));
        assertThat(new String(labels))
                .as("3, a rhythm governs its beats: %s", played)
                .isEqualTo(plain.labels());
        Map.of('S', EventKind.SVT, 'V', EventKind.VT).forEach((letter, kind) -> {
            List<RhythmEvent> family = reviewed.events(kind.family());
            assertThat(family.stream()
                            .filter(event -> event.kind() == kind)
                            .map(event -> Slots.of(event.from()) + "-" + (Slots.of(event.to()) - 1)))
                    .as("3, a tachycardia is one event of its length: %s", played)
                    .containsExactlyInAnyOrderElementsOf(plain.tachycardias(letter));
            assertThat(family.stream().flatMap(event -> event.members().stream()))
                    .noneMatch(sample -> model.exportedSpan(Slots.of(sample)) == letter);
        });

        List<long[]> intervals =
                plain.intervals(beats, desk.audited().findings().detection().samples());
        List<String> pauses = intervals.stream()
                .filter(PlainSummary::isPause)
                .map(Arrays::toString)
                .toList();
        assertThat(reviewed.events(EventKind.PAUSE))
                .as("2, pauses: %s", played)
                .map(pause -> List.of(pause.from(), pause.to()).toString())
                .containsExactlyInAnyOrderElementsOf(pauses);
        double mean = 60.0
                * Slots.RATE
                * intervals.size()
                / intervals.stream().mapToLong(pair -> pair[1] - pair[0]).sum();
        assertThat(Decimal.fixed(reviewed.rates().mean(), 6))
                .as("2, rate: %s", played)
                .isEqualTo(Decimal.fixed(mean, 6));
        long normal =
                intervals.stream().filter(pair -> plain.isNormal(pair, beats)).count();
        assertThat((long) reviewed.variability().intervals())
                .as("2, variability: %s", played)
                .isEqualTo(normal);

        answeredEvents.forEach((event, words) -> assertThat(!words.equals(wordsOn(event))
                        || summary.events().stream()
                                .anyMatch(listed -> listed.rhythmEvent().isLike(event)))
                .as("4, %s stays listed: %s", event, played)
                .isTrue());

        DetectorChoices choices = desk.shared.choices();
        EcgRecord opened = TestData.FILES.open(record);
        ReviewedRecord command = new Chosen(
                        List.of(choices.setup().getValue()), choices.threshold().getValue())
                .review(
                        opened,
                        Reference.of(opened),
                        desk.shared.plugins(),
                        new Study(folder.resolve("study.sqlite")).read(),
                        model.reader,
                        warning -> {});
        assertThat(numbers(command))
                .as("1, a command agrees with the window: %s", played)
                .isEqualTo(numbers(desk.audited()));
        if (withReport) {
            desk.exchange.report(folder.resolve("out.pdf"));
            desk.settle();
            try (PDDocument report = Loader.loadPDF(folder.resolve("out.pdf").toFile())) {
                long counted = plain.labels()
                        .chars()
                        .filter(label -> " X?".indexOf(label) < 0)
                        .count();
                assertThat(new PDFTextStripper().getText(report))
                        .as("1, the report: %s", played)
                        .containsPattern("(?m)^All .*\\b" + counted + "$")
                        .containsPattern("(?m)^Pauses of 2 s or more .*\\b" + pauses.size() + "$")
                        .containsPattern("(?m)^Mean .* " + Decimal.fixed(mean, 0) + "$")
                        .contains("Answered "
                                + model.queue().stream()
                                        .filter(model::isAnswered)
                                        .count() + " of the " + model.queue().size() + " in the queue");
            }
        }
    }

    private static Map<String, Long> cells(ReviewedRecord review) {
        ResultCounts counts = AuditResult.of(List.of(review)).total();
        Map<String, Long> cells = new TreeMap<>();
        counts.kinds().stream()
                .filter(kind -> kind != kind.sum())
                .forEach(kind -> Arrays.stream(Judgement.values())
                        .filter(judgement -> counts.count(kind, judgement) > 0)
                        .forEach(judgement ->
                                cells.put(kind.id() + " " + judgement.id(), counts.count(kind, judgement))));
        return cells;
    }

    private static List<Object> numbers(ReviewedRecord review) {
        RecordSummary summary = RecordSummary.of(review);
        return List.of(
                new SummaryWords(summary.clock()).table(summary.sides(), summary.afBy()),
                summary.events(),
                Headline.of(List.of(review)),
                review.marks(),
                cells(review),
                QueueFilter.ALL.items(review).map(Item::sample).toList());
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
                                                : label.replace("(AFIB", "F").replaceFirst("\\((.).*", "$1");
        String place = row.cell("reviewer") + " " + Slots.of(Long.parseLong(row.cell("sample")))
                + (row.cell("to").isEmpty() ? "" : "-" + Slots.of(Long.parseLong(row.cell("to"))));
        return Stream.concat(
                        Stream.of(what + (row.cell("noisy").equals("1") ? "~" : "")),
                        Arrays.stream(row.cell("tags").split(";")))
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
                                : mark.text().matches("\\((SVTA|VT)")
                                        ? mark.text().substring(1, 2)
                                        : mark.subtype() != 0
                                                ? "X"
                                                : mark.text().endsWith("from here") ? "?" : ""));
        return String.join("", latest.values());
    }
}
