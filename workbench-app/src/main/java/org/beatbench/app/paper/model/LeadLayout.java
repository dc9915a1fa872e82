package org.beatbench.app.paper.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.record.EcgRecord;

/** Which lead goes where. Each row lists its leads from left to right, and they share its width evenly. */
public record LeadLayout(List<List<Integer>> rows) {
    static final LeadLayout NONE = new LeadLayout(List.of());
    private static final List<String> STANDARD =
            List.of("I", "II", "III", "AVR", "AVL", "AVF", "V1", "V2", "V3", "V4", "V5", "V6");
    private static final int ROWS = 3;

    static LeadLayout stacked(List<Integer> leads) {
        return new LeadLayout(leads.stream().map(List::of).toList());
    }

    /**
     * Returns the usual 3×4 layout with lead II under it, if the record has the twelve leads. Exactly three more leads,
     * such as Frank's, make a fifth column.
     */
    static Optional<LeadLayout> standard(EcgRecord record) {
        List<Integer> order = new ArrayList<>();
        for (String name : STANDARD) {
            record.readableLeads().stream()
                    .filter(lead -> record.leads()
                            .get(lead)
                            .name()
                            .toUpperCase(Locale.ROOT)
                            .matches("((ECG|EKG|LEAD)[ _-]*)*" + name))
                    .findFirst()
                    .ifPresent(order::add);
        }
        if (order.size() < STANDARD.size()) {
            return Optional.empty();
        }
        List<Integer> others = record.readableLeads().stream()
                .filter(lead -> !order.contains(lead))
                .toList();
        order.addAll(others.size() == ROWS ? others : List.of());
        return Optional.of(new LeadLayout(Stream.concat(
                        IntStream.range(0, ROWS)
                                .mapToObj(row -> IntStream.iterate(row, at -> at < order.size(), at -> at + ROWS)
                                        .mapToObj(order::get)
                                        .toList()),
                        Stream.of(List.of(order.get(1))))
                .toList()));
    }

    /** Returns the leads in the layout, each once, in the record's order. */
    public List<Integer> leads() {
        return rows.stream().flatMap(List::stream).distinct().sorted().toList();
    }
}
