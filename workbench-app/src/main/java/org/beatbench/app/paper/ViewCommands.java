package org.beatbench.app.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.collections.FXCollections;
import javafx.geometry.Side;
import javafx.scene.Node;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import org.beatbench.app.paper.model.PaperModel;
import org.beatbench.app.paper.model.PaperView;
import org.beatbench.app.paper.model.SheetView;
import org.beatbench.app.paper.sheet.SheetCommands;
import org.beatbench.app.paper.trace.DisplayFilter;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.Selection;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.CheckLists;
import org.beatbench.app.ui.Controls;
import org.controlsfx.control.action.Action;
import org.controlsfx.control.action.ActionGroup;
import org.controlsfx.control.action.ActionUtils;
import org.kordamp.ikonli.feather.Feather;

/** The paper's part of the View menu, and its tools. */
public final class ViewCommands {
    private static final List<Double> SPEEDS = List.of(5.0, 12.5, 25.0, 50.0, 100.0);
    private static final List<Double> GAINS = List.of(2.5, 5.0, 10.0, 20.0, 40.0);

    private final Analysis analysis;
    private final Selection selection;
    private final PaperModel strip;
    private final SheetCommands sheets;
    private final Viewport viewport;
    private final List<Action> views;
    private final List<Action> speeds;
    private final List<Action> gains;
    private final List<Action> filters;
    private final Action calipers;

    public ViewCommands(Analysis analysis, Selection selection, PaperModel strip, SheetCommands sheets) {
        this.sheets = sheets;
        this.analysis = analysis;
        this.selection = selection;
        this.strip = strip;
        viewport = strip.viewport();
        speeds = SPEEDS.stream()
                .map(speed -> Actions.of(PaperModel.speedText(speed), "", () -> viewport.zoom(speed, anchor())))
                .toList();
        views = Arrays.stream(PaperView.values())
                .map(view -> Actions.of(view.title(), view.key(), () -> strip.show(view)))
                .toList();
        gains = Stream.concat(
                        Stream.of(Actions.of(
                                "Standard, lowered to fit",
                                "",
                                () -> strip.fitting().fixedGainProperty().set(OptionalDouble.empty()))),
                        GAINS.stream()
                                .map(gain -> Actions.of(
                                        PaperModel.gainText(gain),
                                        "",
                                        () -> strip.fitting()
                                                .fixedGainProperty()
                                                .set(OptionalDouble.of(gain)))))
                .toList();
        filters = Arrays.stream(DisplayFilter.values())
                .map(filter -> Actions.toggle(filter.title(), "", strip.filterProperty(filter)))
                .toList();
        calipers = Actions.toggle("Calipers", "C", strip.calipers().activeProperty());
    }

    /** Builds the View menu, with the window's own entries, {@code last}, at its end. */
    public ActionGroup menu(List<Action> last) {
        ActionGroup menu = new ActionGroup(
                "View",
                Actions.separator(),
                Actions.of("Zoom in", "Equals", () -> viewport.zoomBy(2, anchor())),
                Actions.of("Zoom out", "Minus", () -> viewport.zoomBy(0.5, anchor())),
                Actions.of("Whole record", "W", () -> viewport.zoom(0, anchor())),
                Actions.of("More gain", "Close Bracket", () -> stepGain(2)),
                Actions.of("Less gain", "Open Bracket", () -> stepGain(0.5)),
                Actions.of("Standard scale", "0", () -> {
                    double anchor = anchor();
                    strip.fitting().fixedGainProperty().set(OptionalDouble.empty());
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
        menu.getActions().addAll(0, sheets.menu());
        menu.getActions().addAll(0, views);
        menu.getActions().addAll(last);
        return menu;
    }

    /** Returns the entries that the paper's context menu has in every workspace. */
    public List<Action> onPaper() {
        return List.of(new ActionGroup("View", views), calipers);
    }

    public List<Node> tools() {
        MenuButton speed = dropDown("speed", "Paper speed", speeds);
        speed.textProperty().bind(viewport.speedProperty().map(value -> PaperModel.speedText(value.doubleValue())));
        MenuButton gain = dropDown("gain", "Gain", gains);
        gain.textProperty().bind(strip.fitting().fitProperty().map(fit -> PaperModel.gainText(fit.gain())));
        MenuButton leads = dropDown("leads", "Choose leads", List.of());
        leads.setPopupSide(Side.TOP);
        leads.setOnShowing(event -> leads.getItems().setAll(leadItems(leads)));
        return List.of(
                viewSwitch(),
                speed,
                gain,
                leads,
                dropDown("filters", "Filters", filters),
                Controls.named("calipers", Actions.button(calipers, Feather.CROSSHAIR)));
    }

    /** Returns a button for each view of the paper, and one for the contact sheet, which is the empty choice. */
    private Node viewSwitch() {
        return Controls.segments(
                Stream.concat(
                                Arrays.stream(PaperView.values()).map(Optional::of),
                                Stream.of(Optional.<PaperView>empty()))
                        .toList(),
                view -> view.map(PaperView::title).orElse("Cards"),
                view -> "view-" + view.map(PaperView::name).orElse("cards").toLowerCase(Locale.ROOT),
                view -> view.map(paper -> paper.description() + " (" + paper.key() + ")")
                        .orElse("The queue, the list or the events as a contact sheet (5)"),
                Bindings.createObjectBinding(
                        () -> Optional.of(strip.viewProperty().get())
                                .filter(any -> strip.sheetProperty().get() == SheetView.CLOSED),
                        strip.viewProperty(),
                        strip.sheetProperty()),
                view -> view.ifPresentOrElse(strip::show, () -> Actions.run(sheets.cards())));
    }

    private static MenuButton dropDown(String id, String text, List<Action> actions) {
        return Controls.named(id, Controls.dropDown(text, FXCollections.observableArrayList(actions)));
    }

    private List<MenuItem> leadItems(MenuButton button) {
        List<MenuItem> items = new ArrayList<>(List.of(
                ActionUtils.createMenuItem(Actions.of("All leads", "", this::showAllLeads)),
                ActionUtils.createMenuItem(Actions.of("Detector's lead only", "", this::showAnalysedLead)),
                new SeparatorMenuItem()));
        analysis.open().ifPresent(open -> {
            IntFunction<String> name = lead -> open.record().leads().get(lead).name();
            if (viewport.isPaged()) {
                open.readableLeads()
                        .forEach(lead -> items.add(ActionUtils.createMenuItem(Actions.of(
                                name.apply(lead).replace("_", "__"), "", () -> strip.showLeads(List.of(lead))))));
            } else {
                items.add(CheckLists.inMenu(
                        Controls.named(
                                "shown-leads",
                                CheckLists.of(open.readableLeads(), name::apply, strip.leads(), strip::showLeads)),
                        button));
            }
        });
        return items;
    }

    private void showAllLeads() {
        analysis.open().ifPresent(open -> strip.showLeads(open.readableLeads()));
    }

    private void showAnalysedLead() {
        analysis.findings()
                .map(findings -> findings.detection().lead())
                .filter(lead -> lead >= 0)
                .ifPresent(lead -> strip.showLeads(List.of(lead)));
    }

    private void stepGain(double factor) {
        double now = strip.fitting().fitProperty().get().gain();
        strip.fitting()
                .fixedGainProperty()
                .set(OptionalDouble.of(
                        Math.max(Math.min(now, GAINS.get(0)), Math.min(GAINS.get(GAINS.size() - 1), now * factor))));
    }

    /** Returns the time that stays in place during a zoom: the selected beat's if it is visible, else the middle. */
    private double anchor() {
        if (analysis.open().isPresent() && selection.sample().isPresent()) {
            double seconds =
                    analysis.open().orElseThrow().seconds(selection.sample().orElseThrow());
            if (seconds >= viewport.start() && seconds <= viewport.end()) {
                return seconds;
            }
        }
        return viewport.middle();
    }
}
