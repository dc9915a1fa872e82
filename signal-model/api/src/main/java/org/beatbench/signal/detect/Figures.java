package org.beatbench.signal.detect;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.scoring.Confusion;

/**
 * One evaluation: our figures beside those that the paper reports for it.
 *
 * @param id a stable name for programs
 * @param records the findings that it counted
 * @param likeThePaper whether those are exactly the paper's records
 */
public record Figures(
        String id,
        String title,
        List<Findings> records,
        boolean likeThePaper,
        Confusion confusion,
        List<Metric> metrics) {
    /** The id of an evaluation that counts windows of beats instead of beats. */
    public static final String WINDOWS = "windows";

    /** One figure, as measured here and as the paper gives it. NaN stands for one that is undefined or not given. */
    public record Metric(String id, String title, String unit, double ours, double paper) {
        /** Creates a metric whose unit is percent. */
        public Metric(String id, String title, double ours, double paper) {
            this(id, title, "%", ours, paper);
        }

        public String heading() {
            return title + " (" + unit + ")";
        }

        /** Formats a value of this metric: a count without decimals, anything else with two. */
        public String text(double value) {
            return Decimal.fixed(value, unit.equals("beats") || unit.equals("strips") ? 0 : 2);
        }
    }

    /** Computes the figures of a classifier that has no paper. With two classes, Se and +P are those of the second. */
    public static List<Metric> general(Confusion counts, List<BeatClass> classes) {
        List<Metric> metrics = new ArrayList<>(List.of(
                new Metric("accuracy", "Accuracy", counts.accuracy(), Double.NaN),
                new Metric("macro_f1", "Macro F1", counts.macroF1(classes), Double.NaN)));
        for (BeatClass kind : classes.size() == 2 ? List.of(classes.get(1)) : List.of(BeatClass.S, BeatClass.V)) {
            String id = classes.size() == 2 ? "" : kind.name().toLowerCase(Locale.ROOT) + "_";
            String title = classes.size() == 2 ? "" : kind + " ";
            metrics.add(new Metric(id + "se", title + "Se", counts.sensitivity(kind), Double.NaN));
            metrics.add(new Metric(id + "pp", title + "+P", counts.precision(kind), Double.NaN));
        }
        if (classes.size() == 2) {
            metrics.add(new Metric("sp", "Specificity", counts.sensitivity(BeatClass.N), Double.NaN));
            metrics.add(new Metric("f1", "F1", counts.f1(classes.get(1)), Double.NaN));
        }
        return metrics;
    }

    /** Returns our value of each metric by its id, in order. */
    public Map<String, Double> ours() {
        Map<String, Double> values = new LinkedHashMap<>();
        metrics.forEach(metric -> values.put(metric.id(), metric.ours()));
        return values;
    }

    /** Returns the confusion matrix as rows of text under a heading row, with the classifier's names for the labels. */
    public List<List<String>> matrix(BeatClassifier classifier) {
        return confusion.rows(
                classifier.model().classes(),
                kind -> Vocabulary.of(classifier).label(kind).symbol());
    }
}
