package org.beatbench.board.runs;

import java.util.List;
import java.util.stream.Stream;

/**
 * What happened during a run.
 *
 * @param repeats how many requests were sent again, because they or their answers were damaged or lost
 * @param first the first mismatch, or none
 */
public record Logbook(List<Event> events, long repeats, List<Mismatch> first, Reached reached) {
    public static final Logbook EMPTY = new Logbook(List.of(), 0, List.of(), new Reached(0, 0, false));

    /** How far the run had come when it was last heard of, and whether it was going on then. */
    public record Reached(long epochMillis, int beats, boolean going) {}

    /** An interruption or a resumption, after so many beats of the run. {@code text} is a sentence. */
    public record Event(long epochMillis, int beats, String text) {}

    /**
     * One run of the model in which the board differed from the micro engine.
     *
     * @param record the record's number in the run
     * @param layers the title of each layer
     * @param equal whether each layer's checksum was the expected one, as far as the board reported them
     * @param expected the micro engine's outputs, and {@code given} the board's, in quantisation steps from zero
     */
    public record Mismatch(
            int record,
            long sample,
            List<String> layers,
            List<Boolean> equal,
            List<Integer> expected,
            List<Integer> given) {
        /** Names the first layer that differs, in words that can follow "begins in". */
        public String layer() {
            return equal.contains(false)
                    ? layers.get(equal.indexOf(false))
                    : equal.size() < layers.size()
                            ? "an unknown layer, since the board does not report them all"
                            : "no layer on a second run, so the board does not repeat itself";
        }
    }

    public Logbook plus(Event event) {
        return new Logbook(Stream.concat(events.stream(), Stream.of(event)).toList(), repeats, first, reached);
    }

    public Logbook at(Reached now) {
        return new Logbook(events, repeats, first, now);
    }

    /** Returns the logbook of a saved run, whose program may have ended in the middle of it. */
    Logbook asFound() {
        return reached.going
                ? plus(new Event(
                                reached.epochMillis,
                                reached.beats,
                                "The run broke off. Beatbench was probably closed or killed."))
                        .at(new Reached(reached.epochMillis, reached.beats, false))
                : this;
    }

    public Logbook plusRepeats(long more) {
        return new Logbook(events, repeats + more, first, reached);
    }

    /** Notes a mismatch, unless there has been one before. */
    public Logbook plus(Mismatch mismatch) {
        return first.isEmpty() ? new Logbook(events, repeats, List.of(mismatch), reached) : this;
    }
}
