package org.beatbench.app.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.record.ContentKey;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.scoring.Comparison;

/**
 * A record ready to show.
 *
 * @param key its content key, under which the study keeps its reviews
 * @param unanalysed the reference beats alone, for as long as no detector has run
 */
public record OpenRecord(
        EcgRecord record,
        String key,
        Reference reference,
        Comparison unanalysed,
        List<String> annotators,
        List<String> problems) {
    /** A damaged annotation file is a problem to show, and no reason to hide the signal. */
    public static OpenRecord of(EcgRecord record) {
        List<String> problems = new ArrayList<>(record.warnings());
        Reference reference;
        try {
            reference = Reference.of(record);
        } catch (BadInputException e) {
            reference = Reference.NONE;
            problems.add(BadInputException.messageOf(e));
        }
        return new OpenRecord(
                record,
                ContentKey.of(record),
                reference,
                Comparison.of(reference, new long[0], record.rateHz(), 0, type -> Optional.empty()),
                record.annotators(),
                problems);
    }

    public Path path() {
        return record.path();
    }

    public double seconds(long sample) {
        return sample / record.rateHz();
    }

    public long sample(double seconds) {
        return Math.round(seconds * record.rateHz());
    }

    public double duration() {
        List<Annotation> marks = reference.marks().all();
        return seconds(
                record.length() > 0 || marks.isEmpty()
                        ? record.length()
                        : marks.get(marks.size() - 1).sample());
    }

    public List<Integer> readableLeads() {
        return IntStream.range(0, record.leads().size())
                .filter(lead -> record.unreadable(lead).isEmpty())
                .boxed()
                .toList();
    }
}
