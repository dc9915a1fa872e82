package org.beatbench.app.shell.menus;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import javafx.beans.InvalidationListener;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.stage.Window;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.shell.records.Opening;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.analysis.AnnotatorLabels;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;

/** The Detector menu, and the detector drop-down in the top bar. */
public final class DetectorCommands {
    private final DetectorChoices choices;
    private final Analysis analysis;
    private final Notices notices;
    private final ActionGroup leads = new ActionGroup("Lead");
    private final ActionGroup annotators = new ActionGroup("Compare an annotator");
    private final Action otherFile;
    private final ActionGroup menu;

    public DetectorCommands(
            DetectorChoices choices,
            Analysis analysis,
            Notices notices,
            Opening opening,
            Window owner,
            List<Action> results) {
        this.choices = choices;
        this.analysis = analysis;
        this.notices = notices;
        otherFile = Actions.of("Annotation file…", "", () -> {
            File file = opening.chooser("Compare an annotation file").showOpenDialog(owner);
            if (file != null) {
                compare(file.toPath());
            }
        });
        ActionGroup detectors = new ActionGroup("Use");
        InvalidationListener list = changed -> detectors
                .getActions()
                .setAll(Actions.oneOf(choices.detectors(), Detector::title, choices.detectorProperty()));
        choices.detectors().addListener(list);
        list.invalidated(choices.detectors());
        menu = new ActionGroup("Detector", detectors);
        menu.getActions().add(annotators);
        menu.getActions().addAll(results);
        menu.getActions().addAll(Actions.separator(), leads, Actions.of("Run again", "Shift+F5", analysis::run));

        annotators.getActions().add(otherFile);
        analysis.openProperty().addListener((changed, old, now) -> now.ifPresent(this::listRecord));
        choices.leadProperty()
                .addListener((changed, old, now) -> analysis.open().ifPresent(this::listRecord));
    }

    public ActionGroup menu() {
        return menu;
    }

    public Node choice() {
        ComboBox<Detector> box = Controls.named(
                "detector",
                Controls.explained(
                        Controls.choice(choices.detectors(), Detector::title, choices.detectorProperty()),
                        "The detector whose labels are shown"));
        box.setFocusTraversable(false);
        return box;
    }

    private void listRecord(OpenRecord open) {
        leads.getActions()
                .setAll(Stream.concat(
                                Stream.of(OptionalInt.empty()),
                                open.readableLeads().stream().map(OptionalInt::of))
                        .map(lead -> Actions.of(
                                (lead.equals(choices.leadProperty().get()) ? "✓ " : "")
                                        + (lead.isEmpty()
                                                ? "By name: MLII, II or the first"
                                                : open.record()
                                                        .leads()
                                                        .get(lead.getAsInt())
                                                        .name()),
                                "",
                                () -> choices.leadProperty().set(lead)))
                        .toList());
        annotators
                .getActions()
                .setAll(Stream.concat(
                                open.annotators().stream()
                                        .map(name -> Actions.of("." + name, "", () -> compare(name, Optional.empty()))),
                                Stream.of(otherFile))
                        .toList());
    }

    /**
     * Uses an annotation file as the detector. Its folder and ending then apply to every record, as with {@code score
     * --test-dir}.
     */
    private void compare(Path file) {
        String prefix = analysis.open().map(open -> open.record().name()).orElse("RECORD") + ".";
        String name = String.valueOf(file.getFileName());
        if (name.startsWith(prefix)) {
            compare(name.substring(prefix.length()), Optional.ofNullable(file.getParent()));
        } else {
            notices.fail(new BadInputException(
                    file, "an annotation file of the open record is named " + prefix + "ANNOTATOR"));
        }
    }

    private void compare(String annotator, Optional<Path> folder) {
        choices.detectorProperty().set(new AnnotatorLabels(new BeatSource.Annotated(annotator, folder)));
    }
}
