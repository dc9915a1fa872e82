package org.beatbench.app.review.beat;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import org.beatbench.app.review.answers.AnswerKey;
import org.beatbench.app.ui.KeyButtons;
import org.beatbench.signal.study.changes.Choice;
import org.beatbench.signal.study.changes.StripChanges;
import org.beatbench.signal.study.reviewed.Item;

/** A button for each answer, which does what its key does. The reviewer's present answer is marked. */
final class AnswerButtons extends KeyButtons {
    private static final PseudoClass CHOSEN = PseudoClass.getPseudoClass("chosen");

    private static final List<List<AnswerKey>> ROWS = List.of(
            List.of(AnswerKey.NORMAL, AnswerKey.NORMAL_IN_NOISE, AnswerKey.PACED),
            List.of(AnswerKey.SUPRAVENTRICULAR, AnswerKey.VENTRICULAR, AnswerKey.FUSION, AnswerKey.FLUTTER),
            List.of(AnswerKey.NO_BEAT, AnswerKey.ARTEFACT, AnswerKey.AMBIGUOUS),
            List.of(AnswerKey.REFERENCE, AnswerKey.DETECTOR));

    private final Map<AnswerKey, Button> buttons = new EnumMap<>(AnswerKey.class);

    AnswerButtons(Consumer<Choice> answer) {

        for (List<AnswerKey> row : ROWS) {
            getChildren()
                    .add(new HBox(row.stream().map(key -> button(key, answer)).toArray(Node[]::new)));
        }
    }

    private Button button(AnswerKey key, Consumer<Choice> answer) {
        Button button = button(key == AnswerKey.NO_BEAT ? "Del" : key.key(), "", () -> answer.accept(key.choice()));
        button.setId("answer-" + key.name().toLowerCase(Locale.ROOT));
        buttons.put(key, button);
        return button;
    }

    void show(Item item) {
        buttons.forEach((key, button) -> {
            button.setText(key.title(item.review()));
            button.setVisible(!button.getText().isEmpty());
            button.setManaged(button.isVisible());
            button.pseudoClassStateChanged(
                    CHOSEN,
                    item.own()
                            .filter(said -> key.choice() instanceof Choice.Plain plain
                                    && (item.review().isStrip()
                                            ? StripChanges.gives(plain, item, said.answer())
                                            : plain.gives(said.answer())))
                            .isPresent());
        });
        requireNonNull(buttons.get(AnswerKey.REFERENCE))
                .setDisable(item.isHidden() || item.referenceLabel().isEmpty());
        requireNonNull(buttons.get(AnswerKey.DETECTOR))
                .setDisable(item.isHidden() || item.detectorLabel().isEmpty());
    }
}
