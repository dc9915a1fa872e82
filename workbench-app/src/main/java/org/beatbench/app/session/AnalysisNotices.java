package org.beatbench.app.session;

import java.util.ArrayList;
import java.util.List;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.WorkspaceName;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Exposure;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.quality.ScreeningWords;
import org.beatbench.signal.engine.Engine;

/** What a user must know about a detector's findings before trusting them. */
public record AnalysisNotices(DetectorChoices choices) {
    private static final double MOSTLY_FLAGGED = 0.5;

    /** Keeps the notices up with the findings. Many tell what was found, so there are none while labels are hidden. */
    public void follow(
            Analysis analysis, ObservableValue<Boolean> hidden, ObservableValue<WorkspaceName> shown, Notices notices) {
        Follow.now(
                () -> notices.set(
                        "analysis",
                        analysis.findings()
                                .filter(found -> !hidden.getValue())
                                .map(found -> of(found, shown.getValue()))
                                .orElse(List.of())),
                analysis.findingsProperty(),
                choices.threshold(),
                hidden,
                shown);
    }

    private List<Notice> of(Findings found, WorkspaceName shown) {
        Detection detection = found.detection();
        String name = "“" + detection.detector().title() + "”";

        List<Notice> list = new ArrayList<>();
        if (!detection.hasRun()) {
            list.add(new Notice(
                    Notice.Level.INFO,
                    "This record has no signal, so only its beats and rhythms are shown, and “"
                            + choices.detectorProperty().get().title() + "” cannot run.",
                    choices.classifiers().stream()
                            .filter(other ->
                                    choices.setup().getValue().with(other).canRun(detection.record()))
                            .limit(1)
                            .map(other -> new Notice.Remedy(
                                    "Look for AF",
                                    () -> choices.detectorProperty().set(other)))
                            .toList()));
        }
        double fitted = detection.scores().recordThreshold().orElse(0);
        // A board must match on any record, however well the model suits it.
        boolean judging = shown != WorkspaceName.DEVICE;
        if (judging
                && choices.thresholdOf(detection.detector()) == Threshold.Named.CARD
                && fitted > found.threshold()
                && found.flaggedShare() > MOSTLY_FLAGGED) {
            list.add(new Notice(
                    Notice.Level.WARNING,
                    name + " flags " + Math.round(100 * found.flaggedShare())
                            + "% of the beats. A threshold fitted to this record flags fewer, but can miss most abnormal beats."
                            + " It takes the dominant shape for normal, even a paced or bundle-branch one.",
                    List.of(new Notice.Remedy("Use fitted threshold", () -> choices.setThreshold(Threshold.RECORD)))));
        }
        detection
                .thresholdWarning(choices.thresholdOf(detection.detector()))
                .map(Notice::warning)
                .ifPresent(list::add);

        detection.model().filter(any -> judging).ifPresent(model -> {
            String use = switch (Exposure.of(model, detection.record())) {
                case TRAINED -> "This record was used to train ";
                case CHOSEN -> "This record was used to choose the model or the settings of ";
                case SAME_PERSON -> "Another record of this person was used to train ";
                case UNSEEN -> "";
            };
            if (!use.isEmpty()) {
                list.add(Notice.info(use + name + ", which does worse on new patients."));
            }
        });
        if (!detection.input().hints().isEmpty()) {
            list.add(
                    0,
                    Notice.info(
                            name
                                    + " has classified this record again from the answers on its groups, so its labels and figures are no longer its own alone."));
        }

        List<String> warnings = detection
                .input()
                .screening()
                .map(screening -> ScreeningWords.notices(detection.record(), detection.lead(), screening))
                .orElse(List.of());
        list.addAll(0, warnings.stream().map(Notice::warning).toList());
        detection.notices().stream()
                .filter(text -> !warnings.contains(text))
                .forEach(text -> list.add(Notice.info(text)));
        if (detection.detector() instanceof BeatClassifier classifier) {
            Engine wanted = choices.engineProperty().get();
            classifier
                    .engineNotice(wanted)
                    .ifPresent(text -> list.add(
                            wanted.equals(choices.engines().get(0)) ? Notice.info(text) : Notice.warning(text)));
        }
        list.addAll(
                0,
                detection.doubts().stream()
                        .map(ResultWords::forWindow)
                        .map(Notice::warning)
                        .toList());
        return list;
    }
}
