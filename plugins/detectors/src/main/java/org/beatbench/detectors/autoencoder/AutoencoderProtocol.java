package org.beatbench.detectors.autoencoder;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.scoring.Confusion;
import org.beatbench.signal.scoring.Split;

/**
 * The two evaluations of the autoencoder paper's table II. Abnormal is the positive class, and the lists hold the
 * paper's accuracy, precision, recall and F1.
 */
record AutoencoderProtocol(List<Double> paperOnAll, List<Double> paperRefined) {
    static final AutoencoderProtocol DENSE =
            new AutoencoderProtocol(List.of(69.79, 54.66, 85.16, 66.59), List.of(82.37, 74.54, 84.52, 79.21));
    static final AutoencoderProtocol NONE =
            new AutoencoderProtocol(Collections.nCopies(4, Double.NaN), Collections.nCopies(4, Double.NaN));
    static final AutoencoderProtocol CONV =
            new AutoencoderProtocol(List.of(69.22, 54.20, 83.54, 65.74), List.of(75.5, 65.0, 82.9, 72.9));
    private static final Set<String> LEFT_OUT = Set.of("108", "114", "117", "203");
    private static final Set<String> DROPPED_WHEN_REFINED = Set.of("105", "121", "122", "202", "213", "222", "228");
    static final List<String> RECORDS =
            Split.all().stream().filter(name -> !LEFT_OUT.contains(name)).toList();

    List<Figures> evaluate(List<Findings> given) {
        // The paper's exclusions belong to its whole data set; a choice of a few records is taken as it is.
        Set<String> names = given.stream().map(Findings::recordName).collect(Collectors.toSet());
        boolean whole = names.containsAll(RECORDS);
        List<Findings> all = whole ? without(given, LEFT_OUT) : given;
        List<Findings> refined = without(all, DROPPED_WHEN_REFINED);
        boolean likeThePaper = whole && all.size() == RECORDS.size();
        return List.of(
                figures(
                        "all",
                        whole ? "All beats, without records 108, 114, 117 and 203" : "All beats",
                        all,
                        likeThePaper,
                        Findings.confusion(all),
                        paperOnAll),
                figures(
                        "refined",
                        "Refined: without the paper's seven hard records and N beats beside a V",
                        refined,
                        likeThePaper,
                        Findings.confusion(refined, (findings, index) -> !isNormalBesideV(findings, index)),
                        paperRefined));
    }

    private static List<Findings> without(List<Findings> records, Set<String> names) {
        return records.stream()
                .filter(findings -> !names.contains(findings.recordName()))
                .toList();
    }

    private static boolean isNormalBesideV(Findings findings, int index) {
        return findings.beats().get(index).expected() == BeatClass.N
                && (nextIsV(findings, index, -1) || nextIsV(findings, index, 1));
    }

    private static boolean nextIsV(Findings findings, int index, int direction) {
        for (int i = index + direction; i >= 0 && i < findings.beats().size(); i += direction) {
            Annotation reference = findings.beats().get(i).reference();
            if (reference != null) {
                return reference.symbol().equals("V");
            }
        }
        return false;
    }

    private static Figures figures(
            String id,
            String title,
            List<Findings> records,
            boolean likeThePaper,
            Confusion counts,
            List<Double> paper) {
        return new Figures(id, title, records, likeThePaper, counts, metrics(counts, paper));
    }

    static List<Figures.Metric> metrics(Confusion counts, List<Double> paper) {
        return List.of(
                new Figures.Metric("accuracy", "Accuracy", counts.accuracy(), paper.get(0)),
                new Figures.Metric("precision", "Precision", counts.precision(BeatClass.Q), paper.get(1)),
                new Figures.Metric("recall", "Recall", counts.sensitivity(BeatClass.Q), paper.get(2)),
                new Figures.Metric("f1", "F1", counts.f1(BeatClass.Q), paper.get(3)));
    }
}
