package org.beatbench.app.exchange;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.SnapshotParameters;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.Region;
import javafx.scene.paint.Color;
import javax.imageio.ImageIO;
import org.beatbench.app.review.Reviewing;
import org.beatbench.app.session.Scope;
import org.beatbench.app.session.Workspace;
import org.beatbench.reports.AuditReport;
import org.beatbench.reports.ChosenBeats;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.csv.CsvText;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.FoundBeat;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.noise.Noise;
import org.beatbench.signal.study.Reviews;
import org.beatbench.signal.study.audit.Audited;
import org.beatbench.signal.study.exchange.CorrectedFile;
import org.beatbench.signal.study.exchange.ReviewCsv;
import org.beatbench.signal.study.exchange.ReviewImport;
import org.beatbench.signal.study.resolve.Resolver;

/** Imports and exports, each in the background. */
public final class Exchange {
    private static final int MOST_STRIPS = 60;

    private final Workspace workspace;
    private final Reviewing reviewing;

    private final Outputs outputs;

    public Exchange(Workspace workspace, Reviewing reviewing, Outputs outputs) {
        this.outputs = outputs;
        this.workspace = workspace;
        this.reviewing = reviewing;
    }

    /** The rows may name any of the listed records. */
    public void importDecisions(Path file) {
        String reviewer = reviewing.reviewerProperty().get();
        ReviewImport reader = new ReviewImport(
                workspace.session().files(), List.copyOf(workspace.session().records()), reviewer, reviewing.now());

        workspace.notices().clearFailures();
        workspace.background().slot().run("Reading " + file.getFileName(), progress -> reader.read(file), rows -> {
            String sentence = rows.sentence(reviewing.reviewsProperty().get());
            reviewing.append(rows);
            workspace.remark(sentence);
        });
    }

    public void exportDecisions(Path file) {
        Reviews reviews = reviewing.reviewsProperty().get();
        write(file, progress -> CsvText.write(file, ReviewCsv.text(reviews)));
    }

    /** The open record's annotations with the answers applied. Without a reference, it waits for the detector's beats. */
    public void exportCorrected(Path file) {
        workspace
                .turns()
                .takeWhen(
                        () -> !workspace.analysis().runningProperty().get(),
                        () -> reviewing.ofOpenRecord().getValue().ifPresent(open -> {
                            Reviews reviews = reviewing.reviewsProperty().get();
                            Detection detection = open.findings().detection();
                            String caveat = open.reference().hasBeats() || !detection.hasRun()
                                    ? ""
                                    : " Unanswered beats have "
                                            + detection.detector().id() + "'s unreviewed labels.";
                            write(
                                    file,
                                    caveat,
                                    progress -> CorrectedFile.write(
                                            file,
                                            open.record(),
                                            Resolver.resolve(
                                                            reviews,
                                                            open.review().reader(),
                                                            open.review().train())
                                                    .marks(),
                                            outputs));
                        }));
    }

    /** Reports on the scope. The strips are of the listed beats, or else of the selected one and a spread of others. */
    public void report(Path file) {
        List<Scope.Member> members = workspace.scope().membersProperty().get();
        Reviews reviews = reviewing.reviewsProperty().get();
        String reader = reviewing.reviewerProperty().get();
        List<FoundBeat> listed = workspace.picks().beatsProperty().get();
        Optional<FoundBeat> selected = workspace
                .analysis()
                .findings()
                .flatMap(findings -> workspace
                        .selection()
                        .beat()
                        .map(beat ->
                                new FoundBeat(findings, findings.comparison().firstFrom(beat.sample()))));
        Optional<Noise> noise = workspace.choices().noiseProperty().get();
        write(file, progress -> {
            List<Audited> records = members.stream()
                    .map(member -> Audited.of(member.findings(), member.open().reference(), reviews, reader))
                    .toList();
            if (records.isEmpty()) {
                throw new BadInputException(file, "there is nothing to report until a detector has run on a record");
            }
            Set<List<?>> seen = new HashSet<>();
            List<FoundBeat> chosen = (listed.isEmpty()
                            ? Stream.concat(
                                    selected.stream(), ChosenBeats.spread(records, ChosenBeats.USUAL_COUNT).stream())
                            : listed.stream())
                    .filter(beat -> seen.add(List.of(beat.record().path(), beat.sample())))
                    .limit(MOST_STRIPS)
                    .toList();
            new AuditReport(records, chosen, noise, LocalDate.now(ZoneId.systemDefault())).write(file, progress);
        });
    }

    /** At twice the screen's resolution. */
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
        write(file, progress -> {
            BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
            picture.setRGB(0, 0, width, height, pixels, 0, width);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try {
                ImageIO.write(picture, "png", bytes);
            } catch (IOException e) {
                throw new BadInputException(file, e);
            }
            WholeFile.replace(file, bytes.toByteArray());
        });
    }

    private void write(Path file, Consumer<Progress> writer) {
        write(file, "", writer);
    }

    private void write(Path file, String caveat, Consumer<Progress> writer) {
        workspace.notices().clearFailures();
        workspace
                .background()
                .slot()
                .run(
                        "Writing " + file.getFileName(),
                        progress -> {
                            writer.accept(progress);
                            return "Wrote " + (caveat.isEmpty() ? file : file.getFileName()) + "." + caveat;
                        },
                        workspace::remark);
    }
}
