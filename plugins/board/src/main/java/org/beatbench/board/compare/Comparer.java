package org.beatbench.board.compare;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.beatbench.board.link.Board;
import org.beatbench.board.runs.BoardRun;
import org.beatbench.board.runs.RunBeat;
import org.beatbench.board.runs.Side;
import org.beatbench.inference.TfliteModel;
import org.beatbench.inference.djl.DjlEngine;
import org.beatbench.inference.micro.MicroRunner;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Probe;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.record.file.ContentKey;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.scoring.ComparedBeat;

/** Runs the beats of one detection, one at a time, on the micro engine, DJL and a board, and compares the outputs. */
public final class Comparer implements AutoCloseable {
    /** One input of the model with what was computed from it. */
    private record Case(byte[][] inputs, Map<Side, byte[]> outputs, long time, String layer) {}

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

    private boolean closed;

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

    /** Puts the model on the board, and returns a new run that has no beats yet. */
    public synchronized BoardRun begin(Optional<Board> board, Progress progress) {
        if (board.isEmpty() && desktop.isEmpty()) {
            throw new BadInputException(
                    "there is nothing to compare the micro engine with: no board is connected, and DJL cannot run this model here");
        }
        load(board, progress);
        Detection detection = findings.detection();
        return new BoardRun(
                UUID.randomUUID().toString(),
                Instant.now().truncatedTo(ChronoUnit.MILLIS),
                RecordIdentity.of(detection.record()).key(),
                detection.record().name(),
                detection.record().rateHz(),
                detection.detector().id(),
                ContentKey.ofBytes(probe.model()),
                findings.threshold(),
                detection.beatSource(),
                board.map(Board::device));
    }

    /** Puts the model on a board that was connected anew, to go on with a run. */
    public synchronized void load(Optional<Board> board, Progress progress) {
        board.ifPresent(connected -> connected.load(probe.model(), progress));
        last = List.of();
    }

    /** Returns the beats that have a model input, from sample {@code from} up to but excluding {@code to}. */
    public List<ComparedBeat> beats(long from, long to) {
        return findings.beats().stream()
                .filter(beat -> beat.sample() >= from && beat.sample() < to && !Float.isNaN(findings.score(beat)))
                .toList();
    }

    public synchronized RunBeat compare(ComparedBeat beat, Optional<Board> board) {
        if (closed) {
            throw new CancellationException();
        }
        List<Case> cases = new ArrayList<>();
        Probe.Reading expected = probe.read(beat.detection(), inputs -> {
            Case done = last.stream()
                    .filter(old -> Arrays.deepEquals(old.inputs, inputs))
                    .findFirst()
                    .orElseGet(() -> compute(inputs, board));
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
        return new RunBeat(
                findings.detection().samples()[beat.detection()],
                reference == null ? "" : reference.symbol(),
                beat.expected(),
                answers,
                cases.get(cases.size() - 1).time,
                cases.stream()
                        .map(Case::layer)
                        .filter(layer -> !layer.isEmpty())
                        .findFirst()
                        .orElse(""),
                inputCrc(cases),
                outputs(cases, Side.BOARD));
    }

    /**
     * Returns each side's reading of a stored beat, or empty unless this detection gives the model the very same inputs
     * for that beat.
     */
    public synchronized Optional<Map<Side, Probe.Reading>> readings(RunBeat beat) {
        int index = Arrays.binarySearch(findings.detection().samples(), beat.sample());
        if (index < 0) {
            return Optional.empty();
        }
        List<Case> cases = new ArrayList<>();
        Map<Side, Probe.Reading> readings = new EnumMap<>(Side.class);
        readings.put(Side.EXPECTED, probe.read(index, inputs -> {
            cases.add(new Case(inputs, Map.of(), 0, ""));
            return micro.run(inputs);
        }));
        if (inputCrc(cases) != beat.inputCrc()) {
            return Optional.empty();
        }
        desktop.ifPresent(runner -> readings.put(Side.DESKTOP, probe.read(index, runner::run)));
        beat.of(Side.BOARD).ifPresent(answer -> readings.put(Side.BOARD, replay(index, beat.outputs())));
        return Optional.of(readings);
    }

    private Case compute(byte[][] inputs, Optional<Board> board) {
        Map<Side, byte[]> outputs = new EnumMap<>(Side.class);
        byte[] expected = joined(Arrays.stream(micro.run(inputs)));
        outputs.put(Side.EXPECTED, expected);
        desktop.ifPresent(runner -> outputs.put(Side.DESKTOP, joined(Arrays.stream(runner.run(inputs)))));
        if (board.isEmpty()) {
            return new Case(inputs, outputs, 0, "");
        }
        byte[] sent = joined(Arrays.stream(inputs));
        Board.Result result = board.get().run(sent);
        if (result.outputs().length != expected.length) {
            throw new BadInputException("the board gives " + result.outputs().length
                    + " output bytes where the model has " + expected.length);
        }
        outputs.put(Side.BOARD, result.outputs());
        return new Case(
                inputs,
                outputs,
                result.time(),
                Arrays.equals(result.outputs(), expected)
                        ? ""
                        : firstDifference(board.get().trace(sent)));
    }

    /**
     * Names the first layer whose checksum on the board differs from the micro engine's. That engine must have run the
     * same case last.
     */
    private String firstDifference(int[] checksums) {
        List<MicroRunner.LayerOutput> layers = micro.layers();
        return IntStream.range(0, Math.min(checksums.length, layers.size()))
                .filter(layer -> checksums[layer] != (int) crc(layers.get(layer).output()))
                .mapToObj(layer -> layers.get(layer).title())
                .findFirst()
                .orElse(
                        checksums.length < layers.size()
                                ? "an unknown layer, since the board does not report them all"
                                : "no layer on a second run, so the board does not repeat itself");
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
    public synchronized void close() {
        closed = true;
        desktop.ifPresent(Engine.Runner::close);
    }
}
