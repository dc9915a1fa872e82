package org.beatbench.board.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.board.emulate.Firmware;
import org.beatbench.inference.TfliteModel;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Probe;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.detect.making.NetworkDetector;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.explain.Remark;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.tuning.Preset;

/**
 * A preset's detector as C files: the model, its constants, the int8 runtime, and a self-test on one record's beats.
 */
public final class FirmwareExport {
    private static final int OF_EACH_LABEL = 3;
    private static final int NEAREST_THE_THRESHOLD = 4;
    private static final String SOURCES = "core/(bytes|runtime|sanitiser)\\.h|(int8|export)/.*";

    private final Preset preset;
    private final NetworkDetector detector;
    private final NetworkDetector.Rule rule;
    private final Findings findings;
    private final TfliteModel model;

    private FirmwareExport(Preset preset, NetworkDetector detector, NetworkDetector.Rule rule, Findings findings) {
        this.preset = preset;
        this.detector = detector;
        this.rule = rule;
        this.findings = findings;
        model = TfliteModel.parse(
                Path.of(detector.id()),
                detector.probe(findings.detection().input())
                        .orElseThrow(
                                () -> new BadInputException(
                                        detector.engineNotice(new MicroEngine())
                                                        .map(notice -> notice + ". ")
                                                        .orElse("")
                                                + "Firmware needs an int8 model that Beatbench's runtime can run; docs/developing-a-model.md shows how to quantise one"))
                        .model());
    }

    /** Runs a preset's detector on a record, whose beats become the test vectors. */
    public static FirmwareExport of(Preset preset, Setup setup, EcgRecord record, Progress progress) {
        if (!(setup.detector() instanceof NetworkDetector detector)
                || detector.rule().isEmpty()) {
            throw new BadInputException(setup.detector().id()
                    + " does not decide by single runs of a model, so it cannot be written as firmware");
        }
        Threshold threshold = Threshold.parse(preset.threshold());
        if (threshold == Threshold.Named.RECORD) {
            throw new BadInputException("the preset " + preset.name()
                    + " fits its threshold to each record, which this firmware cannot; save it with a number");
        }
        Reference reference = Reference.of(record);
        Detection detection = new Setup(
                        detector,
                        reference.hasBeats() ? BeatSource.REFERENCE : setup.beats(),
                        setup.lead(),
                        new MicroEngine(),
                        Optional.empty())
                .run(record, progress);
        return new FirmwareExport(
                preset, detector, detector.rule().orElseThrow(), detection.against(reference, threshold));
    }

    /** Writes the files into a folder, and returns a sentence on them. */
    public String write(Path folder, Outputs outputs) {
        Map<String, String> files = new TreeMap<>();
        Firmware.sources().forEach((path, text) -> {
            if (path.matches(SOURCES)) {
                files.put(path.substring(path.indexOf('/') + 1), text);
            }
        });
        List<NetworkDetector.Traced> beats = tested();
        files.put(
                "model.c",
                "/* The .tflite file of " + CText.word(detector.id())
                        + ". */\n#include \"detector.h\"\n\n_Alignas(16) const uint8_t beatbench_model[BEATBENCH_MODEL_BYTES] = "
                        + CText.bytes(model.bytes()) + ";\n");
        files.put("constants.h", new FirmwareConstants(detector, model, rule, findings.threshold()).text(preset));
        files.put("vectors.h", vectors(beats));
        outputs.claim(any -> true, files.keySet().stream().map(folder::resolve).toArray(Path[]::new))
                .write(() -> files.forEach((name, text) -> WholeFile.replace(folder.resolve(name), text)));
        return "Wrote " + files.size() + " files to " + folder + ", with test vectors from "
                + Decimal.counted(beats.size(), "beat") + " of " + source() + ". Start with detector.h.";
    }

    private String source() {
        EcgRecord record = findings.detection().record();
        return (record.synthetic() ? "the synthetic record " : "record ") + CText.word(record.name());
    }

    /**
     * Chooses some beats of each label, and those nearest to the threshold, but none that a rule outside the network
     * decides.
     */
    private List<NetworkDetector.Traced> tested() {
        BeatScores scores = findings.detection().scores();
        List<Integer> scored = IntStream.range(0, scores.scores().length)
                .filter(beat -> Float.isFinite(scores.scores()[beat]))
                .boxed()
                .toList();
        Stream<Integer> typical = scored.stream()
                .collect(Collectors.groupingBy(beat -> scores.label(beat, findings.threshold())))
                .values()
                .stream()
                .flatMap(alike -> IntStream.range(0, OF_EACH_LABEL)
                        .mapToObj(step -> alike.get(step * alike.size() / OF_EACH_LABEL)));
        Stream<Integer> doubtful = scored.stream()
                .sorted(Comparator.comparingDouble(beat -> Math.abs(scores.scores()[beat] - findings.threshold())))
                .limit(NEAREST_THE_THRESHOLD);
        List<NetworkDetector.Traced> beats = new ArrayList<>();
        detector.trace(
                findings.detection().input(),
                Stream.concat(typical, doubtful)
                        .mapToInt(beat -> beat)
                        .distinct()
                        .sorted(),
                beats::add);
        beats.removeIf(beat -> beat.runs().isEmpty()
                || beat.reading().explanations().stream()
                        .anyMatch(
                                said -> said instanceof Remark && beat.reading().score() == 1 && detector.isShipped()));
        if (beats.isEmpty()) {
            throw new BadInputException(
                    findings.detection().record().path(),
                    "gives the model no input to make test vectors of; take another record");
        }
        return beats;
    }

    private String vectors(List<NetworkDetector.Traced> beats) {
        StringBuilder text = new StringBuilder("/* What the desktop computes for some beats of " + source()
                + ". */\nstatic const struct vector vectors[] = {\n");
        try (Engine.Runner runner = new MicroEngine().load(model.bytes())) {
            for (NetworkDetector.Traced beat : beats) {
                Probe.Reading reading = beat.reading();
                for (float[][] run : beat.runs()) {
                    text.append("{")
                            .append(findings.detection().samples()[beat.beat()])
                            .append(", ")
                            .append(CText.real(reading.score()))
                            .append(", '")
                            .append(Probe.Reading.label(reading.score(), reading.flaggedAs(), findings.threshold()))
                            .append("',\n")
                            .append(CText.reals(run));
                    model.run(
                            inputs -> {
                                byte[][] outputs = runner.run(inputs);
                                text.append(",\n")
                                        .append(CText.bytes(inputs))
                                        .append(",\n")
                                        .append(CText.bytes(outputs))
                                        .append("},\n");
                                return outputs;
                            },
                            run);
                }
            }
        }
        return text.append("};\n").toString();
    }
}
