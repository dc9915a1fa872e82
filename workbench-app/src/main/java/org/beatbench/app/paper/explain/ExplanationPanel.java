package org.beatbench.app.paper.explain;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.beans.InvalidationListener;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.ui.Controls;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.explain.Attention;
import org.beatbench.signal.explain.BeatWaves;
import org.beatbench.signal.explain.FeatureTable;
import org.beatbench.signal.explain.Reconstruction;
import org.beatbench.signal.explain.Remark;
import org.beatbench.signal.explain.RrWindow;
import org.beatbench.signal.explain.TemplateMatches;
import org.jspecify.annotations.Nullable;

/**
 * A panel with a choice of classifier, its conclusion, and a view for each explanation that it gives. If it gives none,
 * the panel says why.
 */
final class ExplanationPanel extends VBox {
    /** Shows one kind of explanation. */
    interface View<E> {
        Node node();

        /** Shows an explanation. {@code beside} is the reading in the other panel, for comparison. */
        void show(E explanation, Explained explained, Optional<Explained> beside);
    }

    /** One kind of explanation with its view, which is built when first needed. */
    private static final class Kind<E> {
        private final Class<E> type;
        private final Supplier<View<E>> maker;
        private @Nullable View<E> view;

        Kind(Class<E> type, Supplier<View<E>> maker) {
            this.type = type;
            this.maker = maker;
        }

        Optional<Node> show(Explained explained, Optional<Explained> beside) {
            return explained.of(type).map(explanation -> {
                if (view == null) {
                    view = maker.get();
                }
                view.show(explanation, explained, beside);
                return view.node();
            });
        }
    }

    private final List<Kind<?>> kinds = List.of(
            new Kind<>(Reconstruction.class, ReconstructionView::new),
            new Kind<>(TemplateMatches.class, TemplatesView::new),
            new Kind<>(Attention.class, AttentionView::new),
            new Kind<>(BeatWaves.class, WavesView::new),
            new Kind<>(FeatureTable.class, FeaturesView::new),
            new Kind<>(RrWindow.class, RrWindowView::new));

    ExplanationPanel(String id, DetectorChoices choices, Explanations own, Explanations other, Node tool) {
        setId(id);
        getStyleClass().addAll("panel", "explanation");
        ComboBox<BeatClassifier> choice = Controls.named(
                id + "-detector",
                Controls.whole(Controls.explained(
                        Controls.choice(choices.classifiers(), Detector::title, own.classifierProperty()),
                        "The classifier that explains the beat here")));
        choices.detectors().addListener((InvalidationListener) changed -> {
            choices.classifiers().stream()
                    .filter(added -> !choice.getItems().contains(added))
                    .forEach(choice.getItems()::add);
            choice.getItems().removeIf(old -> !choices.detectors().contains(old) && !old.equals(choice.getValue()));
        });
        Label conclusion = Controls.explained(Controls.styled(new Label(), "conclusion"), "");
        conclusion.getTooltip().textProperty().bind(conclusion.textProperty());
        Label remark = Controls.styled(Controls.paragraph(""), "fine", "muted");
        Label empty = Controls.placeholder("");
        HBox views = Controls.row();
        getChildren()
                .addAll(
                        Controls.styled(Controls.row(choice, Controls.growing(conclusion), tool), "tight"),
                        Controls.shownWhile(remark.textProperty().isNotEmpty(), remark),
                        Controls.growing(new StackPane(views, empty)));
        Runnable update = () -> {
            Optional<Explained> explained = own.explained();
            List<Node> nodes = explained.stream()
                    .flatMap(shown -> kinds.stream().flatMap(kind -> kind.show(shown, other.explained()).stream()))
                    .toList();
            views.setVisible(explained.isPresent());
            if (explained.isPresent() && !views.getChildren().equals(nodes)) {
                views.getChildren().setAll(nodes);
            }
            empty.setVisible(explained.isEmpty());
            empty.setText(own.whyNone());
            conclusion.setText(explained.map(Explained::conclusion).orElse(""));
            remark.setText(explained
                    .flatMap(shown -> shown.of(Remark.class))
                    .map(Remark::text)
                    .orElse(""));
            conclusion.pseudoClassStateChanged(
                    PseudoClass.getPseudoClass("flagged"),
                    explained.filter(shown -> shown.label() != BeatClass.N).isPresent());
        };
        own.onChange(update);
        other.onChange(() -> {
            if (own.explained().flatMap(shown -> shown.of(Reconstruction.class)).isPresent()) {
                update.run();
            }
        });
    }
}
