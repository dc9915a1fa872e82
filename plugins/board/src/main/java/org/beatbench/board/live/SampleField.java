package org.beatbench.board.live;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.text.serial.FormChoice;
import org.beatbench.signal.record.text.serial.LineFields;
import org.beatbench.signal.record.text.serial.LineForm;
import org.beatbench.signal.record.text.serial.OtherLines;
import org.jspecify.annotations.Nullable;

/**
 * Picks the samples from the lines that a sketch prints. It keeps to one field of the dominant form of line, and holds the first
 * lines back until that field is known.
 */
public final class SampleField {
    private static final int FEWEST_LINES = 24;
    private static final int MOST_HELD = 50_000;

    private final boolean named;
    private final FormChoice choice;
    private final SampleLines numbers = new SampleLines();
    private final OtherLines others = new OtherLines();
    private final Deque<String> held = new ArrayDeque<>();
    private @Nullable LineForm form;

    /**
     * @param wanted a field's label, or its place in the line from 1; if it is empty, a field named like an ECG is taken, or else the
     *     first that goes up and down
     * @param rateHz a second's lines decide
     */
    public SampleField(String wanted, double rateHz) {
        named = !wanted.isBlank();
        choice = new FormChoice(wanted.strip(), (int) Math.max(FEWEST_LINES, rateHz));
    }

    /** The stored steps in one of the device's units; 0 until the first sample has come. */
    public int steps() {
        return numbers.steps();
    }

    /** The samples that this line releases, with {@link EcgRecord#GAP} for one without a value. */
    public IntStream read(String line) {
        if (form != null) {
            return sample(line, form);
        }
        held.add(line);
        if (held.size() > MOST_HELD) {
            others.passOver(held.remove());
        }
        return choice.see(line) ? decide() : IntStream.empty();
    }

    /** Stops waiting for a signal that moves, if some form of line has become steady, and releases the lines that are held. */
    public IntStream decide() {
        LineForm chosen = form == null ? choice.best(FEWEST_LINES).orElse(null) : null;
        if (chosen == null) {
            return IntStream.empty();
        }
        form = chosen;
        int[] samples = held.stream().flatMapToInt(line -> sample(line, chosen)).toArray();
        held.clear();
        return Arrays.stream(samples);
    }

    /** A sentence if the field was chosen by its course alone, since an ECG that was flat at first would have been passed over. */
    public Optional<String> guess() {
        return Optional.ofNullable(form)
                .filter(known -> !named && known.names().size() > 1 && !known.isOfTheHeart())
                .map(
                        known -> "field " + known.names().size()
                                + " of each line is recorded, since those before it did not go up and down; if the ECG is another, name its field");
    }

    /** What was not taken for a sample, as a sentence; empty if nothing was. */
    public Optional<String> passedOver() {
        return others.passedOver();
    }

    private IntStream sample(String line, LineForm known) {
        Optional<String> value = known.valueIn(LineFields.of(line))
                .or(() -> Optional.of(line.strip()).filter(OtherLines::isNoValue));
        if (value.isPresent()) {
            others.sampleCame();
            return numbers.read(value.get()).stream();
        }
        if (steps() == 0) {
            others.passOver(line);
            return IntStream.empty();
        }
        return IntStream.generate(() -> EcgRecord.GAP).limit(others.missingSamples(line));
    }
}
