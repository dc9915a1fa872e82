package org.beatbench.app.commands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javafx.collections.FXCollections;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.CustomMenuItem;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import org.beatbench.app.controls.Controls;
import org.beatbench.app.session.Workspace;
import org.beatbench.app.strip.DisplayFilter;
import org.beatbench.app.strip.StripModel;
import org.beatbench.app.strip.Viewport;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;
import org.controlsfx.control.action.ActionUtils;
import org.kordamp.ikonli.feather.Feather;

/** The View menu, and its part of the toolbar. */
public final class ViewCommands {
    private static final List<Double> SPEEDS = List.of(5.0, 12.5, 25.0, 50.0, 100.0);
    private static final List<Double> GAINS = List.of(2.5, 5.0, 10.0, 20.0, 40.0);

    private final Workspace workspace;
    private final StripModel strip;
    private final Viewport viewport;
    private final List<Action> speeds;
    private final List<Action> gains;
    private final List<Action> filters;
    private final Action calipers;

    public ViewCommands(Workspace workspace, StripModel strip) {
        this.workspace = workspace;
        this.strip = strip;
        viewport = strip.viewport();
        speeds = SPEEDS.stream()
                .map(speed -> Actions.of(StripModel.speedText(speed), "", () -> viewport.zoom(speed, anchor())))
                .toList();
        gains = GAINS.stream()
                .map(gain -> Actions.of(
                        StripModel.gainText(gain),
                        "",
                        () -> viewport.gainProperty().set(gain)))
                .toList();
        filters = Arrays.stream(DisplayFilter.values())
                .map(filter -> Actions.toggle(filter.title(), "", strip.filterProperty(filter)))
                .toList();
        calipers = Actions.toggle("Calipers", "C", strip.calipers().activeProperty());
    }

    /** {@code last} are the window's own entries. */
    public ActionGroup menu(Action... last) {
        ActionGroup menu = new ActionGroup(
                "View",
                Actions.of("Zoom in", "Equals", () -> viewport.zoomBy(2, anchor())),
                Actions.of("Zoom out", "Minus", () -> viewport.zoomBy(0.5, anchor())),
                Actions.of("Whole record", "W", () -> viewport.zoom(0, anchor())),
                Actions.of("More gain", "Close Bracket", () -> stepGain(2)),
                Actions.of("Less gain", "Open Bracket", () -> stepGain(0.5)),
                Actions.of("Standard scale", "0", () -> {
                    double anchor = anchor();
                    viewport.standardScale();
                    viewport.reveal(anchor);
                }),
                new ActionGroup("Paper speed", speeds),
                new ActionGroup("Gain", gains),
                new ActionGroup("Display filters", filters),
                Actions.of("All leads", "", this::showAllLeads),
                Actions.of("Detector's lead only", "", this::showAnalysedLead),
                Actions.separator(),
                calipers,
                Actions.separator());
        menu.getActions().addAll(last);
        return menu;
    }

    public List<Node> tools() {
        MenuButton speed = dropDown("speed", "Paper speed", speeds);
        speed.textProperty().bind(viewport.speedProperty().map(value -> StripModel.speedText(value.doubleValue())));
        MenuButton gain = dropDown("gain", "Gain", gains);
        gain.textProperty().bind(viewport.gainProperty().map(value -> StripModel.gainText(value.doubleValue())));
        MenuButton leads = dropDown("leads", "Leads", List.of());
        leads.setOnShowing(event -> leads.getItems().setAll(leadItems()));
        return List.of(
                speed,
                gain,
                leads,
                dropDown("filters", "Filters", filters),
                Controls.named("calipers", Actions.button(calipers, Feather.CROSSHAIR)));
    }

    private static MenuButton dropDown(String id, String text, List<Action> actions) {
        return Controls.named(id, Controls.dropDown(text, FXCollections.observableArrayList(actions)));
    }

    private List<MenuItem> leadItems() {
        List<MenuItem> items = new ArrayList<>(List.of(
                ActionUtils.createMenuItem(Actions.of("All leads", "", this::showAllLeads)),
                ActionUtils.createMenuItem(Actions.of("Detector's lead only", "", this::showAnalysedLead)),
                new SeparatorMenuItem()));
        workspace
                .session()
                .current()
                .ifPresent(open -> open.readableLeads().forEach(lead -> {
                    CheckBox shown =
                            new CheckBox(open.record().leads().get(lead).name());
                    shown.setMnemonicParsing(false);
                    shown.setSelected(strip.leadsProperty().get().contains(lead));
                    shown.selectedProperty()
                            .addListener((changed, old, on) -> strip.showLeads(open.readableLeads().stream()
                                    .filter(other -> other.equals(lead)
                                            ? on
                                            : strip.leadsProperty().get().contains(other))
                                    .toList()));
                    items.add(new CustomMenuItem(shown, false));
                }));
        return items;
    }

    private void showAllLeads() {
        workspace.session().current().ifPresent(open -> strip.showLeads(open.readableLeads()));
    }

    private void showAnalysedLead() {
        workspace
                .analysis()
                .findings()
                .map(findings -> findings.detection().lead())
                .filter(lead -> lead >= 0)
                .ifPresent(lead -> strip.showLeads(List.of(lead)));
    }

    private void stepGain(double factor) {
        viewport.gainProperty()
                .set(Math.max(
                        GAINS.get(0),
                        Math.min(
                                GAINS.get(GAINS.size() - 1),
                                viewport.gainProperty().get() * factor)));
    }

    /** Zooming keeps the selected beat in place if it is in sight, and else the middle. */
    private double anchor() {
        return workspace.session().current().stream()
                .flatMapToDouble(open -> workspace.selection().sample().stream().mapToDouble(open::seconds))
                .filter(seconds -> seconds >= viewport.start() && seconds <= viewport.end())
                .findFirst()
                .orElse(viewport.middle());
    }
}
