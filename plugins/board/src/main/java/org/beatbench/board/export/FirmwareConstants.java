package org.beatbench.board.export;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beatbench.inference.TfliteModel;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.making.NetworkDetector;
import org.beatbench.signal.tuning.Preset;

/** The header that tells the exported C code about one detector. */
record FirmwareConstants(NetworkDetector detector, TfliteModel model, NetworkDetector.Rule rule, float threshold) {
    /** Room for the runtime's own tables, which grow with the layers and their channels. */
    private static final int SPARE_BYTES = 32_768;

    String text(Preset preset) {
        List<BeatClass> classes = detector.model().classes();
        List<String> lines = new ArrayList<>(
                List.of(
                        "/* The constants of the preset " + CText.word(preset.name())
                                + ". */\n#ifndef BEATBENCH_CONSTANTS_H\n#define BEATBENCH_CONSTANTS_H\n",
                        define("DETECTOR", CText.quoted(detector.id())),
                        define("MODEL_SHA256", CText.quoted(detector.model().sha256())),
                        define("MODEL_BYTES", model.bytes().length),
                        "\n/* This much memory is more than enough. The self-test prints the least that will do. */",
                        define(
                                "AMPLE_ARENA_BYTES",
                                SPARE_BYTES
                                        + 2L * model.bytes().length
                                        + 2 * detector.sheet().orElseThrow().workingBytes()),
                        "\n/* Each tensor's values, type, scale and zero point. A value stands for scale * (step - zero point). */"));
        ports("INPUT", model.inputs(), lines);
        ports("OUTPUT", model.outputs(), lines);
        lines.addAll(List.of(
                "\n/* How the first output becomes a score and a label. Q is abnormal, or AF for a detector of AF. */",
                define("RULE", "DETECTOR_" + rule.kind()),
                define(
                        "CLASSES",
                        CText.quoted(classes.stream().map(BeatClass::name).collect(Collectors.joining()))),
                define(
                        "CLASS_OF_OUTPUT",
                        rule.outputs().isEmpty()
                                ? "{0}"
                                : CText.list(rule.outputs().stream().map(classes::indexOf))),
                define("LOGITS", rule.logits() ? 1 : 0),
                define("NORMALISED", rule.normalised() ? 1 : 0),
                "\n/* A beat is flagged if its score is above this, and not if it is equal. Compare as float, as detector_label does. */",
                define("THRESHOLD", CText.real(threshold))));
        firstFlaggedStep()
                .ifPresent(step -> lines.addAll(List.of(
                        "\n/* The same without floats: a beat is flagged if this output value is at least this step. */",
                        define("THRESHOLD_OUTPUT", rule.outputs().size() - 1),
                        define("THRESHOLD_STEP", step))));
        lines.add(
                "\n/* The steps from the lead to the inputs, as the model's card states them. Your firmware must do these. */");
        flatten("PRE", detector.preprocessing(), lines);
        return String.join("\n", lines) + "\n\n#endif\n";
    }

    /** Returns the lowest step of the output at which a beat is flagged, where the score is that one value itself. */
    private Optional<Integer> firstFlaggedStep() {
        TfliteModel.Port output = model.outputs().get(0);
        boolean plain = !rule.logits()
                && (rule.outputs().equals(List.of(BeatClass.Q))
                        || (rule.kind() == NetworkDetector.Rule.Kind.SHARE && !rule.normalised()));
        return output.quantisation()
                .filter(any -> plain)
                .map(steps -> (output.unsigned() ? 128 : 0)
                        + IntStream.rangeClosed(Byte.MIN_VALUE, Byte.MAX_VALUE)
                                .filter(step -> steps.real(new byte[] {(byte) step})[0] > threshold)
                                .findFirst()
                                .orElse(128));
    }

    private static void ports(String side, List<TfliteModel.Port> ports, List<String> lines) {
        lines.add(define(
                side + "_TENSORS",
                CText.list(ports.stream()
                        .map(port -> port.quantisation()
                                .map(steps -> "{" + port.size() + ", DETECTOR_"
                                        + (port.unsigned() ? "UINT8, " : "INT8, ") + CText.real(steps.scale()) + ", "
                                        + (steps.zeroPoint() + (port.unsigned() ? 128 : 0)) + "}")
                                .orElse("{" + port.size() + ", DETECTOR_FLOAT, 1, 0}")))));
        lines.add(define(
                side + "_VALUES",
                ports.stream().mapToInt(TfliteModel.Port::size).sum()));
        lines.add(define(
                side + "_BYTES",
                ports.stream()
                        .mapToInt(port -> port.size() * (port.quantisation().isPresent() ? 1 : Float.BYTES))
                        .sum()));
    }

    private static void flatten(String name, JsonNode node, List<String> lines) {
        if (node.isObject()) {
            node.properties()
                    .forEach(part -> flatten(
                            name + "_"
                                    + part.getKey()
                                            .replaceAll("([a-z])([A-Z])", "$1_$2")
                                            .replaceAll("\\W", "_")
                                            .toUpperCase(Locale.ROOT),
                            part.getValue(),
                            lines));
        } else if (!node.isArray() || !node.isEmpty()) {
            lines.add(define(name, value(node)));
        }
    }

    private static String value(JsonNode node) {
        if (node.isArray()) {
            return CText.list(IntStream.range(0, node.size()).mapToObj(index -> value(node.get(index))));
        }
        if (node.isFloatingPointNumber()) {
            return CText.real(node.floatValue());
        }
        return node.isNumber() || node.isBoolean() ? Long.toString(node.asLong()) : CText.quoted(node.asText());
    }

    private static String define(String name, Object value) {
        String text = value.toString();
        return "#define BEATBENCH_" + name + " "
                + (text.startsWith("-") ? "(" + text + ")" : text.replace("\n", " \\\n"));
    }
}
