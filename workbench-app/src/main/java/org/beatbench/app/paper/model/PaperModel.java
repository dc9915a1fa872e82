package org.beatbench.app.paper.model;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.beatbench.app.paper.trace.Cell;
import org.beatbench.app.paper.trace.DisplayFilter;
import org.beatbench.app.paper.trace.RowFit;
import org.beatbench.app.paper.trace.Trace;
import org.beatbench.app.paper.trace.TraceLoader;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.session.Selection;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Periods;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.record.file.LeadChoice;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** What the paper shows: which leads in which view, through which filters, and where. */
public final class PaperModel {
    /** The most leads that a strip starts with. A record with more opens in the Leads view. */
    private static final int MOST_ON_A_STRIP = 4;

    private final RecordSession session;
    private final DetectorChoices choices;
    private final Viewport viewport;
    private final TraceLoader loader;
    private final TraceFitting fitting;
    private final Calipers calipers = new Calipers();
    private final ObjectProperty<PaperView> view = new SimpleObjectProperty<>(PaperView.STRIP);
    private final ObjectProperty<SheetView> sheet = new SimpleObjectProperty<>(SheetView.CLOSED);
    private final ObjectProperty<Optional<Map<Path, ReviewedRecord>>> baseline =
            new SimpleObjectProperty<>(Optional.empty());
    private final ObjectProperty<LeadLayout> layout = new SimpleObjectProperty<>(LeadLayout.NONE);
    private final Map<DisplayFilter, BooleanProperty> filters = new EnumMap<>(DisplayFilter.class);
    private final ObservableList<PaperOverlay> overlays = FXCollections.observableArrayList();
    private List<Integer> stripLeads = List.of();
    private List<Integer> pageLead = List.of();
    /** Whether the user has chosen the view, which then stays from record to record. */
    private boolean chosen;

    public PaperModel(
            RecordSession session,
            DetectorChoices choices,
            Selection selection,
            Background background,
            Viewport viewport) {
        this.session = session;
        this.choices = choices;
        this.viewport = viewport;
        loader = new TraceLoader(viewport, background);
        fitting = new TraceFitting(viewport, loader.tracesProperty(), layout);
        Arrays.stream(DisplayFilter.values())
                .forEach(filter -> filterProperty(filter).addListener((changed, old, now) -> load()));
        choices.noiseProperty().addListener((changed, old, now) -> load());
        session.currentProperty().addListener((changed, old, now) -> now.ifPresent(this::begin));
        choices.stripsProperty().addListener((changed, old, now) -> {
            chosen = false;
            session.current().ifPresent(this::begin);
        });
        // An answer on a strip is about its window, whichever beat is selected.
        selection.setSight(sample -> window().isPresent()
                || session.current()
                        .filter(open -> viewport.shows(open.seconds(sample)))
                        .isPresent());
        selection.onReveal(sample -> session.current()
                .filter(open ->
                        window().filter(counted -> sample <= counted.from()).isEmpty())
                .ifPresentOrElse(open -> viewport.reveal(open.seconds(sample)), this::showWindow));
        view.addListener((changed, old, now) -> {
            calipers.clear();
            viewport.setInRows(now == PaperView.ROWS);
        });
    }

    /** Returns the samples that count in the open record, if it is audited as a strip. */
    public Optional<Periods.Period> window() {
        return choices.stripsProperty()
                .get()
                .flatMap(audit -> session.current()
                        .map(open -> audit.question()
                                .window(
                                        open.sample(open.duration()),
                                        open.record().rateHz())));
    }

    /** Shows what counts of a strip. */
    public void showWindow() {
        session.current()
                .ifPresent(open -> window().ifPresent(counted ->
                        viewport.showFrom(open.seconds(counted.from()), open.seconds(counted.to()))));
    }

    private void begin(OpenRecord open) {
        List<Integer> all = open.tracedLeads();
        pageLead = all.isEmpty() ? all : List.of(LeadChoice.preferred(open.record()));
        stripLeads = all.size() <= MOST_ON_A_STRIP
                ? all
                : Stream.concat(pageLead.stream(), LeadChoice.second(open.record(), pageLead.get(0)).stream())
                        .sorted()
                        .toList();
        loader.clear();
        calipers.clear();
        fitting.fixedGainProperty().set(OptionalDouble.empty());
        if (!chosen || all.isEmpty()) {
            view.set(
                    all.size() > MOST_ON_A_STRIP
                            ? PaperView.LEADS
                            : all.size() == 1 && window().isPresent() ? PaperView.ROWS : PaperView.STRIP);
        }
        viewport.reset(open.duration(), open.clock());
        layout.set(LeadLayout.NONE);
        arrange();
        showWindow();
    }

    public Viewport viewport() {
        return viewport;
    }

    public TraceFitting fitting() {
        return fitting;
    }

    public Calipers calipers() {
        return calipers;
    }

    /** What the workspaces paint on the strip. */
    public ObservableList<PaperOverlay> overlays() {
        return overlays;
    }

    public ReadOnlyObjectProperty<PaperView> viewProperty() {
        return view;
    }

    public ObjectProperty<SheetView> sheetProperty() {
        return sheet;
    }

    /** Holds a baseline's findings by record, while the strip has a row for them. */
    public ObjectProperty<Optional<Map<Path, ReviewedRecord>>> baselineProperty() {
        return baseline;
    }

    public ReadOnlyObjectProperty<LeadLayout> layoutProperty() {
        return layout;
    }

    /** The leads on the paper, in the order of their traces. */
    public List<Integer> leads() {
        return layout.get().leads();
    }

    public BooleanProperty filterProperty(DisplayFilter filter) {
        return filters.computeIfAbsent(filter, key -> new SimpleBooleanProperty());
    }

    public ReadOnlyObjectProperty<List<Trace>> tracesProperty() {
        return loader.tracesProperty();
    }

    public void show(PaperView wanted) {
        chosen = true;
        sheet.set(SheetView.CLOSED);
        view.set(wanted);
        arrange();
    }

    /** Shows these leads on the strip. If the page is shown and one lead is wanted, the page shows it instead. */
    public void showLeads(List<Integer> wanted) {
        if (view.get().isPaged() && wanted.size() == 1) {
            pageLead = wanted;
        } else {
            stripLeads = wanted.stream().sorted().distinct().toList();
            view.set(PaperView.STRIP);
        }
        arrange();
    }

    private void arrange() {
        LeadLayout wanted = session.current()
                .map(open -> switch (view.get()) {
                    case STRIP -> LeadLayout.stacked(stripLeads);
                    case PAGE, ROWS -> LeadLayout.stacked(pageLead);
                    case LEADS ->
                        LeadLayout.standard(open.record()).orElseGet(() -> LeadLayout.stacked(open.tracedLeads()));
                    case ALL_LEADS -> LeadLayout.stacked(open.readableLeads());
                })
                .orElse(LeadLayout.NONE);
        boolean others = !wanted.leads().equals(leads());
        if (others) {
            loader.clear();
        }
        layout.set(wanted);
        if (others) {
            load();
        }
    }

    /**
     * Returns the scale and the filters as an ECG machine prints them, noting hidden leads and a lowered or clipping
     * gain.
     */
    public String caption() {
        RowFit fit = fitting.fitProperty().get();
        long shown = fit.rows().stream()
                .flatMap(row -> row.cells().stream())
                .map(Cell::index)
                .distinct()
                .count();
        int all = session.current().map(open -> open.readableLeads().size()).orElse(0);
        boolean lowered = fitting.fixedGainProperty().get().isEmpty()
                && fit.gain() < Viewport.STANDARD_GAIN
                && !viewport.isCondensed();
        return Stream.of(
                        shown > 0 && shown < all && !viewport.isPaged() ? shown + " of " + all + " leads" : "",
                        viewport.isCondensed()
                                ? ClockTime.length(viewport.lineSeconds()) + " a line"
                                : speedText(viewport.speedProperty().get()),
                        gainText(fit.gain())
                                + (lowered
                                        ? ", lowered to fit"
                                        : fit.cut() ? ", which cuts tall waves; 0 fits them" : ""),
                        activeFilters().isEmpty()
                                ? ""
                                : "filters "
                                        + activeFilters().stream()
                                                .map(DisplayFilter::brief)
                                                .collect(Collectors.joining(", ")))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("   "));
    }

    /** Returns a warning if the record is synthetic or noise is added, and otherwise an empty text. */
    public String warning() {
        return (session.current().filter(open -> open.record().synthetic()).isPresent() ? "SYNTHETIC RECORD   " : "")
                + choices.noiseProperty()
                        .get()
                        .map(noise -> "Added: " + noise.title() + "   ")
                        .orElse("");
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
        List<Integer> shown = leads();
        Set<DisplayFilter> active = activeFilters();
        Setup setup = choices.setup().getValue();
        session.current()
                .ifPresent(open -> loader.show(() -> shown.stream()
                        .map(lead -> Signals.scaled(
                                DisplayFilter.apply(active, setup.signal(open.record(), lead)),
                                1 / open.unitsPerMillivolt()[lead]))
                        .toList()));
    }
}
