package org.beatbench.signal.filter.noise;

import java.util.OptionalInt;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.BlockSignal;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Signal;
import org.beatbench.signal.record.file.LeadChoice;

/** A noise record such as nstdb/em. One that is too short runs backwards and forwards again, which leaves no step. */
public record RecordedNoise(EcgRecord record, double fromSeconds, double toSeconds) implements NoiseSource {
    public RecordedNoise {
        LeadChoice.of(record, OptionalInt.of(0));
        if (!(fromSeconds >= 0 && fromSeconds + 1 <= Math.min(toSeconds, record.length() / record.rateHz()))) {
            throw new BadInputException(
                    record.path(), "has no second of noise from " + Decimal.exact(fromSeconds) + " s on");
        }
    }

    public RecordedNoise(EcgRecord record) {
        this(record, 0, Double.POSITIVE_INFINITY);
    }

    @Override
    public String title() {
        return "Noise record " + record.title() + (fromSeconds > 0 ? " from " + Decimal.exact(fromSeconds) + " s" : "");
    }

    @Override
    public Signal signal(double rateHz, long length, int lead) {
        Signal noise = Signals.resampled(record.signal(lead % record.leads().size()), rateHz);
        long first = Math.round(fromSeconds * rateHz);
        long period = Math.min(noise.length(), Math.round(toSeconds * rateHz)) - first;
        return BlockSignal.of(rateHz, length, (from, to) -> {
            float[] samples = new float[(int) (to - from)];
            for (long at = from; at < to; ) {
                long offset = at % period;
                int count = (int) Math.min(to - at, period - offset);
                boolean backwards = at / period % 2 == 1;
                float[] part = backwards
                        ? noise.read(first + period - offset - count, first + period - offset)
                        : noise.read(first + offset, first + offset + count);
                for (int i = 0; i < count; i++) {
                    samples[(int) (at - from) + i] = part[backwards ? count - 1 - i : i];
                }
                at += count;
            }
            return samples;
        });
    }
}
