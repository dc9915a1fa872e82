package org.beatbench.app.shell.exchange;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.SnapshotParameters;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.Region;
import javafx.scene.paint.Color;
import javax.imageio.ImageIO;
import org.beatbench.app.session.Exports;
import org.beatbench.app.session.ListedBeats;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.OpenStudy;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.reports.AuditReport;
import org.beatbench.reports.RecordReport;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.record.AnnotationFormat;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.exchange.CorrectedFile;
import org.beatbench.signal.study.exchange.ReviewCsv;
import org.beatbench.signal.study.exchange.ReviewImport;
import org.beatbench.signal.study.filing.Conclusions;
import org.beatbench.signal.study.reviewed.Item;

/** Runs the window's imports and exports in the background. */
public record Exchange(
        Snapshots snapshots, OpenStudy openStudy, Selection selection, ListedBeats listedBeats, Exports exports) {
    private static final int MOST_STRIPS = 60;

    /** Imports decisions from a CSV file, whose rows may name any of the listed records. */
    public void importDecisions(Path file) {
        RecordSession session = exports.session();
        Notices notices = exports.notices();
        String reviewer = openStudy.reviewerProperty().get();
        ReviewImport reader =
                new ReviewImport(session.files(), List.copyOf(session.records()), reviewer, openStudy.now());

        notices.clearFailures();
        exports.background().slot().runAwaited("Reading " + file.getFileName(), progress -> reader.read(file), rows -> {
            String sentence = rows.sentence(openStudy.logProperty().get());
            openStudy.append(rows);
            notices.set("import", rows.warnings().stream().map(Notice::warning).toList());
            notices.remark(sentence);
        });
    }

    public void exportDecisions(Path file) {
        StudyLog studyLog = openStudy.logProperty().get();
        exports.save(file, CsvText.ENDINGS, progress -> CsvText.bytes(ReviewCsv.text(studyLog)));
    }

    /**
     * Writes the open record's annotations with the answers applied. It waits for a running detector, whose beats are
     * used if the record has no reference.
     */
    public void exportCorrected(Path file) {
        snapshots.onceFinished(
                false,
                exports.background().keyQueue(),
                exports.notices(),
                () -> snapshots.wholeOpen().ifPresent(review -> {
                    Detection detection = review.findings().detection();
                    String caveat = review.reference().hasBeats() || !detection.hasRun()
                            ? ""
                            : " Unanswered beats have " + detection.detector().id() + "'s unreviewed labels.";
                    exports.save(
                            file,
                            List.of(CorrectedFile.ANNOTATOR),
                            (caveat + (review.isConsensus() ? " It is the consensus. " : " ") + review.conflictCaveat())
                                    .stripTrailing(),
                            progress -> AnnotationFormat.installed().bytes(file, review.marks(), review.record()));
                }));
    }

    /**
     * Hands over the conclusions on the open record or on the audit, once the detector has finished with their records.
     */
    void withConclusions(boolean ofRecord, Consumer<Conclusions> then) {
        snapshots.onceFinished(
                !ofRecord,
                exports.background().keyQueue(),
                exports.notices(),
                () -> (ofRecord
                                ? snapshots.wholeOpen().map(Conclusions::onRecord)
                                : Optional.of(snapshots.wholeScope())
                                        .filter(records -> !records.isEmpty())
                                        .map(Conclusions::onAudit))
                        .ifPresentOrElse(
                                then,
                                () -> exports.notices().remark("There is nothing to report until a record is open.")));
    }

    /** Writes the report on what the open record shows. */
    public void recordReport(Path file) {
        withConclusions(
                true,
                conclusions -> exports.save(
                        file,
                        List.of("pdf"),
                        progress -> RecordReport.of(conclusions.records().get(0), List.of(), "")
                                .bytes()));
    }

    /**
     * Writes the audit report. It has strips of the listed beats or, if none are listed, of its own choice and the
     * selected beat.
     */
    public void report(Path file) {
        withConclusions(false, conclusions -> {
            List<FoundBeat> listed = listedBeats.beatsProperty().get();
            List<FoundBeat> wanted = (listed.isEmpty()
                            ? snapshots.item(selection.sample()).flatMap(Item::found).stream()
                            : listed.stream().limit(MOST_STRIPS))
                    .toList();
            List<String> leftOut = snapshots.leftOut();
            exports.save(
                    file,
                    List.of("pdf"),
                    progress -> AuditReport.of(
                                    conclusions.records(),
                                    leftOut,
                                    listed.isEmpty() ? AuditReport.USUAL_STRIPS : 0,
                                    wanted,
                                    "")
                            .bytes(progress));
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
