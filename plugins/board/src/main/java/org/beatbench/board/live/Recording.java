package org.beatbench.board.live;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.beatbench.board.live.analysis.LiveLog;
import org.beatbench.board.live.analysis.SlidingAnalysis;
import org.beatbench.signal.Progress;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.DetectionFiles;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.detect.live.LiveListener;
import org.beatbench.signal.detect.live.LiveTail;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.RecordOpener;

/** A recorder with a detector running on what comes, whose findings are saved beside the record as {@code NAME.det}. */
public final class Recording {
    private final Recorder.Settings settings;
    private final Setup setup;
    private final LiveLog log = new LiveLog();
    private final SlidingAnalysis analysis;
    private final Recorder recorder;

    /** Prepares a recording. {@code tail} receives every event first, and {@code others} the beats and results. */
    public Recording(
            Recorder.Settings settings,
            Setup setup,
            Threshold threshold,
            LiveTail tail,
            LiveListener others,
            Consumer<String> events) {
        this.settings = settings;
        this.setup = setup;
        analysis = new SlidingAnalysis(setup, threshold, tail, LiveListener.all(List.of(tail, log, others)), events);
        recorder = new Recorder(settings, LiveListener.all(List.of(tail, analysis)), events);
    }

    public void stop() {
        recorder.stop();
    }

    public boolean hasSamples() {
        return recorder.hasSamples();
    }

    public void run(RecordOpener files, Progress progress) {
        try {
            recorder.record(progress);
        } finally {
            if (hasSamples()) {
                analysis.finish();
                EcgRecord record = files.open(settings.header());
                Detection found = log.detection(
                        record,
                        setup.detector(),
                        0,
                        record.signal(0),
                        setup.engine().id());
                Path file = settings.header().resolveSibling(record.name() + ".det");
                WholeFile.replace(file, DetectionFiles.annotations(found, 0, file));
            }
        }
    }
}
