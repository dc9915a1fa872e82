package org.beatbench.signal.tuning.models;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.detect.making.NetworkDetector;
import org.beatbench.signal.scoring.ComparedBeat;

/** What a network is given for some beats, to calibrate it or to train it again. */
public record InputSet(List<Row> rows) {
    private static final String UNKNOWN = "?";

    /** One case. Neighbouring beats that share an input share its row, and {@code sample} is that of the first. */
    public record Row(String record, long sample, String label, float[][] inputs) {}

    /** Returns the cases of a record's findings, with the labels that those are judged by. */
    public static InputSet of(NetworkDetector detector, Findings findings) {
        LeadBeats beats = findings.detection().input();
        List<Map.Entry<float[][], List<Integer>>> cases = new ArrayList<>();
        IntFunction<Optional<float[][]>> inputs = detector.inputs(beats);
        IntStream.range(0, beats.count())
                .forEach(beat -> inputs.apply(beat).ifPresent(own -> {
                    if (cases.isEmpty()
                            || !Arrays.deepEquals(cases.get(cases.size() - 1).getKey(), own)) {
                        cases.add(Map.entry(own, new ArrayList<>()));
                    }
                    cases.get(cases.size() - 1).getValue().add(beat);
                }));
        Map<Integer, BeatClass> right = new HashMap<>();
        for (ComparedBeat beat : findings.beats()) {
            BeatClass expected = beat.expected();
            if (beat.detected() && beat.judged() && expected != null) {
                right.put(beat.detection(), expected);
            }
        }
        return new InputSet(cases.stream()
                .map(one -> new Row(
                        findings.recordName(),
                        beats.samples()[one.getValue().get(0)],
                        label(
                                one.getValue().stream()
                                        .flatMap(beat -> Stream.ofNullable(right.get(beat)))
                                        .toList(),
                                detector instanceof RhythmClassifier),
                        one.getKey()))
                .toList());
    }

    /** Returns the commonest rhythm of some beats, or their commonest abnormal class. */
    private static String label(List<BeatClass> beats, boolean rhythm) {
        return beats.stream()
                .distinct()
                .max(Comparator.comparingInt(
                        kind -> kind == BeatClass.N && !rhythm ? 0 : Collections.frequency(beats, kind)))
                .map(kind -> rhythm && kind != BeatClass.N ? "AF" : kind.name())
                .orElse(UNKNOWN);
    }

    /** Says how many cases there are of each label. */
    public String inWords() {
        return Decimal.counted(rows.size(), "case") + " of "
                + Arrays.stream(rows.get(0).inputs)
                        .map(input -> Integer.toString(input.length))
                        .collect(Collectors.joining(" and "))
                + " values: "
                + rows.stream()
                        .collect(Collectors.groupingBy(Row::label, TreeMap::new, Collectors.counting()))
                        .entrySet()
                        .stream()
                        .map(label -> Decimal.grouped(label.getValue()) + " "
                                + (label.getKey().equals(UNKNOWN) ? "without a label" : label.getKey()))
                        .collect(Collectors.joining(", "));
    }

    /** Writes the set as NumPy's .npz. It must have a row. */
    public void writeTo(OutputStream out) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (int input = 0; input < rows.get(0).inputs.length; input++) {
                int index = input;
                int size = rows.get(0).inputs[input].length;
                array(
                        zip,
                        input == 0 ? "x" : "x" + (input + 1),
                        "<f4",
                        " " + size,
                        Float.BYTES * size,
                        (row, bytes) -> bytes.asFloatBuffer().put(row.inputs[index]));
            }
            array(zip, "sample", "<i8", "", Long.BYTES, (row, bytes) -> bytes.putLong(row.sample));
            texts(zip, "label", Row::label);
            texts(zip, "record", Row::record);
        }
    }

    private void texts(ZipOutputStream zip, String name, Function<Row, String> text) throws IOException {
        int longest =
                rows.stream().mapToInt(row -> text.apply(row).length()).max().orElseThrow();
        array(
                zip,
                name,
                "<U" + longest,
                "",
                Integer.BYTES * longest,
                (row, bytes) -> text.apply(row).codePoints().forEach(bytes::putInt));
    }

    /** Writes one array in version 1 of the .npy format, whose header is padded to a multiple of 64 bytes. */
    private void array(
            ZipOutputStream zip, String name, String type, String width, int rowBytes, BiConsumer<Row, ByteBuffer> fill)
            throws IOException {
        String header =
                "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + rows.size() + "," + width + "), }";
        header += " ".repeat(Math.floorMod(-header.length() - 11, 64)) + "\n";
        zip.putNextEntry(new ZipEntry(name + ".npy"));
        zip.write(("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header).getBytes(StandardCharsets.ISO_8859_1));
        for (Row row : rows) {
            ByteBuffer bytes = ByteBuffer.allocate(rowBytes).order(ByteOrder.LITTLE_ENDIAN);
            fill.accept(row, bytes);
            zip.write(bytes.array());
        }
    }
}
