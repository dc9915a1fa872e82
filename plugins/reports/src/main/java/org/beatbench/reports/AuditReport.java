package org.beatbench.reports;

import java.util.List;
import java.util.stream.Collectors;
import org.beatbench.reports.sheet.Sheet;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.study.filing.Conclusions;
import org.beatbench.signal.study.result.AuditResult;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.beatbench.signal.study.summary.RecordSummary;

/**
 * The PDF report on an audit of one detector on one or more records. It leads with the result, and ends with the
 * details.
 * @param leftOut for each record that could not be analysed, why
 * @param count the most strips of its own choice, which come besides the kept ones
 * @param wanted beats that get a strip too
 * @param conclusion one to print besides those in the study; may be empty
 */
public record AuditReport(
        List<RecordSummary> summaries, List<String> leftOut, int count, List<FoundBeat> wanted, String conclusion) {
    public static final int USUAL_STRIPS = 12;

    /** With more records than this, the report has no pages or rows for each. */
    static final int MOST_IN_DETAIL = 20;

    public static AuditReport of(
            List<ReviewedRecord> records, List<String> leftOut, int count, List<FoundBeat> wanted, String conclusion) {
        return new AuditReport(records.stream().map(RecordSummary::of).toList(), leftOut, count, wanted, conclusion);
    }

    public byte[] bytes(Progress progress) {
        List<ReviewedRecord> records =
                summaries.stream().map(RecordSummary::review).toList();
        AuditResult result = AuditResult.of(records);
        CausePages causes = CausePages.of(records, progress);
        String subject = records.get(0).findings().detection().detector().title() + " on "
                + (records.size() == 1
                        ? "record " + records.get(0).record().title()
                        : Decimal.counted(records.size(), records.get(0).isStrip() ? "strip" : "record"));
        return ReportSheets.write(ReportSheets.AUDIT, subject, sheet -> {
            ResultPages table = new ResultPages(sheet, result);
            FigurePages figures = new FigurePages(sheet, records);
            table.draw();
            if (!leftOut.isEmpty()) {
                sheet.paragraph(
                        Decimal.grouped(leftOut.size()) + " of "
                                + Decimal.counted(leftOut.size() + records.size(), "record")
                                + " could not be analysed, and no figure includes "
                                + (leftOut.size() == 1 ? "it. " : "them. ")
                                + leftOut.stream()
                                        .limit(MOST_IN_DETAIL)
                                        .map(reason -> reason + ".")
                                        .collect(Collectors.joining(" ")),
                        Sheet.BODY,
                        Sheet.BLACK);
            }
            new SubjectPages(sheet, result).draw();
            figures.draw();
            ReportSheets.conclusions(sheet, Conclusions.onAudit(records), conclusion);
            new StripPages(sheet, AuditStrips.of(summaries, count, wanted), causes::sentence).draw();

            table.byRecord();
            new ReviewPages(sheet, records).draw();
            causes.draw(sheet);
            figures.details();
            if (summaries.size() <= MOST_IN_DETAIL) {
                for (RecordSummary summary : summaries) {
                    new SummaryPages(
                                    sheet,
                                    summary.review().isStrip()
                                            ? RecordSummary.of(summary.review().inside())
                                            : summary)
                            .draw();
                }
            } else {
                SummaryPages.warningsAlone(sheet, summaries);
            }
        });
    }
}
