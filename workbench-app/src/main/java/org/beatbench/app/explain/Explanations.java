package org.beatbench.app.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beatbench.app.background.Background;
import org.beatbench.app.session.Workspace;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.explain.Explanation;
import org.beatbench.signal.scoring.ComparedBeat;

/** The explanations that all classifiers give for the selected beat, fetched in the background. */
final class Explanations {
    /** An explanation with what its detector concluded. */
    record Explained<E>(E explanation, Detection detection, int beat, float threshold) {
        float score() {
            return detection.scores().scores()[beat];
        }

        BeatClass label() {
            return detection.scores().label(beat, threshold);
        }
    }

    private record Fetched(Explanation explanation, Detection detection, int beat) {}

    private final Workspace workspace;
    private final Background.Slot slot;
    private final List<Runnable> listeners = new ArrayList<>();
    private List<Fetched> fetched = List.of();
    private boolean fetching;

    Explanations(Workspace workspace) {
        this.workspace = workspace;
        slot = workspace.background().slot();
        workspace.selection().sampleProperty().addListener((changed, old, now) -> fetch());
        workspace.analysis().classifiedProperty().addListener((changed, old, now) -> fetch());
        workspace.analysis().runningProperty().addListener((changed, old, now) -> notifyListeners());
        workspace.veil().changes().addListener((changed, old, now) -> notifyListeners());
        workspace.choices().threshold().addListener((changed, old, now) -> notifyListeners());
    }

    void onChange(Runnable listener) {
        listeners.add(listener);
        listener.run();
    }

    <E> Optional<Explained<E>> of(Class<E> kind) {
        return fetched.stream()
                .filter(one -> kind.isInstance(one.explanation) && !workspace.isSelectionHidden())
                .findFirst()
                .map(one -> new Explained<>(
                        kind.cast(one.explanation),
                        one.detection,
                        one.beat,
                        one.detection.threshold(workspace.choices().thresholdOf(one.detection.detector()))));
    }

    /** What a view says while it has nothing to show. {@code subject} is what it would show. */
    String whyNone(String subject) {
        if (workspace.session().current().isEmpty()) {
            return "Open a record to see " + subject + ".";
        }
        if (workspace.isSelectionHidden()) {
            return "Blind mode hides this until you have answered.";
        }
        if (workspace.analysis().runningProperty().get() || fetching) {
            return "The detectors are running…";
        }
        if (workspace.analysis().classifiedProperty().get().isEmpty()) {
            return "No classifier has run on this record.";
        }
        return workspace
                .selection()
                .beat()
                .map(beat -> beat.detected()
                        ? "The signal has a gap here, so this beat was not scored."
                        : "No beat was found here, so nothing was scored.")
                .orElse("Click a beat, or press N for the next flagged one, to see " + subject + ".");
    }

    private void fetch() {
        List<Detection> detections = workspace.analysis().classifiedProperty().get();
        int beat = workspace.selection().beat().map(ComparedBeat::detection).orElse(-1);
        boolean current = workspace
                .analysis()
                .findings()
                .filter(found -> !detections.isEmpty()
                        && found.detection().samples() == detections.get(0).samples())
                .isPresent();
        fetching = beat >= 0 && current;
        if (!fetching) {
            slot.cancel();
            show(List.of());
            return;
        }
        slot.run(
                "Explaining the beat",
                progress -> detections.stream()
                        .flatMap(detection -> detection.scores().explainer().apply(beat).stream()
                                .map(explanation -> new Fetched(explanation, detection, beat)))
                        .toList(),
                this::show);
    }

    private void show(List<Fetched> all) {
        fetched = all;
        fetching = false;
        notifyListeners();
    }

    private void notifyListeners() {
        listeners.forEach(Runnable::run);
    }
}
