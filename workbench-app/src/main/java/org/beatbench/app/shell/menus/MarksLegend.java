package org.beatbench.app.shell.menus;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.beatbench.app.ui.Controls;
import org.beatbench.signal.annotation.AnnotationType;

/** The help sheet that explains every letter, sign and colour on the paper. */
final class MarksLegend extends HBox {
    MarksLegend() {
        getStyleClass().add("marks-legend");
        GridPane letters = grid("The reference's letters");
        Stream.concat(
                        AnnotationType.beats(),
                        Stream.of("+", "~", "|", "!", "[", "]", "x", "\"").map(AnnotationType::of))
                .forEach(type -> add(letters, Controls.heading(type.symbol()), type.description()));
        GridPane signs = grid("The detector's and yours");
        """
                N S V F Q|Normal, supraventricular, ventricular, fusion, other
                P|Paced, or fused with a paced beat
                Abn|Abnormal, from a detector that tells no types; ! on a page
                •|A beat of which no type is said
                ✗|The detector differs from the reference
                missed|The detector found no beat here
                ?|You called it ambiguous, or the detector has no score
                ~|You called it noisy as well
                X  –|Artefact, and no beat, where beats are crowded
                #  ✎|It has tags, or a note
                ↔|You moved it
                ≠|Two reviewers differ
                (S?)|A suggestion from your other answers
                ┆|The edge of an episode, which can be dragged
                ◂|The lead that the detector reads
                uncal.|The file gives no gain, so the millivolt is assumed
                ▲|A score above the top of its lane""".lines()
                .map(line -> line.split("\\|", 2))
                .forEach(parts -> add(signs, Controls.heading(parts[0]), parts[1]));
        Map<String, String> colours = new LinkedHashMap<>();
        colours.put("wrong-class", "An ectopic or flagged beat, a pause or a pattern");
        colours.put("false-alarm", "A disagreement with the reference");
        colours.put("answer", "An answer");
        colours.put("danger", "A ventricular run, tachycardia, flutter or fibrillation");
        colours.put("af", "Atrial fibrillation");
        colours.put("sinus", "Sinus rhythm");
        colours.put("other-rhythm", "Another rhythm");
        colours.put("poor", "A lead that is noisy there");
        colours.put("unreadable", "A lead that cannot be read there");
        colours.put("true-normal", "A span of noise, or an ambiguous one");
        colours.put("chosen", "What is selected or listed");
        colours.forEach((swatch, meaning) -> add(signs, Controls.styled(new Region(), "swatch", swatch), meaning));
        getChildren().addAll(letters, signs);
    }

    private static GridPane grid(String title) {
        GridPane grid = new GridPane();
        grid.add(Controls.styled(Controls.heading(title), "menu-name"), 0, 0, 2, 1);
        return grid;
    }

    private static void add(GridPane grid, Node mark, String meaning) {
        grid.addRow(grid.getRowCount(), mark, Controls.whole(new Label(meaning)));
    }
}
