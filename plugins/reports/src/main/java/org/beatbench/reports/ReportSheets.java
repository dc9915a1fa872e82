package org.beatbench.reports;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.beatbench.reports.sheet.Sheet;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.filing.Conclusions;

/** What all reports have in common: their first lines, their footer and their conclusions. */
public final class ReportSheets {
    static final String AUDIT = "Beatbench audit report";
    static final String RECORD = "Beatbench record report";
    public static final String BOARD = "Beatbench board report";

    /** Draws a report's content. */
    public interface Content {
        void draw(Sheet sheet) throws IOException;
    }

    private ReportSheets() {}

    /** Tells whether a file is one of our reports. */
    public static boolean isIn(Path file) {
        try (PDDocument document = Loader.loadPDF(file.toFile())) {
            return Stream.of(AUDIT, RECORD, BOARD)
                    .anyMatch(title ->
                            title.equals(document.getDocumentInformation().getTitle()));
        } catch (IOException noPdf) {
            return false;
        }
    }

    /** Writes a report that bears today's date. */
    static byte[] write(String title, String subject, Content content) {
        return write(title, subject + ", " + LocalDate.now(ZoneId.systemDefault()), "", content);
    }

    /** Writes a report. {@code banner} stands above every page, unless it is empty. */
    public static byte[] write(String title, String subject, String banner, Content content) {
        try (Sheet sheet = new Sheet(
                title,
                "Beatbench is a research tool and no medical device. Do not use this report to diagnose or treat anyone.",
                banner)) {
            sheet.paragraph(title, 18, Sheet.BLACK);
            sheet.paragraph(subject, Sheet.BODY, Sheet.GREY);
            content.draw(sheet);
            return sheet.finish();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes the reviewers' conclusions, after one that was {@code given} for this report alone and may be empty. */
    static void conclusions(Sheet sheet, Conclusions conclusions, String given) throws IOException {
        sheet.heading("Conclusion");
        sheet.paragraph(given, Sheet.LARGE, Sheet.BLACK);
        for (Entry entry : conclusions.all()) {
            sheet.paragraph(entry.decision().note(), Sheet.LARGE, Sheet.BLACK);
            sheet.paragraph(
                    entry.reviewer() + ", " + LocalDate.ofInstant(entry.time(), ZoneId.systemDefault())
                            + (conclusions.isOutdated(entry) ? ". Answers were given after this was written." : "."),
                    Sheet.BODY,
                    Sheet.GREY);
        }
        if (given.isBlank() && conclusions.all().isEmpty()) {
            sheet.paragraph("No reviewer has written a conclusion.", Sheet.BODY, Sheet.GREY);
        }
    }
}
