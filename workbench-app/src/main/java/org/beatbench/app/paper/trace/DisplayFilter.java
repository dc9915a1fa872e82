package org.beatbench.app.paper.trace;

import java.util.Set;
import java.util.function.DoubleFunction;
import org.beatbench.signal.filter.Cascade;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.Signal;

/** A filter for display only; detectors never see it. Each runs forwards and backwards, so it shifts no wave. */
public enum DisplayFilter {
    BASELINE("Baseline wander (below 0.5 Hz)", "0.5 Hz", rate -> Cascade.highPass(2, rate, 0.5)),
    MUSCLE("Muscle noise (above 40 Hz)", "40 Hz", rate -> Cascade.lowPass(2, rate, 40)),
    MAINS_50("Mains hum (50 Hz)", "~50", rate -> Cascade.notch(rate, 50, 2)),
    MAINS_60("Mains hum (60 Hz)", "~60", rate -> Cascade.notch(rate, 60, 2));

    private static final double SETTLE_SECONDS = 5;

    private final String title;
    private final String brief;

    @SuppressWarnings("ImmutableEnumChecker") // Each is a lambda without state.
    private final DoubleFunction<Cascade> design;

    DisplayFilter(String title, String brief, DoubleFunction<Cascade> design) {
        this.title = title;
        this.brief = brief;
        this.design = design;
    }

    public String title() {
        return title;
    }

    public String brief() {
        return brief;
    }

    public static Signal apply(Set<DisplayFilter> filters, Signal lead) {
        return filters.stream()
                .sorted()
                .map(filter -> filter.design.apply(lead.rateHz()))
                .reduce(Cascade::then)
                .map(cascade -> Signals.zeroPhase(lead, cascade, SETTLE_SECONDS))
                .orElse(lead);
    }
}
