package org.beatbench.reports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.beatbench.reports.sheet.Sheet;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.audit.Cause;
import org.beatbench.signal.study.audit.Causes;
import org.beatbench.signal.study.groups.BeatShapes;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** The causes that rules suggest for the suspects, as a table and as a sentence for a strip. */
record CausePages(Map<FoundBeat, Causes.Suggestion> suggestions) {
    static CausePages of(List<ReviewedRecord> records, Progress progress) {
        Map<FoundBeat, Causes.Suggestion> all = new HashMap<>();
        for (int index = 0; index < records.size(); index++) {
            ReviewedRecord record = records.get(index);
            List<FoundBeat> suspects = record.items()
                    .filter(Item::isSuspect)
                    .flatMap(item -> item.found().stream())
                    .toList();
            if (!suspects.isEmpty()
                    && record.findings().detection().lead() >= 0
                    && !record.hasStretches()
                    && !record.isStrip()) {
                Causes causes = new Causes(
                        record.findings(),
                        new BeatShapes(record.findings(), progress.part(index, records.size())),
                        record.analysed().quality().unreadable());
                suspects.forEach(beat -> all.put(beat, causes.suggest(beat.index())));
            }
        }
        return new CausePages(all);
    }

    String sentence(Strip strip) {
        return strip.item()
                .flatMap(Item::found)
                .map(suggestions::get)
                .map(Causes.Suggestion::sentence)
                .orElse("");
    }

    void draw(Sheet sheet) throws IOException {
        if (suggestions.isEmpty()) {
            return;
        }
        List<Outcome> outcomes = suggestions.keySet().stream()
                .map(FoundBeat::outcome)
                .distinct()
                .sorted()
                .toList();
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(
                        Stream.of(""),
                        outcomes.stream()
                                .map(outcome -> outcome.isError() ? outcome.brief() : "Flagged, without a reference"))
                .toList());
        for (Cause cause : Cause.values()) {
            rows.add(Stream.concat(
                            Stream.of(cause.title()),
                            outcomes.stream()
                                    .map(outcome -> Decimal.grouped(suggestions.entrySet().stream()
                                            .filter(entry -> entry.getValue().cause() == cause
                                                    && entry.getKey().outcome() == outcome)
                                            .count())))
                    .toList());
        }
        sheet.heading("Suggested causes");
        sheet.table(rows, 1);
        sheet.paragraph(
                "Rules suggest these from each beat's shape, timing and noise. They are not answers.",
                Sheet.SMALL,
                Sheet.GREY);
    }
}
