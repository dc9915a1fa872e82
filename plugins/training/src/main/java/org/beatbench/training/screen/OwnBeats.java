package org.beatbench.training.screen;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.beatbench.detectors.qrs.Qrs;
import org.beatbench.detectors.screen.Screen;
import org.beatbench.signal.Progress;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Signal;
import org.beatbench.signal.record.file.LeadChoice;
import org.beatbench.training.data.HandheldStrip;

/** Finds beats as the default analysis does: with {@code qrs}, followed by the screening. */
public final class OwnBeats {
    private OwnBeats() {}

    public static LeadBeats of(HandheldStrip strip) {
        return of(Screen.SHIPPED, strip.record().signal(0), Optional.empty());
    }

    public static LeadBeats of(Screen screen, EcgRecord record, int lead) {
        return of(screen, record.signal(lead), LeadChoice.second(record, lead).map(record::signal));
    }

    public static LeadBeats of(Screen screen, Signal lead, Optional<Signal> second) {
        Function<Signal, long[]> finder = part -> new Qrs().find(part, Map.of(), Progress.NONE);
        return screen.screen(
                new LeadBeats(lead, second, finder.apply(lead)),
                second.map(other -> Map.of(1, other)).orElse(Map.of()),
                finder,
                Progress.NONE);
    }
}
