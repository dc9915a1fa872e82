package org.beatbench.app.tune;

import java.util.Optional;
import java.util.OptionalDouble;
import javafx.beans.property.ObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.Slider;
import javafx.scene.control.TextField;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.ListedBeats;
import org.beatbench.app.session.Scope;
import org.beatbench.app.tune.settings.FinderControls;
import org.beatbench.app.tune.settings.NoiseChoice;
import org.beatbench.app.tune.threshold.ConfusionView;
import org.beatbench.app.tune.threshold.HistogramView;
import org.beatbench.app.tune.threshold.Tuning;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.LabelSource;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.filter.noise.NoiseSource;
import org.kordamp.ikonli.feather.Feather;

/** The histogram with its threshold, the counts, the baseline, the noise and the beat finder's parameters. */
public final class TunePanel extends ScrollPane {
    private final DetectorChoices choices;
    private final Scope scope;
    private final Notices notices;
    private final Tuning tuning;
    private final Runnable leave;

    /**
     * {@code baseline} is the comparison with the baseline, {@code noiseRecord} asks for a noise record, and {@code
     * leave} gives the keys back to the paper.
     */
    public TunePanel(
            DetectorChoices choices,
            Scope scope,
            ListedBeats listedBeats,
            Notices notices,
            Tuning tuning,
            NoiseChoice noise,
            Node baseline,
            Runnable noiseRecord,
            Runnable leave) {
        this.leave = leave;
        this.choices = choices;
        this.scope = scope;

        this.notices = notices;
        this.tuning = tuning;
        setId("tune");
        setFitToWidth(true);
        setHbarPolicy(ScrollBarPolicy.NEVER);
        VBox threshold = Controls.shownWhile(
                tuning.scoresProperty().map(Optional::isPresent),
                Controls.column(new HistogramView(scope, listedBeats, tuning), thresholdRow(), bestRow()));
        Label caveat = Controls.styled(Controls.paragraph(""), "fine", "muted");
        caveat.textProperty().bind(tuning.caveat());
        setContent(Controls.styled(
                Controls.column(
                        finderRow(),
                        scope.covering(Controls.column(
                                threshold,
                                new ConfusionView(listedBeats, tuning),
                                Controls.shownWhile(caveat.textProperty().isNotEmpty(), caveat),
                                baseline)),
                        unlessPrinted(Controls.column(noiseRows(noise, noiseRecord), new FinderControls(choices)))),
                "panel"));
    }

    private Node thresholdRow() {
        TextField field = Controls.named(
                "threshold",
                Controls.explained(
                        new TextField(), "The threshold; a beat is flagged above it. Type a number and press Enter."));
        Runnable show = () -> {
            OptionalDouble threshold = tuning.threshold();
            field.setText(threshold.isPresent() ? Decimal.exactFloat((float) threshold.getAsDouble()) : "record");
        };
        Follow.now(show, scope.membersProperty(), tuning.scoresProperty());
        field.setOnAction(event -> {
            try {
                choices.setThreshold(Threshold.parse(field.getText().replace(',', '.')));
            } catch (SettingException e) {
                notices.remark("The " + e.getMessage() + ".");
            }
            show.run();
            leave.run();
        });
        field.focusedProperty().addListener((changed, old, focused) -> {
            String typed = field.getText();
            show.run();
            if (!typed.equals(field.getText())) {
                notices.remark("The threshold is still " + field.getText() + ". Enter applies a typed one.");
            }
        });
        return Controls.styled(
                Controls.row(
                        Controls.growing(field),
                        Controls.explained(
                                Controls.button("Model's", () -> choices.setThreshold(Threshold.CARD)),
                                "The threshold in the model's card"),
                        Controls.explained(
                                Controls.button("μ+σ", tuning::useMeanPlusDeviation),
                                "The mean plus one standard deviation of the normal beats' scores"),
                        Controls.explained(
                                Controls.button("Fitted", tuning::useFitted),
                                "Fitted to each record without labels; its dominant shape counts as normal")),
                "tight");
    }

    private Node bestRow() {
        ObjectProperty<Double> recall = tuning.leastRecallProperty();
        return Controls.styled(
                Controls.row(
                        Controls.named(
                                "best-f1",
                                Controls.explained(
                                        Controls.button("Best F1", tuning::useBestF1),
                                        "Of abnormal against normal beats")),
                        Controls.named(
                                "best-precision",
                                Controls.button("Best +P at", () -> tuning.useBestPrecision(recall.get()))),
                        Controls.growing(Controls.choice(
                                tuning.recalls(), least -> "Se ≥ " + Decimal.exact(least) + "%", recall))),
                "tight");
    }

    private static Node noiseRows(NoiseChoice noise, Runnable noiseRecord) {
        ComboBox<Optional<NoiseSource>> source =
                Controls.named("noise", Controls.choice(noise.sources(), NoiseChoice::title, noise.sourceProperty()));
        source.setItems(noise.sources());
        Slider ratio = Controls.named(
                "snr", Controls.slider(-10, 40, 1, noise.snrDbProperty().get()));
        ratio.valueProperty().bindBidirectional(noise.snrDbProperty());
        Label value = Controls.figure("");
        value.textProperty()
                .bind(noise.snrDbProperty().map(decibels -> (int) Math.rint(decibels.doubleValue()) + " dB"));
        return Controls.column(
                Controls.row(
                        Controls.growing(source),
                        Controls.iconButton(
                                Feather.FOLDER, "Add the noise of a record, such as nstdb/em", noiseRecord)),
                Controls.shownWhile(
                        noise.sourceProperty().map(Optional::isPresent),
                        Controls.row(Controls.whole(new Label("Signal to noise")), Controls.growing(ratio), value)));
    }

    private Node finderRow() {
        ComboBox<Optional<BeatFinder>> beats = Controls.named(
                "beats",
                Controls.growing(Controls.choice(
                        choices.beatSources(), DetectorChoices::finderTitle, choices.finderProperty())));
        beats.disableProperty().bind(choices.detectorProperty().map(detector -> !(detector instanceof BeatClassifier)));
        return unlessPrinted(Controls.styled(Controls.row(Controls.whole(new Label("Beats from")), beats), "tight"));
    }

    /**
     * Hides a control while the detector is a firmware's printed results, which noise and beat finders cannot change.
     */
    private Node unlessPrinted(Region control) {
        return Controls.shownWhile(
                choices.detectorProperty().map(detector -> !(detector instanceof LabelSource)), control);
    }
}
