package org.beatbench.reports;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.beatbench.reports.sheet.Sheet;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.detect.Vocabulary;

/**
 * The strips under their headings, after a legend.
 *
 * @param remark gives a line to print under a strip, which may be empty
 */
record StripPages(Sheet sheet, List<StripGroup> groups, Function<Strip, String> remark) {
    void draw() throws IOException {
        List<Strip> all = groups.stream()
                .flatMap(group -> group.strips().stream())
                .filter(Strip::hasSignal)
                .toList();
        if (all.isEmpty()) {
            return;
        }
        sheet.heading("Strips");
        sheet.keepTogether(115);
        sheet.paragraph(
                "25 mm/s and, unless a row says otherwise, 10 mm/mV when printed at 100%; unfiltered. × marks a disagreement with the reference, ~ a noisy beat, and ? a beat that is ambiguous or has no score. "
                        + letters(all),
                Sheet.SMALL,
                Sheet.GREY);
        for (StripGroup group : groups) {
            List<Strip> strips =
                    group.strips().stream().filter(Strip::hasSignal).toList();
            if (!strips.isEmpty()) {
                sheet.subheading(group.title());
            }
            for (Strip strip : strips) {
                StripFigure.draw(sheet, strip.drawn());
                sheet.paragraph(remark.apply(strip), Sheet.SMALL, Sheet.GREY);
                for (String line : strip.item()
                        .map(item -> item.words().lines(reviewer -> true))
                        .orElse(List.of())) {
                    sheet.paragraph(line, Sheet.BODY, Sheet.BLACK);
                }
            }
        }
    }

    /** Returns the legend for N, S and V, and for any other letters that the references and answers use. */
    private static String letters(List<Strip> strips) {
        return "N normal, S supraventricular, V ventricular"
                + (strips.stream()
                                .anyMatch(strip -> strip.summary()
                                                .review()
                                                .analysed()
                                                .inside()
                                                .vocabulary()
                                        == Vocabulary.WITH_PACED)
                        ? ", P paced"
                        : "")
                + strips.stream()
                        .map(strip -> strip.summary().review())
                        .distinct()
                        .flatMap(review -> review.marks().stream())
                        .map(Annotation::type)
                        .filter(type -> type.isBeat() && !type.symbol().matches("[NSV]"))
                        .distinct()
                        .sorted(Comparator.comparing(AnnotationType::symbol))
                        .map(type -> ", " + type.symbol() + " "
                                + type.description().substring(0, 1).toLowerCase(Locale.ROOT)
                                + type.description().substring(1))
                        .collect(Collectors.joining())
                + ".";
    }
}
