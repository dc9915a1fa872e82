package org.beatbench.signal.tuning;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Threshold;

/** Writes a preset as a C header for firmware. */
public final class PresetHeader {
    private PresetHeader() {}

    /**
     * Returns the header's text. {@code detector} is the preset's; its card supplies the threshold if the preset has no
     * fixed one.
     */
    public static String text(Preset preset, Detector detector) {
        Map<String, String> defines = new LinkedHashMap<>();
        defines.put("DETECTOR", quoted(detector.id()));
        defines.put("LEAD", "(" + preset.lead() + ") /* -1: MLII, else II, else the first */");
        if (detector instanceof BeatClassifier classifier) {
            Threshold threshold = Threshold.parse(preset.threshold());
            float value = threshold instanceof Threshold.Fixed fixed
                    ? fixed.value()
                    : classifier.model().threshold();
            defines.put(
                    "MODEL_SHA256",
                    quoted(
                            threshold instanceof Threshold.Fixed
                                    ? preset.model()
                                    : classifier.model().sha256()));
            defines.put("THRESHOLD", literal(Decimal.exactFloat(value)) + " /* a beat is abnormal above it */");
            defines.put(
                    "THRESHOLD_FITTED",
                    (threshold == Threshold.Named.RECORD ? 1 : 0)
                            + " /* 1: the desktop fits it to each record if the detector can; the number is then the card's */");
        }
        defines.put("FINDER", quoted(preset.finder()));
        preset.parameters()
                .forEach((name, value) -> defines.put(
                        "FINDER_" + name.toUpperCase(Locale.ROOT).replaceAll("\\W", "_"),
                        literal(Decimal.exact(value))));
        StringBuilder text = new StringBuilder("/* Beatbench preset: " + preset.name()
                + " */\n#ifndef BEATBENCH_PRESET_H\n#define BEATBENCH_PRESET_H\n\n");
        defines.forEach((name, value) -> text.append("#define BEATBENCH_")
                .append(name)
                .append(' ')
                .append(value)
                .append('\n'));
        return text.append("\n#endif\n").toString();
    }

    private static String quoted(String id) {
        return '"' + id.replaceAll("[^\\w.-]", "_") + '"';
    }

    private static String literal(String number) {
        return "(" + number + (number.contains(".") ? "f)" : ".0f)");
    }
}
