package org.beatbench.app.review.answers;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.Rectangle2D;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.VBox;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.session.Scope;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Comparison;
import org.beatbench.signal.study.answering.Proposal;
import org.kordamp.ikonli.feather.Feather;

/** Covers the window with the beats that a step would answer, a page at a time, until it is applied or cancelled. */
public final class ProposalView extends VBox {
    private static final int COLUMNS = 8;
    private static final int ROWS = 5;
    private static final int PAGE = COLUMNS * ROWS;
    private static final double HALF_SECONDS = 1;
    private static final double CAPTION = 16;

    private record Tile(Proposal.Card card, float[] trace) {}

    private final Scope scope;
    private final Notices notices;
    private final ListAnswers answers;
    private final Background.Slot slot;
    private final IntegerProperty page = new SimpleIntegerProperty();
    private final ObjectProperty<List<Tile>> cards = new SimpleObjectProperty<>(List.of());
    private final Label title = Controls.named("proposal-title", Controls.heading(""));
    private final Label effects = Controls.named("proposal-effects", Controls.paragraph(""));
    private final Label pages = Controls.muted("");
    private final Button apply;

    public ProposalView(Scope scope, Background background, Notices notices, ListAnswers answers) {
        this.scope = scope;

        this.notices = notices;
        this.answers = answers;
        slot = background.slot();
        setId("proposal");
        getStyleClass().add("panel");
        apply = Controls.named(
                "proposal-apply", Controls.styled(Controls.button("Apply (Enter)", answers::confirm), "accent"));
        getChildren()
                .addAll(
                        title,
                        effects,
                        Controls.growing(new Plot(PlotAxis.hidden(), PlotAxis.hidden(), this::paint).repaintOn(cards)),
                        Controls.row(
                                Controls.iconButton(Feather.CHEVRON_LEFT, "Previous page (Page Up)", () -> turn(-1)),
                                Controls.iconButton(Feather.CHEVRON_RIGHT, "Next page (Page Down)", () -> turn(1)),
                                pages,
                                Controls.spring(),
                                Controls.button("Cancel (Esc)", answers::cancel),
                                apply));
        answers.proposalProperty().addListener((changed, old, now) -> page.set(0));
        Follow.now(() -> answers.proposalProperty().get().ifPresent(this::show), answers.proposalProperty(), page);
    }

    /** Handles a key. This view gets every key while it is shown. */
    public void press(KeyCode key) {
        switch (key) {
            case ENTER -> answers.confirm();
            case ESCAPE -> answers.cancel();
            case PAGE_DOWN, RIGHT -> turn(1);
            case PAGE_UP, LEFT -> turn(-1);
            default -> notices.remark(key.isModifierKey() ? "" : "Press Enter to apply this, or Esc to cancel.");
        }
    }

    private List<Proposal.Card> items() {
        return answers.proposalProperty().get().map(Proposal::items).orElse(List.of());
    }

    private void turn(int pagesOn) {
        page.set(Math.max(0, Math.min((items().size() - 1) / PAGE, page.get() + pagesOn)));
    }

    private void show(Proposal proposal) {
        List<Proposal.Card> items = items();
        int from = Math.min(items.size(), page.get() * PAGE);
        List<Proposal.Card> shown = items.subList(from, Math.min(items.size(), from + PAGE));
        title.setText(proposal.title() + ": " + Decimal.grouped(items.size()) + " " + proposal.noun(items.size())
                + (proposal.seconds() > 0 ? ", " + ClockTime.length(proposal.seconds()) + " in all" : ""));
        effects.setText((proposal.effects() + " " + proposal.omissions()).strip());
        pages.setText(
                items.isEmpty()
                        ? "There is nothing to apply."
                        : (from + 1) + " to " + (from + shown.size()) + " of " + Decimal.grouped(items.size())
                                + ". A card spans 2 s around the beat: the analysed lead fitted to its height or, without a signal, a stroke for each beat.");
        apply.setDisable(items.isEmpty());
        cards.set(List.of());
        slot.run(
                "Reading the beats",
                progress -> shown.stream().map(ProposalView::tile).toList(),
                cards::set);
    }

    private static Tile tile(Proposal.Card card) {
        FoundBeat beat = card.item().found().orElseThrow();
        Detection detection = beat.findings().detection();
        long half = Math.round(HALF_SECONDS * beat.record().rateHz());
        return new Tile(
                card,
                detection.lead() < 0
                        ? new float[0]
                        : detection.signal().read(beat.sample() - half, beat.sample() + half));
    }

    private void paint(Pen pen) {
        double width = Math.floor(pen.width() / COLUMNS);
        double height = Math.floor(pen.height() / ROWS);
        for (int index = 0; index < cards.get().size(); index++) {
            int row = index / COLUMNS;
            paint(
                    pen,
                    cards.get().get(index),
                    new Rectangle2D(
                            index % COLUMNS * width, row * height, Math.max(0, width - 4), Math.max(0, height - 4)));
        }
    }

    private void paint(Pen pen, Tile tile, Rectangle2D box) {
        FoundBeat beat = tile.card.item().found().orElseThrow();
        boolean overturns = tile.card.effect() == Proposal.Effect.OVERTURNS;
        pen.fill(Ink.PAPER, box.getMinX(), box.getMinY(), box.getWidth(), box.getHeight());
        pen.fill(Ink.SHADE, box.getMinX(), box.getMinY(), box.getWidth(), CAPTION);
        pen.fill(
                Ink.SELECTION,
                box.getMinX() + 0.42 * box.getWidth(),
                box.getMinY() + CAPTION,
                0.16 * box.getWidth(),
                box.getHeight() - CAPTION);
        double line = box.getMinY() + CAPTION / 2;
        String place = (scope.wholeListProperty().get() ? beat.findings().recordName() + " " : "")
                + beat.time(1)
                + tile.card.item().words().length();
        pen.text(Ink.TEXT, place, box.getMinX() + 3, line, TextAlignment.LEFT);
        pen.bold(Ink.REVIEW, tile.card.sign(), box.getMaxX() - 3, line, TextAlignment.RIGHT);
        DoubleSummaryStatistics levels = IntStream.range(0, tile.trace.length)
                .mapToDouble(i -> tile.trace[i])
                .filter(Double::isFinite)
                .summaryStatistics();
        double scale = (box.getHeight() - CAPTION - 20) / Math.max(1e-3, levels.getMax() - levels.getMin());
        pen.curve(
                Ink.TRACE,
                1,
                tile.trace.length,
                i -> box.getMinX() + box.getWidth() * i / tile.trace.length,
                i -> box.getMaxY() - 16 - (tile.trace[i] - levels.getMin()) * scale);
        if (tile.trace.length == 0) {
            strokes(pen, beat, box);
        }
        if (overturns) {
            String reference = "Reference: " + tile.card.reference();
            pen.bold(
                    Ink.ERROR,
                    pen.textWidth(reference) < 0.85 * box.getWidth() ? reference : "Reference: several",
                    box.getMinX() + 3,
                    box.getMaxY() - 7,
                    TextAlignment.LEFT);
        }
    }

    private static void strokes(Pen pen, FoundBeat beat, Rectangle2D box) {
        Comparison comparison = beat.findings().comparison();
        long half = Math.round(HALF_SECONDS * beat.record().rateHz());
        for (ComparedBeat near : comparison
                .beats()
                .subList(comparison.firstFrom(beat.sample() - half), comparison.firstFrom(beat.sample() + half))) {
            double x = box.getMinX() + box.getWidth() * (near.sample() - beat.sample() + half) / (2 * half);
            pen.vertical(Ink.TRACE, x, box.getMinY() + 2 * CAPTION, box.getMaxY() - 2 * CAPTION);
        }
    }
}
