package org.beatbench.detectors.own.card;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.beatbench.detectors.own.feed.InputShape;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.SettingException;

/** A way of preparing inputs that many public models share. Those that come first are suggested first. */
public enum Pipeline {
    KAGGLE_187(
            "Kaggle's heartbeats: at 125 Hz from R for 1.2 median intervals, scaled to 0..1 and padded with zeros",
            "rate=125 cut=kaggle scale=0..1"),
    ECG5000(
            "ECG5000: from R to R, stretched and z-scored; for an autoencoder, then brought to 0..1 by the data set's range",
            "cut=r-to-r scale=z-score"),
    HEARTKIT_BEAT(
            "HeartKit's beats: 0.8 s at 200 Hz, and the same one mean interval earlier and later",
            "rate=200 before=80 channels=earlier,lead,later " + Pipeline.HEARTKIT),
    HEARTKIT_AF(
            "HeartKit's rhythm: windows of 4 s at 200 Hz, sinus rhythm against AF",
            "rate=200 cut=rhythm " + Pipeline.HEARTKIT),
    MITBIH_260("260 samples at 360 Hz, 90 of them before R, z-scored", "rate=360 before=90 scale=z-score"),
    MITBIH_300(
            "300 samples at 360 Hz, 99 of them before R, in mV, with the classes N, A, V, L and R",
            "rate=360 before=99 scale=mV"),
    AF_WINDOW(
            "Windows that follow each other at 250 Hz, as in the AF database, z-scored",
            "rate=250 cut=rhythm scale=z-score"),
    RR_INTERVALS("RR intervals alone, in seconds", "cut=intervals scale=mV");

    private static final String HEARTKIT =
            "high-pass=0.5 low-pass=30 order=3 phase=zero-phase-window scale=z-score epsilon=0.1";

    /** TensorFlow's tutorial maps the z-scores of its training split, from -7.09 to 7.40, to 0..1. */
    private static final String ECG5000_AUTOENCODER = "gain=0.069001 offset=0.489245 error=mae threshold=0.034";

    private final String title;
    private final String settings;

    Pipeline(String title, String settings) {
        this.title = title;
        this.settings = settings;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String title() {
        return title;
    }

    public static Pipeline withKey(String key) {
        return Arrays.stream(values())
                .filter(pipeline -> pipeline.key().equalsIgnoreCase(key))
                .findFirst()
                .orElseThrow(() -> new SettingException(
                        "unknown pipeline " + BadInputException.quoted(key) + "; the pipelines are "
                                + Arrays.stream(values()).map(Pipeline::key).collect(Collectors.joining(", "))));
    }

    /** Tells whether the model's input shape, quantisation and number of outputs suggest this pipeline. */
    public boolean fits(InputShape shape, int outputs) {
        int length = shape.length();
        boolean unit = shape.covers(0, 1);
        boolean any = shape.port().steps().isEmpty();
        return shape.channels() == (this == HEARTKIT_BEAT ? 3 : 1)
                && switch (this) {
                    case KAGGLE_187 -> Math.abs(length - 187) <= 1 && (unit || any);
                    case ECG5000 -> length == 140;
                    case HEARTKIT_BEAT -> length == 160;
                    case HEARTKIT_AF -> length == 800 && outputs == 2;
                    case MITBIH_260 -> length == 260 && !unit;
                    case MITBIH_300 -> length == 300 && outputs == 5 && !unit;
                    case AF_WINDOW -> length >= 1000 && outputs <= 2;
                    case RR_INTERVALS -> length <= 50;
                };
    }

    /** Returns the default answers with this pipeline's settings applied. */
    public CardForm applied(CardForm standard, int outputs) {
        CardForm answers = standard.with(settings);
        boolean reconstructs = standard.get(Setting.CLASSES).equals(ClassNames.AUTOENCODER);
        return switch (this) {
            case ECG5000 ->
                reconstructs
                        ? answers.with(ECG5000_AUTOENCODER)
                        : outputs == 5 ? answers.with("classes=N,V,V,S,Q") : answers;
            case MITBIH_300 -> outputs == 5 ? answers.with("classes=N,A,V,L,R") : answers;
            case HEARTKIT_AF, AF_WINDOW ->
                outputs <= 2 ? answers.with(Setting.CLASSES, outputs == 1 ? "AF" : "N,AF") : answers;
            default -> answers;
        };
    }
}
