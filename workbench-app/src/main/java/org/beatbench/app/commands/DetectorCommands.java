package org.beatbench.app.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import javafx.beans.InvalidationListener;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.stage.Window;
import org.beatbench.app.controls.Controls;
import org.beatbench.app.records.Opening;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.Workspace;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.detect.AnnotatorLabels;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.engine.Engine;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;

/** The Detector menu, and its part of the toolbar. */
public final class DetectorCommands {
    private final Workspace workspace;
    private final DetectorChoices choices;
    private final ActionGroup leads = new ActionGroup("Lead");
    private final ActionGroup annotators = new ActionGroup("Compare an annotator");
    private final Action otherFile;
    private final ActionGroup menu;

    public DetectorCommands(Workspace workspace, Opening opening, Window owner, List<Action> tuning) {
        this.workspace = workspace;
        choices = workspace.choices();
        otherFile = Actions.of(
                "Annotation file…",
                "",
                () -> Optional.ofNullable(
                                opening.chooser("Compare an annotation file").showOpenDialog(owner))
                        .ifPresent(file -> compare(file.toPath())));
        ActionGroup detectors = new ActionGroup("Use");
        InvalidationListener list = changed -> detectors
                .getActions()
                .setAll(Actions.oneOf(choices.detectors(), Detector::title, choices.detectorProperty()));
        choices.detectors().addListener(list);
        list.invalidated(choices.detectors());
        menu = new ActionGroup("Detector", detectors);
        menu.getActions()
                .addAll(
                        annotators,
                        Actions.separator(),
                        new ActionGroup(
                                "Beat positions",
                                Actions.oneOf(
                                        choices.beatSources(),
                                        DetectorCommands::finderTitle,
                                        choices.finderProperty())),
                        leads,
                        new ActionGroup(
                                "Engine", Actions.oneOf(choices.engines(), Engine::id, choices.engineProperty())),
                        Actions.of("Run again", "F5", workspace.analysis()::run),
                        Actions.separator());
        menu.getActions().addAll(tuning);
        annotators.getActions().add(otherFile);
        workspace.session().currentProperty().addListener((changed, old, now) -> now.ifPresent(this::listRecord));
        choices.leadProperty()
                .addListener(
                        (changed, old, now) -> workspace.session().current().ifPresent(this::listRecord));
    }

    public ActionGroup menu() {
        return menu;
    }

    public List<Node> tools() {
        ComboBox<Optional<BeatFinder>> beats = Controls.named(
                "beats",
                Controls.explained(
                        Controls.choice(choices.beatSources(), DetectorCommands::finderTitle, choices.finderProperty()),
                        "Where the classifier's beat positions come from"));
        beats.disableProperty().bind(choices.detectorProperty().map(detector -> !(detector instanceof BeatClassifier)));
        return List.of(
                Controls.named(
                        "detector",
                        Controls.explained(
                                Controls.choice(choices.detectors(), Detector::title, choices.detectorProperty()),
                                "The detector whose labels are shown")),
                beats);
    }

    private static String finderTitle(Optional<BeatFinder> finder) {
        return "on " + finder.map(Detector::id).orElse("reference") + " beats";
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

    /** The file's folder and ending then serve for every record, as with {@code score --test-dir}. */
    private void compare(Path file) {
        String prefix =
                workspace.session().current().map(open -> open.record().name()).orElse("RECORD") + ".";
        String name = String.valueOf(file.getFileName());
        if (name.startsWith(prefix)) {
            compare(name.substring(prefix.length()), Optional.ofNullable(file.getParent()));
        } else {
            workspace
                    .notices()
                    .fail(new BadInputException(
                            file, "an annotation file of the open record is named " + prefix + "ANNOTATOR"));
        }
    }

    private void compare(String annotator, Optional<Path> folder) {
        choices.detectorProperty().set(new AnnotatorLabels(new BeatSource.Annotated(annotator, folder)));
    }
}
