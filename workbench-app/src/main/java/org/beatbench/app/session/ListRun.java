package org.beatbench.app.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.beatbench.formats.opening.RecordFiles;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.strips.audit.StripAudit;
import org.beatbench.signal.strips.audit.StripCache;

/** Runs a detector on many records, on all cores. A record that fails is left out, and counted. */
record ListRun(RecordFiles files, Setup setup, List<Detector> detectors, Optional<StripAudit> audit) {
    private static final int STRIPS_AT_ONCE = 64;
    private static final long FIRST_WAIT_NANOS = 500_000_000;

    record Result(List<AnalysedRecord> members, List<String> leftOut, List<String> warnings) {}

    /** {@code early} gets the strips that are done, at ever longer intervals, so that their audit can begin. */
    Result run(List<Path> listed, Progress progress, Consumer<List<AnalysedRecord>> early) {
        audit.ifPresent(strips -> strips.requireSuited(setup.detector()));
        List<Path> paths = listed.stream()
                .filter(path -> audit.stream().allMatch(strips -> strips.covers(path, setup.detector())))
                .toList();
        StripCache cache =
                audit.map(strips -> StripCache.in(setup, strips.question())).orElse(StripCache.NONE);
        AtomicInteger finished = new AtomicInteger();
        Progress overall = share -> progress.report((double) finished.get() / paths.size());
        Map<Path, String> failures = new ConcurrentSkipListMap<>();
        List<AnalysedRecord> done = new ArrayList<>();
        int step = audit.isPresent() ? STRIPS_AT_ONCE : paths.size();
        long start = System.nanoTime();
        long wait = FIRST_WAIT_NANOS;
        try {
            for (int from = 0; from < paths.size(); from += step) {
                if (System.nanoTime() - start > wait && !done.isEmpty()) {
                    wait = (System.nanoTime() - start) * 3 / 2;
                    early.accept(List.copyOf(done));
                }
                done.addAll(paths.subList(from, Math.min(paths.size(), from + step)).parallelStream()
                        .flatMap(path -> {
                            try {
                                overall.report(0);
                                return Stream.of(analyse(files.open(path), cache, overall));
                            } catch (BadInputException e) {
                                failures.put(path, BadInputException.messageOf(e));
                                return Stream.empty();
                            } finally {
                                finished.incrementAndGet();
                            }
                        })
                        .toList());
            }
        } finally {
            cache.save();
        }
        return new Result(
                List.copyOf(done),
                List.copyOf(failures.values()),
                Stream.concat(
                                warning(List.copyOf(failures.values()), paths.size(), "left out"),
                                warning(
                                        done.parallelStream()
                                                .flatMap(member -> member.record().verify(Progress.NONE).stream()
                                                        .limit(1))
                                                .toList(),
                                        paths.size(),
                                        "counted in spite of damage"))
                        .toList());
    }

    private AnalysedRecord analyse(EcgRecord record, StripCache cache, Progress progress) {
        return audit.map(strips -> strips.analyse(setup, record, detectors, cache))
                .orElseGet(() -> AnalysedRecord.surveyed(
                        setup, setup.run(record, progress), Reference.of(record), detectors, Progress.NONE));
    }

    /** Says how many records have met a fate, and why the first did. */
    private static Stream<String> warning(List<String> reasons, int records, String fate) {
        return reasons.stream()
                .limit(1)
                .map(first -> reasons.size() + " of " + Decimal.counted(records, "record")
                        + (reasons.size() == 1 ? " is " + fate + ": " : " are " + fate + ". The first: ") + first);
    }
}
