package org.beatbench.app.results;

import java.util.List;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.ListedBeats;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.formats.printed.Differences;
import org.beatbench.formats.printed.LabResults;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.record.EcgRecord;

/** Compares the chosen printed results with a model run on the desktop, and lists the beats on which they differ. */
public final class ResultsComparison {
    private static final String TOPIC = "results against the desktop";

    private static final String LISTED = "The firmware and ";

    private final Analysis analysis;
    private final DetectorChoices choices;
    private final ListedBeats listedBeats;
    private final Notices notices;
    private final Background.Slot slot;

    public ResultsComparison(
            Analysis analysis,
            DetectorChoices choices,
            ListedBeats listedBeats,
            Background background,
            Notices notices) {
        this.analysis = analysis;
        this.choices = choices;
        this.listedBeats = listedBeats;
        this.notices = notices;
        slot = background.slot();
        Follow.now(
                () -> {
                    slot.cancel();
                    notices.set(TOPIC, List.of());
                    // The list is of one record and one detector, and would be empty for any other.
                    if (listedBeats.titleProperty().get().startsWith(LISTED)) {
                        listedBeats.clear();
                    }
                },
                analysis.openProperty(),
                choices.detectorProperty());
    }

    /** Compares the results with a model. {@code listed} runs once the differing beats are listed. */
    public void against(BeatClassifier model, Runnable listed) {
        if (!(choices.detectorProperty().get() instanceof LabResults results)
                || analysis.open().isEmpty()) {
            notices.remark("First choose Detector ▸ Results of other firmware.");
            return;
        }
        Setup setup = choices.setup().getValue().with(model);
        EcgRecord record = analysis.open().orElseThrow().record();
        Threshold threshold = choices.thresholdOf(model);
        slot.run(
                "Running " + model.id(),
                progress -> {
                    Detection desktop = setup.run(record, progress);
                    return Differences.of(results, desktop, desktop.threshold(threshold));
                },
                differences -> {
                    notices.set(
                            TOPIC,
                            List.of(Notice.warning(results.title() + " against " + model.id() + " on the desktop. "
                                    + differences.inWords())));
                    listedBeats.list(
                            LISTED + model.id() + " differ",
                            records -> records.stream()
                                    .filter(findings ->
                                            findings.detection().record().path().equals(record.path())
                                                    && !findings.beats().isEmpty())
                                    .flatMap(findings -> differences.pairs().stream()
                                            .filter(Differences.Pair::differs)
                                            .map(pair -> new FoundBeat(
                                                    findings,
                                                    findings.comparison().nearest(pair.sample()))))
                                    .distinct()
                                    .toList());
                    listed.run();
                });
    }
}
