package org.beatbench.app.shell.exchange;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.SnapshotParameters;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.Region;
import javafx.scene.paint.Color;
import javax.imageio.ImageIO;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.Exports;
import org.beatbench.app.session.ListedBeats;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.session.Scope;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.Reviewing;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.reports.AuditReport;
import org.beatbench.reports.Strip;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.filter.noise.Noise;
import org.beatbench.signal.findings.Survey;
import org.beatbench.signal.record.file.AnnotationFile;
import org.beatbench.signal.study.Reviews;
import org.beatbench.signal.study.audit.Audited;
import org.beatbench.signal.study.audit.GroupHints;
import org.beatbench.signal.study.exchange.CorrectedFile;
import org.beatbench.signal.study.exchange.ReviewCsv;
import org.beatbench.signal.study.exchange.ReviewImport;
import org.beatbench.signal.study.resolve.Resolver;
import org.beatbench.signal.study.summary.RecordSummary;

/** Runs the window's imports and exports in the background. */
public final class Exchange {
    private static final int MOST_STRIPS = 60;

    private final RecordSession session;
    private final DetectorChoices choices;
    private final Analysis analysis;
    private final Scope scope;
    private final Selection selection;
    private final ListedBeats listedBeats;
    private final Background background;
    private final Notices notices;
    private final Reviewing reviewing;

    private final Exports exports;

    public Exchange(
            RecordSession session,
            DetectorChoices choices,
            Analysis analysis,
            Scope scope,
            Selection selection,
            ListedBeats listedBeats,
            Background background,
            Notices notices,
            Reviewing reviewing,
            Exports exports) {
        this.exports = exports;
        this.session = session;
        this.choices = choices;
        this.analysis = analysis;
        this.scope = scope;
        this.selection = selection;
        this.listedBeats = listedBeats;
        this.background = background;
        this.notices = notices;
        this.reviewing = reviewing;
    }

    /** Imports decisions from a CSV file, whose rows may name any of the listed records. */
    public void importDecisions(Path file) {
        String reviewer = reviewing.reviewerProperty().get();
        ReviewImport reader =
                new ReviewImport(session.files(), List.copyOf(session.records()), reviewer, reviewing.now());

        notices.clearFailures();
        background.slot().run("Reading " + file.getFileName(), progress -> reader.read(file), rows -> {
            String sentence = rows.sentence(reviewing.reviewsProperty().get());
            reviewing.append(rows);
            notices.set("import", rows.warnings().stream().map(Notice::warning).toList());
            notices.remark(sentence);
        });
    }

    public void exportDecisions(Path file) {
        Reviews reviews = reviewing.reviewsProperty().get();
        exports.save(file, CsvText.ENDINGS, progress -> CsvText.bytes(ReviewCsv.text(reviews)));
    }

    /**
     * Writes the open record's annotations with the answers applied. It waits for a running detector, whose beats are
     * used if the record has no reference.
     */
    public void exportCorrected(Path file) {
        background
                .keyQueue()
                .takeWhen(
                        () -> !analysis.runningProperty().get(),
                        () -> reviewing.ofOpenRecord().getValue().ifPresent(open -> {
                            Reviews reviews = reviewing.reviewsProperty().get();
                            Detection detection = open.findings().detection();
                            String caveat = open.reference().hasBeats() || !detection.hasRun()
                                    ? ""
                                    : " Unanswered beats have "
                                            + detection.detector().id() + "'s unreviewed labels.";
                            exports.save(
                                    file,
                                    List.of(CorrectedFile.ANNOTATOR),
                                    caveat,
                                    progress -> AnnotationFile.bytes(
                                            file,
                                            Resolver.resolve(
                                                            reviews,
                                                            open.review().reader(),
                                                            open.review().train())
                                                    .marks(),
                                            open.record()));
                        }));
    }

    /**
     * Writes the audit report on the scope's records. Its strips show the listed beats. If none are listed, they show
     * the ambiguous beats, the most serious findings and the selected beat.
     */
    public void report(Path file) {
        background.keyQueue().takeWhen(() -> !analysis.runningProperty().get(), () -> writeReport(file));
    }

    private void writeReport(Path file) {
        List<Scope.Member> members = scope.membersProperty().get();
        Reviews reviews = reviewing.reviewsProperty().get();
        String reader = reviewing.reviewerProperty().get();
        List<FoundBeat> listed = listedBeats.beatsProperty().get();
        Optional<FoundBeat> selected = analysis.findings()
                .flatMap(findings -> selection
                        .beat()
                        .map(beat ->
                                new FoundBeat(findings, findings.comparison().firstFrom(beat.sample()))));
        Optional<Noise> noise = choices.noiseProperty().get();
        List<Detector> detectors = List.copyOf(choices.detectors());
        Engine engine = choices.engineProperty().get();
        exports.save(file, List.of("pdf"), progress -> {
            List<RecordSummary> records = IntStream.range(0, members.size())
                    .mapToObj(index -> {
                        Audited audited = GroupHints.applied(
                                members.get(index).findings(),
                                members.get(index).open().reference(),
                                reviews,
                                reader,
                                engine);
                        return RecordSummary.of(
                                audited,
                                Survey.of(audited.findings(), detectors, engine, progress.part(index, members.size())),
                                train -> Resolver.resolve(reviews, reader, train));
                    })
                    .toList();
            if (records.isEmpty()) {
                throw new BadInputException(file, "there is nothing to report until a detector has run on a record");
            }
            List<Strip> chosen =
                    new ArrayList<>(listed.isEmpty() ? Strip.chosen(records, Strip.USUAL_COUNT) : List.of());
            (listed.isEmpty() ? selected.stream() : listed.stream().limit(MOST_STRIPS))
                    .map(beat -> Strip.of(beat, records))
                    .filter(strip -> chosen.stream().noneMatch(strip::liesIn))
                    .forEach(chosen::add);
            return new AuditReport(records, chosen, noise, LocalDate.now(ZoneId.systemDefault())).bytes(progress);
        });
    }

    /** Saves a view as a PNG file at twice its size on the screen. */
    public void savePicture(Node view, Path file) {
        SnapshotParameters parameters = new SnapshotParameters();
        parameters.setTransform(javafx.scene.transform.Transform.scale(2, 2));
        parameters.setFill(
                view.getScene().getRoot() instanceof Region root && root.getBackground() != null
                        ? root.getBackground().getFills().get(0).getFill()
                        : Color.WHITE);
        WritableImage image = view.snapshot(parameters, null);
        int width = (int) image.getWidth();
        int height = (int) image.getHeight();
        int[] pixels = new int[width * height];
        image.getPixelReader().getPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), pixels, 0, width);
        exports.save(file, List.of("png"), progress -> {
            BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
            picture.setRGB(0, 0, width, height, pixels, 0, width);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try {
                ImageIO.write(picture, "png", bytes);
            } catch (IOException e) {
                throw new BadInputException(file, e);
            }
            return bytes.toByteArray();
        });
    }
}
