package org.beatbench.app.tune.settings;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.filter.noise.Noise;
import org.beatbench.signal.filter.noise.NoiseSource;
import org.beatbench.signal.filter.noise.RecordedNoise;
import org.beatbench.signal.filter.noise.SyntheticNoise;

/** Which noise is added to the leads, and how much. */
public final class NoiseChoice {
    private static final double USUAL_DB = 12;

    private final RecordSession session;
    private final Background.Slot opening;
    private final ObservableList<Optional<NoiseSource>> sources = FXCollections.observableArrayList();
    private final ObjectProperty<Optional<NoiseSource>> source = new SimpleObjectProperty<>(Optional.empty());
    private final DoubleProperty snrDb = new SimpleDoubleProperty(USUAL_DB);

    public NoiseChoice(RecordSession session, DetectorChoices choices, Background background) {
        this.session = session;

        opening = background.slot();
        sources.add(Optional.empty());
        Arrays.stream(SyntheticNoise.values()).forEach(noise -> sources.add(Optional.of(noise)));
        Follow.now(
                () -> choices.noiseProperty().set(source.get().map(kind -> new Noise(kind, Math.rint(snrDb.get())))),
                source,
                snrDb);
    }

    public static String title(Optional<NoiseSource> source) {
        return source.map(NoiseSource::title).orElse("No added noise");
    }

    public ObservableList<Optional<NoiseSource>> sources() {
        return sources;
    }

    public ObjectProperty<Optional<NoiseSource>> sourceProperty() {
        return source;
    }

    public DoubleProperty snrDbProperty() {
        return snrDb;
    }

    public void useRecord(Path path) {
        opening.run(
                "Opening the noise record",
                progress -> Optional.<NoiseSource>of(
                        new RecordedNoise(session.files().open(path))),
                opened -> {
                    sources.add(opened);
                    source.set(opened);
                });
    }
}
