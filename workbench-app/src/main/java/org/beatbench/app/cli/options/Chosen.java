package org.beatbench.app.cli.options;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.beatbench.app.session.plugins.Plugins;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.MemoryNeed;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.strips.audit.StripAudit;
import org.beatbench.signal.strips.audit.StripCache;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** The setups that the {@link DetectorOptions} give, one for each noise level, and the threshold. */
public record Chosen(List<Setup> mix, Threshold threshold, Optional<StripAudit> strips) {
    public Chosen(List<Setup> mix, Threshold threshold) {
        this(mix, threshold, Optional.empty());
    }

    public Setup setup() {
        if (mix.size() > 1) {
            throw new SettingException("only evaluate takes several values for --snr");
        }
        return mix.get(0);
    }

    /**
     * Analyses a record, and applies a study to it. If the detector cannot run for lack of a signal, the
     * reference's labels are reviewed, and their intervals are searched for AF.
     */
    public ReviewedRecord review(
            EcgRecord record,
            Reference reference,
            Plugins plugins,
            StudyLog log,
            String reader,
            Consumer<String> warn) {
        if (strips.isPresent()) {
            return ReviewedRecord.of(
                    strips.get()
                            .analyse(setup(), record, plugins.detectors(), StripCache.NONE)
                            .at(threshold),
                    log,
                    reader);
        }
        if (!log.steps().isEmpty()) {
            MemoryNeed.ANALYSIS.require(
                    record, log.about(RecordIdentity.of(record)).size());
        }
        boolean runs = setup().canRun(record) || !reference.hasBeats();
        Detection detection = runs ? setup().run(record, Progress.NONE) : Detection.none(record);
        Stream.concat(reference.notices().stream(), warnings(detection).stream())
                .forEach(warn);
        if (!runs) {
            warn.accept(record.path() + ": there is no signal for "
                    + setup().detector().id() + ", so the reference's labels are summarised");
        }
        AnalysedRecord own = AnalysedRecord.surveyed(setup(), detection, reference, plugins.detectors(), Progress.NONE)
                .at(threshold);
        return ReviewedRecord.of(own.classified(log.hints(own.identity(), reader), Progress.NONE), log, reader);
    }

    /** Returns the detection's warnings, and that about the threshold. */
    public List<String> warnings(Detection detection) {
        return Stream.concat(detection.warnings().stream(), detection.thresholdWarning(threshold).stream())
                .toList();
    }
}
