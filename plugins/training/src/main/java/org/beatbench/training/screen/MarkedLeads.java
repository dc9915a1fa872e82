package org.beatbench.training.screen;

import java.util.List;
import java.util.stream.IntStream;
import org.beatbench.detectors.screen.ScreenInput;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.events.Labelling;
import org.beatbench.signal.record.EcgRecord;

/**
 * A record's filtered leads, with what its annotations say of each part. Periods count the record's own samples.
 *
 * @param tachycardia ventricular tachycardia, which shades into flutter
 * @param doubtful where any lead is marked as noisy, or the heart stands still
 * @param ventricular the ventricular beats
 */
public record MarkedLeads(
        EcgRecord record,
        Reference reference,
        List<float[]> leads,
        Periods fibrillation,
        Periods tachycardia,
        Periods doubtful,
        long[] ventricular) {

    public static MarkedLeads of(EcgRecord record, Reference reference) {
        Labelling side = Labelling.of(record, reference);
        List<Annotation> quality = reference.marks().all().stream()
                .filter(mark -> mark.symbol().equals("~"))
                .toList();
        Periods noisy = Periods.of(IntStream.range(0, quality.size())
                .filter(i -> quality.get(i).subtype() != 0)
                .mapToObj(i -> new Periods.Period(
                        quality.get(i).sample(),
                        i + 1 < quality.size() ? quality.get(i + 1).sample() : record.length())));
        return new MarkedLeads(
                record,
                reference,
                record.readableLeads().stream()
                        .limit(2)
                        .map(lead -> ScreenInput.filtered(record.signal(lead)))
                        .map(lead -> lead.read(0, lead.length()))
                        .toList(),
                side.episodes(EventKind.VF),
                side.episodes(EventKind.VT).minus(side.episodes(EventKind.VF)),
                noisy.plus(side.episodes(EventKind.UNREADABLE)).plus(side.episodes(EventKind.ASYSTOLE)),
                IntStream.range(0, side.samples().length)
                        .filter(beat -> side.labels().get(beat) == BeatLabel.VENTRICULAR)
                        .mapToLong(beat -> side.samples()[beat])
                        .toArray());
    }

    /** Returns how many of the record's samples make one sample of the filtered leads. */
    double step() {
        return record.rateHz() / ScreenInput.RATE_HZ;
    }
}
