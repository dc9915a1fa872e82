package org.beatbench.board.compare;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.beatbench.board.link.Board;
import org.beatbench.board.runs.Logbook;
import org.beatbench.board.runs.RunBeat;
import org.beatbench.board.runs.RunRecord;
import org.beatbench.board.runs.Side;
import org.beatbench.inference.TfliteModel;
import org.beatbench.inference.djl.DjlEngine;
import org.beatbench.inference.micro.MicroRunner;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Probe;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.scoring.ComparedBeat;

/** Runs the beats of one detection, one at a time, on the micro engine, DJL and a board, and compares the outputs. */
public final class Comparer implements AutoCloseable {
    private static final int TRIED_BEATS = 16;

    /** One input of the model with what was computed from it. */
    private record Case(byte[][] inputs, Map<Side, byte[]> outputs, long time, Optional<Logbook.Mismatch> mismatch) {}

    private final Findings findings;
    private final Probe probe;
    private final MicroRunner micro;
    private final List<TfliteModel.Port> outputPorts;
    private final Optional<Engine.Runner> desktop;

    /**
     * The previous beat's cases after its first. Neighbouring beats of an autoencoder share a segment, which need not
     * be sent to the board twice.
     */
    private List<Case> last = List.of();

    /** How often the model has been run, which is how often a board is asked. */
    private int computed;

    public Comparer(Findings findings) {
        this.findings = findings;
        probe = findings.detection().probe();
        micro = MicroRunner.of(probe.model());
        Engine djl = new DjlEngine();
        boolean usable =
                djl.unavailable().isEmpty() && djl.objection(probe.model()).isEmpty();
        desktop = usable ? loaded(djl) : Optional.empty();
        outputPorts = TfliteModel.parse(Path.of("the model"), probe.model()).outputs();
    }

    /** Loads the model, or returns empty if that fails: DJL's runtime is too old for some models that a board runs. */
    private Optional<Engine.Runner> loaded(Engine engine) {
        try {
            return Optional.of(engine.load(probe.model()));
        } catch (BadInputException tooOld) {
            return Optional.empty();
        }
    }

    byte[] model() {
        return probe.model();
    }

    /** Puts the model on the board, unless it is there. */
    void load(Optional<Board> board, Progress progress) {
        if (board.isEmpty() && desktop.isEmpty()) {
            throw new BadInputException(
                    "there is nothing to compare the micro engine with: no board is connected, and DJL cannot run this model here");
        }
        board.ifPresent(connected -> connected.load(probe.model(), progress));
    }

    /** Returns how many bytes go over the line for each of these beats, to judge by the first few. */
    double bytesABeat(List<ComparedBeat> beats) {
        RunPart some = new RunPart(findings, beats.subList(0, Math.min(beats.size(), TRIED_BEATS)));
        RunRecord record = some.described(0);
        some.beats().forEach(beat -> compare(record, beat, Optional.empty(), mismatch -> {}));
        // The first beat shares no case with an earlier one, so the quotient is rounded to what the others need.
        return (double) Math.round((double) computed / some.beats().size())
                * Board.bytesToRun(
                        Arrays.stream(micro.inputBytes()).sum(),
                        Arrays.stream(micro.outputBytes()).sum());
    }

    /** Compares a beat. If the board differs, {@code mismatches} is told of the first case in which it does. */
    RunBeat compare(RunRecord record, ComparedBeat beat, Optional<Board> board, Consumer<Logbook.Mismatch> mismatches) {
        long sample = findings.detection().samples()[beat.detection()];
        List<Case> cases = new ArrayList<>();
        Probe.Reading expected = probe.read(beat.detection(), inputs -> {
            Case done = last.stream()
                    .filter(old -> Arrays.deepEquals(old.inputs, inputs))
                    .findFirst()
                    .orElseGet(() -> compute(inputs, board, record, sample));
            cases.add(done);
            return split(ByteBuffer.wrap(requireNonNull(done.outputs.get(Side.EXPECTED))));
        });
        // The first case is not kept, so a beat with a single case is always sent, even if it equals the one before.
        last = cases.subList(1, cases.size());
        Map<Side, RunBeat.Answer> answers = new EnumMap<>(Side.class);
        byte[] right = outputs(cases, Side.EXPECTED);
        for (Side side : cases.get(0).outputs.keySet()) {
            byte[] given = outputs(cases, side);
            Probe.Reading reading = Arrays.equals(given, right) ? expected : replay(beat.detection(), given);
            answers.put(
                    side,
                    new RunBeat.Answer(
                            Probe.Reading.label(reading.score(), reading.flaggedAs(), findings.threshold()),
                            reading.score(),
                            difference(given, right)));
        }
        Annotation reference = beat.reference();
        Optional<Logbook.Mismatch> mismatch =
                cases.stream().flatMap(done -> done.mismatch.stream()).findFirst();
        mismatch.ifPresent(mismatches);
        return new RunBeat(
                record,
                sample,
                reference == null ? "" : reference.symbol(),
                beat.expected(),
                answers,
                cases.get(cases.size() - 1).time,
                mismatch.map(Logbook.Mismatch::layer).orElse(""),
                inputCrc(cases),
                outputs(cases, Side.BOARD));
    }

    /**
     * Returns each side's reading of a stored beat, or empty unless this detection gives the model the very same inputs
     * for that beat.
     */
    public Optional<Map<Side, Probe.Reading>> readings(RunBeat beat) {
        int index = Arrays.binarySearch(findings.detection().samples(), beat.sample());
        if (index < 0) {
            return Optional.empty();
        }
        List<Case> cases = new ArrayList<>();
        Map<Side, Probe.Reading> readings = new EnumMap<>(Side.class);
        readings.put(Side.EXPECTED, probe.read(index, inputs -> {
            cases.add(new Case(inputs, Map.of(), 0, Optional.empty()));
            return micro.run(inputs);
        }));
        if (inputCrc(cases) != beat.inputCrc()) {
            return Optional.empty();
        }
        desktop.ifPresent(runner -> readings.put(Side.DESKTOP, probe.read(index, runner::run)));
        beat.of(Side.BOARD).ifPresent(answer -> readings.put(Side.BOARD, replay(index, beat.outputs())));
        return Optional.of(readings);
    }

    private Case compute(byte[][] inputs, Optional<Board> board, RunRecord record, long sample) {
        computed++;
        Map<Side, byte[]> outputs = new EnumMap<>(Side.class);
        byte[] expected = joined(Arrays.stream(micro.run(inputs)));
        outputs.put(Side.EXPECTED, expected);
        desktop.ifPresent(runner -> outputs.put(Side.DESKTOP, joined(Arrays.stream(runner.run(inputs)))));
        if (board.isEmpty()) {
            return new Case(inputs, outputs, 0, Optional.empty());
        }
        byte[] sent = joined(Arrays.stream(inputs));
        Board.Result result = board.get().run(sent);
        if (result.outputs().length != expected.length) {
            throw new BadInputException("the board gives " + result.outputs().length
                    + " output bytes where the model has " + expected.length);
        }
        outputs.put(Side.BOARD, result.outputs());
        if (Arrays.equals(result.outputs(), expected)) {
            return new Case(inputs, outputs, result.time(), Optional.empty());
        }
        int[] checksums = board.get().trace(sent);
        List<MicroRunner.LayerOutput> layers = micro.layers();
        return new Case(
                inputs,
                outputs,
                result.time(),
                Optional.of(new Logbook.Mismatch(
                        record.number(),
                        sample,
                        layers.stream().map(MicroRunner.LayerOutput::title).toList(),
                        IntStream.range(0, Math.min(checksums.length, layers.size()))
                                .mapToObj(layer -> checksums[layer]
                                        == (int) crc(layers.get(layer).output()))
                                .toList(),
                        steps(expected),
                        steps(result.outputs()))));
    }

    private List<Integer> steps(byte[] outputs) {
        byte[][] tensors = split(ByteBuffer.wrap(outputs));
        return IntStream.range(0, tensors.length)
                .flatMap(i -> outputPorts.get(i).inSteps(tensors[i]))
                .boxed()
                .toList();
    }

    /** Returns the largest difference in quantisation steps, over all outputs of all cases. */
    private int difference(byte[] given, byte[] right) {
        int largest = 0;
        for (ByteBuffer one = ByteBuffer.wrap(given), other = ByteBuffer.wrap(right); other.hasRemaining(); ) {
            byte[][] ours = split(other);
            byte[][] theirs = split(one);
            for (int i = 0; i < ours.length; i++) {
                largest = Math.max(largest, outputPorts.get(i).difference(ours[i], theirs[i]));
            }
        }
        return largest;
    }

    private Probe.Reading replay(int beat, byte[] outputs) {
        ByteBuffer rest = ByteBuffer.wrap(outputs);
        return probe.read(beat, inputs -> split(rest));
    }

    private byte[][] split(ByteBuffer bytes) {
        byte[][] tensors =
                Arrays.stream(micro.outputBytes()).mapToObj(byte[]::new).toArray(byte[][]::new);
        Arrays.stream(tensors).forEach(bytes::get);
        return tensors;
    }

    private static byte[] outputs(List<Case> cases, Side side) {
        return joined(cases.stream().map(done -> done.outputs.getOrDefault(side, new byte[0])));
    }

    private static long inputCrc(List<Case> cases) {
        return crc(joined(cases.stream().flatMap(done -> Arrays.stream(done.inputs))));
    }

    private static long crc(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return crc.getValue();
    }

    private static byte[] joined(Stream<byte[]> parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        parts.forEach(all::writeBytes);
        return all.toByteArray();
    }

    @Override
    public void close() {
        desktop.ifPresent(Engine.Runner::close);
    }
}
