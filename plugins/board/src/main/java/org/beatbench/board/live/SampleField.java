package org.beatbench.board.live;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beatbench.formats.text.lines.Cells;
import org.beatbench.formats.text.serial.FormChoice;
import org.beatbench.formats.text.serial.LineFields;
import org.beatbench.formats.text.serial.LineForm;
import org.beatbench.formats.text.serial.OtherLines;
import org.beatbench.signal.record.EcgRecord;
import org.jspecify.annotations.Nullable;

/**
 * Picks the samples from the lines that a sketch prints. It keeps to one field of the dominant form of line, and holds
 * the first lines back until that field is known.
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
     * Prepares to find the samples' field.
     *
     * @param wanted a field's label, or its place in the line from 1; if it is empty, a field named like an ECG is
     *     taken, or else the first that goes up and down
     * @param rateHz the sample rate; the choice is made from a second's worth of lines
     */
    public SampleField(String wanted, double rateHz) {
        named = !wanted.isBlank();
        choice = new FormChoice(wanted.strip(), (int) Math.max(FEWEST_LINES, rateHz));
    }

    /** Returns the stored steps in one of the device's units; 0 until the first sample has come. */
    public int steps() {
        return numbers.steps();
    }

    /**
     * Takes a line, and returns the samples that are now known, including any held back. A sample without a value is
     * {@link EcgRecord#GAP}.
     */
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

    /**
     * Chooses the field now, without waiting for a signal that moves, provided that some form of line has become
     * steady. Returns the samples that were held back.
     */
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

    /**
     * Returns a warning if the field was chosen only because it goes up and down, since an ECG that was flat at first
     * would have been passed over.
     */
    public Optional<String> guess() {
        if (form == null || named || form.names().size() <= 1 || form.isOfTheHeart()) {
            return Optional.empty();
        }
        return Optional.of(
                "field " + form.names().size()
                        + " of each line is recorded, since those before it did not go up and down; if the ECG is another, name its field");
    }

    /** Returns a sentence about the lines that were not taken for samples, or empty if there were none. */
    public Optional<String> passedOver() {
        return others.passedOver();
    }

    private IntStream sample(String line, LineForm known) {
        Optional<String> value = known.valueIn(LineFields.of(line));
        if (value.isEmpty() && Cells.isNoValue(line.strip())) {
            value = Optional.of(line.strip());
        }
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
