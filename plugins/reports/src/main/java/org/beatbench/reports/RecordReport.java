package org.beatbench.reports;

import java.util.List;
import java.util.stream.Stream;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.study.filing.Conclusions;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.beatbench.signal.study.summary.RecordSummary;

/**
 * The PDF report on what one record shows, as reviewed.
 *
 * @param wanted beats that get a strip too
 * @param conclusion one to print besides those in the study; may be empty
 */
public record RecordReport(RecordSummary summary, List<FoundBeat> wanted, String conclusion) {
    public static RecordReport of(ReviewedRecord review, List<FoundBeat> wanted, String conclusion) {
        return new RecordReport(RecordSummary.of(review), wanted, conclusion);
    }

    public byte[] bytes() {
        List<Highlights.Highlight> highlights = new Highlights(summary).all();
        return ReportSheets.write(
                ReportSheets.RECORD, "Record " + summary.record().title(), sheet -> {
                    SummaryPages pages = new SummaryPages(sheet, summary);
                    pages.lead();
                    ReportSheets.conclusions(sheet, Conclusions.onRecord(summary.review()), conclusion);
                    if (!highlights.isEmpty()) {
                        sheet.heading("Examples and extremes");
                        sheet.table(
                                Stream.concat(
                                                Stream.of(List.of("What", "From", "Size")),
                                                highlights.stream()
                                                        .map(one -> List.of(
                                                                one.name(),
                                                                one.strip().time(),
                                                                one.size())))
                                        .toList(),
                                3);
                    }
                    pages.trend();
                    sheet.heading("Figures");
                    pages.figures();
                    new StripPages(
                                    sheet,
                                    List.of(
                                            StripGroup.kept(List.of(summary)),
                                            StripGroup.asked(List.of(summary), wanted),
                                            new StripGroup("Examples and extremes", Highlights.strips(highlights))),
                                    strip -> "")
                            .draw();
                    new ReviewPages(sheet, List.of(summary.review())).remarks();
                });
    }
}
