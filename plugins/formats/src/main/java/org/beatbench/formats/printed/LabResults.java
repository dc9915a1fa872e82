package org.beatbench.formats.printed;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beatbench.formats.printed.lines.PrintedLine;
import org.beatbench.formats.printed.lines.Printout;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.Hashes;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.annotation.CommonLabel;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Episodes;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LabelSource;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.ModelFacts;
import org.beatbench.signal.detect.Probe;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.detect.figures.FinderFigures;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.explain.Explanation;
import org.beatbench.signal.explain.Remark;
import org.beatbench.signal.record.EcgRecord;

/**
 * What other firmware or a program printed. It has the facts of a classifier, so that its scores can be tuned, but runs
 * no model.
 */
public sealed class LabResults implements LabelSource, BeatClassifier {

    private final Printouts files;
    private final ResultSettings reading;
    private final Optional<ScoreScale> scale;
    private final ModelFacts facts;
    /** The class that a normal result gets when a lower threshold flags it. */
    private final BeatClass rival;

    /** Results that tell AF from other rhythms, and nothing else. */
    private static final class OfRhythm extends LabResults implements RhythmClassifier {
        OfRhythm(Printouts files, ResultSettings reading, List<Printout> printouts, Set<CommonLabel> labels) {
            super(files, reading, printouts, labels);
        }

        @Override
        public Optional<BeatClass> expected(AnnotationType type) {
            return Optional.empty();
        }

        @Override
        public boolean needsSignal() {
            return false;
        }

        @Override
        public List<Figures.Metric> metrics(List<Findings> records) {
            return Episodes.metrics(records);
        }
    }

    /** Results that are only the places of beats. */
    private static final class OfBeats extends LabResults {
        OfBeats(Printouts files, ResultSettings reading, List<Printout> printouts) {
            super(files, reading, printouts, Set.of());
        }

        @Override
        public Optional<BeatClass> expected(AnnotationType type) {
            return Optional.of(BeatClass.N);
        }

        @Override
        public List<Figures.Metric> metrics(List<Findings> records) {
            return FinderFigures.metrics(records);
        }
    }

    private LabResults(Printouts files, ResultSettings reading, List<Printout> printouts, Set<CommonLabel> labels) {
        this.files = files;
        this.reading = reading;
        scale = ScoreScale.of(printouts);
        boolean twoWay = this instanceof RhythmClassifier
                || (labels.contains(CommonLabel.ABNORMAL)
                        && Set.of(CommonLabel.NORMAL, CommonLabel.ABNORMAL, CommonLabel.AF)
                                .containsAll(labels));
        List<BeatClass> abnormal = labels.stream()
                .filter(label -> label != CommonLabel.NORMAL && label != CommonLabel.AF)
                .map(CommonLabel::beatClass)
                .distinct()
                .toList();
        rival = abnormal.size() == 1 ? abnormal.get(0) : BeatClass.Q;
        String content = printouts.stream()
                .flatMap(printout -> printout.results().stream())
                .map(result -> result.place() + " " + result.label() + " " + result.score())
                .collect(Collectors.joining("\n"));
        facts = new ModelFacts(
                Hashes.of(content.getBytes(StandardCharsets.UTF_8)),
                this instanceof OfBeats
                        ? List.of(BeatClass.N)
                        : twoWay ? List.of(BeatClass.N, BeatClass.Q) : List.of(BeatClass.values()),
                "The firmware's score",
                scale.map(ScoreScale::threshold).orElse(0.5f),
                Map.of(),
                Set.of());
    }

    /**
     * Reads results from a file, or from a folder with a file for each record. All are read once, to learn what their
     * labels and scores are.
     */
    public static LabResults of(Path path, ResultSettings reading) {
        return of(ResultFiles.in(path), reading);
    }

    /**
     * Reads the results of this record. If the file is named after it, other records get the files beside it that have
     * their names.
     */
    public static LabResults of(Path file, EcgRecord record, ResultSettings reading) {
        return of(
                FileNames.nameOf(file).equals(record.name()) ? ResultFiles.beside(file) : ResultFiles.in(file),
                reading);
    }

    /** Takes the results of a program. What it has printed so far tells what its labels and scores are. */
    public static LabResults printedBy(Program program, ResultSettings reading) {
        return of(program, reading);
    }

    private static LabResults of(Printouts files, ResultSettings reading) {
        List<Printout> printouts = new ArrayList<>();
        List<BadInputException> failures = new ArrayList<>();
        for (Path file : files.all()) {
            try {
                printouts.add(reading.read(file));
            } catch (BadInputException e) {
                failures.add(e);
            }
        }
        if (printouts.isEmpty()) {
            throw failures.get(0);
        }
        if (printouts.stream().allMatch(Printout::placesOnly)) {
            return new OfBeats(files, reading, printouts);
        }
        Set<CommonLabel> labels = printouts.stream()
                .flatMap(printout -> printout.results().stream())
                .map(Printout.Result::label)
                .collect(Collectors.toSet());
        return labels.contains(CommonLabel.AF)
                        && Set.of(CommonLabel.NORMAL, CommonLabel.AF).containsAll(labels)
                ? new OfRhythm(files, reading, printouts, labels)
                : new LabResults(files, reading, printouts, labels);
    }

    @Override
    public String id() {
        return "results-" + files.name().replace("*.", "").replaceAll("[^\\p{L}\\d_.-]+", "-");
    }

    @Override
    public String title() {
        return (files instanceof Program ? "Results of " : "Results in ") + files.name();
    }

    @Override
    public ModelFacts model() {
        return facts;
    }

    @Override
    public boolean hasScores() {
        return scale.isPresent();
    }

    @Override
    public boolean needsSignal() {
        return false;
    }

    @Override
    public Optional<BeatClass> expected(AnnotationType type) {
        return ClassMapping.DE_CHAZAL.classOf(type).map(kind -> facts.classes().contains(kind) ? kind : BeatClass.Q);
    }

    @Override
    public List<Figures.Metric> metrics(List<Findings> records) {
        return Figures.general(Findings.confusion(records), facts.classes());
    }

    @Override
    public List<Figures> evaluate(List<Findings> records) {
        return List.of(new Figures(
                "all",
                "The printed results; a beat without one counts as not found",
                records,
                false,
                Findings.confusion(records),
                metrics(records)));
    }

    @Override
    public void prepare(EcgRecord record, Progress progress) {
        files.of(record, progress);
    }

    @Override
    public Optional<Path> fileOf(EcgRecord record) {
        return Optional.of(files.of(record, Progress.NONE));
    }

    @Override
    public Optional<String> provenance(int digits) {
        return Optional.of("printed by " + files.author() + ", with the hash "
                + facts.sha256().substring(0, digits));
    }

    @Override
    public IntFunction<Probe.Reading> reader(LeadBeats beats, Engine engine) {
        return beat -> new Probe.Reading(Float.NaN, BeatClass.N, List.of());
    }

    @Override
    public BeatScores score(LeadBeats beats, Engine engine, Progress progress) {
        throw new SettingException(id() + " holds printed results, and cannot classify other beats");
    }

    /** Returns the record's results, aligned with the desktop's beats. */
    public PlacedResults place(Detection desktop) {
        return PlacedResults.of(
                files.of(desktop.record(), Progress.NONE), reading, desktop.record(), desktop.samples());
    }

    @Override
    public Detection read(EcgRecord record, BeatSource chosen, Function<BeatSource, Detection> positions) {
        Detection desktop = positions.apply(Reference.of(record).hasBeats() ? BeatSource.REFERENCE : chosen);
        return detection(place(desktop), desktop);
    }

    /** Turns placed results into a detection. AF results label the desktop's beats, since a rhythm needs all beats. */
    public Detection detection(PlacedResults placed, Detection desktop) {
        boolean rhythmic = this instanceof RhythmClassifier;
        boolean own = placed.areBeats() && !rhythmic;
        long[] samples = own ? placed.samples() : desktop.samples();
        int[] indices = own
                ? IntStream.range(0, samples.length).toArray()
                : placed.covering(samples, desktop.record().rateHz());
        if (!own && !rhythmic) {
            int[] all = indices;
            samples = IntStream.range(0, all.length)
                    .filter(beat -> all[beat] >= 0)
                    .mapToLong(beat -> desktop.samples()[beat])
                    .toArray();
            indices = Arrays.stream(all).filter(index -> index >= 0).toArray();
        }
        List<String> doubts = new ArrayList<>(placed.doubts());
        missingScores(placed.printout()).ifPresent(doubts::add);
        if (!rhythmic && placed.printout().has(CommonLabel.AF)) {
            doubts.add(placed.printout().file()
                    + ": its AF results count as normal beats here; to audit the AF, map the other labels to N");
        }
        Path file = placed.printout().file();
        String source = FileNames.endingOf(file);
        return new Detection(
                desktop.record(),
                this,
                desktop.lead(),
                desktop.input().at(samples),
                own ? new BeatSource.Annotated(source, Optional.ofNullable(file.getParent())) : desktop.beats(),
                files.author(),
                scores(placed, indices).withDoubts(doubts),
                List.of(placed.inWords()
                        + scale.map(known -> " " + known.inWords()).orElse(" It has no scores.")));
    }

    /** Counts the results without a score, unless the firmware prints no scores at all. */
    private Optional<String> missingScores(Printout printout) {
        List<Printout.Result> missing = printout.results().stream()
                .filter(result -> Double.isNaN(result.score()))
                .toList();
        if (missing.isEmpty()
                || (scale.isEmpty() && missing.size() == printout.results().size())) {
            return Optional.empty();
        }
        return Optional.of(printout.file() + ": the score is missing in " + Decimal.grouped(missing.size()) + " of its "
                + Decimal.grouped(printout.results().size()) + " results, first on line "
                + missing.get(0).line().number()
                + (scale.isPresent()
                        ? "; these keep their printed labels at any threshold"
                        : "; the other scores are not used"));
    }

    private BeatScores scores(PlacedResults placed, int[] indices) {
        float[] scores = new float[indices.length];
        BeatClass[] flaggedAs = new BeatClass[indices.length];
        for (int beat = 0; beat < indices.length; beat++) {
            Printout.Result result = indices[beat] < 0 ? null : placed.results().get(indices[beat]);
            if (result != null && result.label() == CommonLabel.AF && !(this instanceof RhythmClassifier)) {
                result = new Printout.Result(result.line(), result.place(), CommonLabel.NORMAL, Double.NaN);
            }
            boolean normal = result == null || result.label() == CommonLabel.NORMAL;
            scores[beat] = result == null
                    ? Float.NaN
                    : scale.isPresent() ? scale.get().score(result) : Float.POSITIVE_INFINITY;
            flaggedAs[beat] = result == null || (normal && scale.isEmpty())
                    ? BeatClass.N
                    : normal ? rival : result.label().beatClass();
        }
        return new BeatScores(
                scores,
                flaggedAs,
                Map.of(),
                OptionalDouble.empty(),
                beat -> indices[beat] < 0
                        ? List.of()
                        : List.of(printed(
                                placed, placed.results().get(indices[beat]).line())));
    }

    private Explanation printed(PlacedResults placed, PrintedLine line) {
        return new Remark(
                line.text().isEmpty()
                        ? "Nothing was printed for this beat."
                        : (files instanceof Program ? "The program" : "The firmware") + " printed “"
                                + line.text().strip() + "”"
                                + (line.number() > 0 ? " on line " + line.number() : "") + " of "
                                + placed.printout().file().getFileName() + ".");
    }
}
