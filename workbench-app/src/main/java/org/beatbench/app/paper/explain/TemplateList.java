package org.beatbench.app.paper.explain;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.beatbench.app.ui.Controls;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.explain.Influences;
import org.beatbench.signal.explain.TemplateMatches;

/**
 * A row for each template and one for the intervals, in the order of how far each moved the decision, with that share
 * as a bar and the template's correlation with the beat.
 */
final class TemplateList extends VBox {
    /** The index of the row for the intervals. */
    private static final int INTERVALS = -1;

    private static final Map<String, String> NAMES = Map.ofEntries(
            Map.entry("N", "Normal"),
            Map.entry("L", "Left bundle block"),
            Map.entry("R", "Right bundle block"),
            Map.entry("e", "Atrial escape"),
            Map.entry("j", "Junctional escape"),
            Map.entry("A", "Atrial premature"),
            Map.entry("a", "Aberrated atrial"),
            Map.entry("J", "Junctional, early"),
            Map.entry("S", "Supraventricular"),
            Map.entry("V", "Ventricular (PVC)"),
            Map.entry("E", "Ventricular escape"),
            Map.entry("F", "Fusion"),
            Map.entry("Q", "Unclassifiable"));

    private final ToggleGroup group = new ToggleGroup();
    private final IntConsumer chosen;
    private final Label towards = Controls.named(
            "influence-head",
            Controls.explained(
                    Controls.growing(Controls.muted("")),
                    "Each row's share in moving the score, found by giving it the value that it has for a typical normal beat. A negative share speaks for normal. The filters started from these templates, and training has moved them."));
    private final Node head = Controls.row(
            towards,
            Controls.explained(
                    Controls.muted("Correlation"),
                    "Normalised correlation, −1 to 1, of the beat's slope with the mean training beat of each type, at the best lag"));

    TemplateList(IntConsumer chosen) {
        this.chosen = chosen;
        getStyleClass().add("templates");
    }

    static String name(TemplateMatches.Match match) {
        return NAMES.getOrDefault(match.type().symbol(), match.type().description());
    }

    /** Returns the rows' indices in their order: by influence or, where that is not known, by correlation. */
    static List<Integer> order(TemplateMatches shown, Optional<Influences> influences) {
        return IntStream.range(
                        influences.isPresent() ? INTERVALS : 0, shown.matches().size())
                .boxed()
                .sorted(Comparator.comparingDouble(index -> influences
                        .map(known -> -Math.abs(share(known, index)))
                        .orElseGet(() -> -(double) shown.matches().get(index).correlation())))
                .toList();
    }

    private static double share(Influences influences, int index) {
        return influences.share(
                index == INTERVALS
                        ? influences.intervals()
                        : influences.templates().get(index));
    }

    void show(TemplateMatches shown, Optional<Influences> influences, int selected) {
        List<Integer> order = order(shown, influences);
        while (group.getToggles().size() < order.size()) {
            group.getToggles().add(new Row());
        }
        List<Row> rows = group.getToggles().stream()
                .limit(order.size())
                .map(Row.class::cast)
                .toList();
        if (getChildren().size() != rows.size() + 1) {
            getChildren().setAll(head);
            getChildren().addAll(rows);
        }
        towards.setText(influences
                .map(known -> "What moved it towards " + known.towards())
                .orElse("Template"));
        for (int row = 0; row < rows.size(); row++) {
            rows.get(row).show(shown, influences, order.get(row), row == 0);
        }
        group.selectToggle(rows.get(order.indexOf(selected)));
    }

    private final class Row extends ToggleButton {
        private final Label name = Controls.styled(new Label(), "name");
        private final Label share = Controls.styled(new Label(), "number");
        private final Label correlation = Controls.styled(Controls.muted(""), "number");
        private final Region bar = Controls.styled(new Region(), "bar");
        private final Region zero = Controls.styled(new Region(), "zero");
        private double value;
        private int index;

        private final Pane track = Controls.styled(
                new Pane(bar, zero) {
                    @Override
                    protected void layoutChildren() {
                        double half = getWidth() / 2;
                        bar.resizeRelocate(
                                half + Math.min(0, value) * half,
                                3,
                                Math.abs(value) * half,
                                Math.max(3, getHeight() - 6));
                        zero.resizeRelocate(Math.floor(half), 0, 1, getHeight());
                    }
                },
                "track");

        Row() {
            getStyleClass().setAll("template");
            bar.setManaged(false);
            zero.setManaged(false);
            setGraphic(new HBox(name, track, share, correlation));
            setMaxHeight(Double.MAX_VALUE);
            Controls.explained(Controls.growing(this), "");
            setOnAction(event -> chosen.accept(index));
        }

        void show(TemplateMatches shown, Optional<Influences> influences, int index, boolean first) {
            this.index = index;
            Optional<TemplateMatches.Match> match =
                    Optional.of(index).filter(any -> index != INTERVALS).map(shown.matches()::get);
            double moved = influences.map(known -> share(known, index)).orElse(0.0);
            // The longest bar fills its side.
            value = moved
                    / influences
                            .map(known -> Math.max(
                                    1e-6,
                                    Math.abs(share(
                                            known, order(shown, influences).get(0)))))
                            .orElse(1.0);
            name.setText(match.map(TemplateList::name).orElse("The RR intervals"));
            share.setText(influences.isEmpty() ? "" : (Math.round(100 * moved) + "%").replace('-', '−'));
            correlation.setText(
                    match.map(known -> Decimal.fixed(known.correlation(), 2)).orElse(""));
            getTooltip()
                    .setText(match.map(known -> known.type().description() + " ("
                                    + known.type().symbol() + "). Its filter responds with "
                                    + Decimal.fixed(known.response(), 2) + ". Click to draw it over the beat.")
                            .orElse("The intervals before and after the beat, against beats that come on time"));
            setAccessibleText(name.getText() + " " + share.getText() + " " + correlation.getText());
            pseudoClassStateChanged(PseudoClass.getPseudoClass("first"), first);
            pseudoClassStateChanged(PseudoClass.getPseudoClass("towards"), moved > 0);
            track.requestLayout();
        }
    }
}
