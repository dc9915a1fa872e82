package org.beatbench.app.strip;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.Workspace;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.Setup;
import org.beatbench.signal.filter.Signals;

/** What the paper shows: which leads, through which filters, and where. */
public final class StripModel {
    private final Workspace workspace;
    private final Viewport viewport;
    private final TraceLoader loader;
    private final Calipers calipers = new Calipers();
    private final ObjectProperty<List<Integer>> leads = new SimpleObjectProperty<>(List.of());
    private final Map<DisplayFilter, BooleanProperty> filters = new EnumMap<>(DisplayFilter.class);

    public StripModel(Workspace workspace, Viewport viewport) {
        this.workspace = workspace;
        this.viewport = viewport;
        loader = new TraceLoader(viewport, workspace.background());
        Arrays.stream(DisplayFilter.values())
                .forEach(filter -> filterProperty(filter).addListener((changed, old, now) -> load()));
        workspace.choices().noiseProperty().addListener((changed, old, now) -> load());
        workspace.session().currentProperty().addListener((changed, old, now) -> {
            loader.clear();
            calipers.clear();
            viewport.reset(now.map(OpenRecord::duration).orElse(0.0));
            showLeads(now.map(OpenRecord::readableLeads).orElse(List.of()));
        });
        workspace
                .selection()
                .setSight(sample -> workspace
                        .session()
                        .current()
                        .filter(open -> viewport.shows(open.seconds(sample)))
                        .isPresent());
        workspace
                .selection()
                .onReveal(sample ->
                        workspace.session().current().ifPresent(open -> viewport.reveal(open.seconds(sample))));
    }

    public Viewport viewport() {
        return viewport;
    }

    public Calipers calipers() {
        return calipers;
    }

    /** The leads on the paper, top to bottom. */
    public ReadOnlyObjectProperty<List<Integer>> leadsProperty() {
        return leads;
    }

    public BooleanProperty filterProperty(DisplayFilter filter) {
        return filters.computeIfAbsent(filter, key -> new SimpleBooleanProperty());
    }

    public ReadOnlyObjectProperty<List<Trace>> tracesProperty() {
        return loader.tracesProperty();
    }

    public void showLeads(List<Integer> wanted) {
        loader.clear();
        leads.set(wanted.stream().sorted().distinct().toList());
        load();
    }

    /** The scale and the filters, as an ECG machine prints them. */
    public String caption() {
        String scale = speedText(viewport.speedProperty().get()) + "   "
                + (viewport.fitsTraces()
                        ? "heights fitted"
                        : gainText(viewport.gainProperty().get()));
        return activeFilters().isEmpty()
                ? scale
                : scale + "   filters "
                        + activeFilters().stream().map(DisplayFilter::brief).collect(Collectors.joining(", "));
    }

    public static String speedText(double mmPerSecond) {
        return Decimal.significant(mmPerSecond) + " mm/s";
    }

    public static String gainText(double mmPerMillivolt) {
        return Decimal.significant(mmPerMillivolt) + " mm/mV";
    }

    private Set<DisplayFilter> activeFilters() {
        return Arrays.stream(DisplayFilter.values())
                .filter(filter -> filterProperty(filter).get())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private void load() {
        List<Integer> shown = leads.get();
        Set<DisplayFilter> active = activeFilters();
        Setup setup = workspace.choices().setup().getValue();
        workspace
                .session()
                .current()
                .ifPresent(open -> loader.show(() -> shown.stream()
                        .map(lead -> Signals.scaled(
                                DisplayFilter.apply(active, setup.signal(open.record(), lead)),
                                1 / open.unitsPerMillivolt()[lead]))
                        .toList()));
    }
}
