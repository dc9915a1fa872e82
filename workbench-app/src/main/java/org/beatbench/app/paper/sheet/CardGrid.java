package org.beatbench.app.paper.sheet;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.geometry.Rectangle2D;
import javafx.scene.layout.StackPane;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.RecordClock;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedBeat;

/** Paints one page of cards in rows, and reads their signals in the background. */
public final class CardGrid extends StackPane {
    public static final String LEGEND = "A line marks each second, and ✗ the detector's label where it differs.";

    private static final double GAP = 4;
    private static final double CAPTION = 16;
    private static final double LABELS = 12;
    private static final double MARKED_SECONDS = 0.16;

    /** A card with its state. {@code out} is whether an answer would leave it out. */
    public record Tile(Card card, boolean out, boolean cursor) {}

    private record Place(Detection detection, long from, long to) {
        Place(Card card) {
            this(card.review().findings().detection(), card.from(), card.to());
        }
    }

    private final Background.Slot slot;
    private final Plot plot = new Plot(PlotAxis.hidden(), PlotAxis.hidden(), this::paint);
    private List<Tile> tiles = List.of();
    private Map<Place, Clip> clips = Map.of();
    private Set<Place> asked = Set.of();
    private int columns = 1;
    private int rows = 1;
    private boolean named;

    public CardGrid(Background background) {
        slot = background.slot();
        getChildren().add(plot);
        setMinSize(0, 0);
    }

    /** Shows a page. With {@code named}, each card names its record. */
    public void show(List<Tile> page, int columns, int rows, boolean named) {
        tiles = page;
        this.columns = columns;
        this.rows = rows;
        this.named = named;
        Set<Place> wanted = page.stream().map(tile -> new Place(tile.card)).collect(Collectors.toSet());
        if (!wanted.equals(asked)) {
            asked = wanted;
            slot.run(
                    "Reading the cards",
                    progress -> page.stream()
                            .map(Tile::card)
                            .collect(Collectors.toMap(
                                    Place::new,
                                    card -> Clip.read(card.review(), card.from(), card.to()),
                                    (one, same) -> one)),
                    read -> {
                        clips = read;
                        plot.repaint();
                    });
        }
        plot.repaint();
    }

    /** Returns the index of the card at a point, which may lie past the last. */
    int indexAt(double x, double y) {
        int row = (int) (y * rows / getHeight());
        return row * columns + Math.min(columns - 1, (int) (x * columns / getWidth()));
    }

    private void paint(Pen pen) {
        double width = Math.floor(pen.width() / columns);
        double height = Math.floor(pen.height() / rows);
        for (int index = 0; index < tiles.size() && height > CAPTION + LABELS + GAP && width > GAP; index++) {
            int row = index / columns;
            paint(
                    pen,
                    tiles.get(index),
                    new Rectangle2D(
                            index % columns * width + GAP / 2, row * height + GAP / 2, width - GAP, height - GAP));
        }
    }

    private void paint(Pen pen, Tile tile, Rectangle2D box) {
        Card card = tile.card;
        if (tile.cursor) {
            pen.fill(Ink.ACCENT, box.getMinX() - 2, box.getMinY() - 2, box.getWidth() + 4, box.getHeight() + 4);
        }
        pen.fill(Ink.PAPER, box.getMinX(), box.getMinY(), box.getWidth(), box.getHeight());
        Clip clip = clips.get(new Place(card));
        if (clip != null && card.review().isStrip()) {
            Rectangle2D below =
                    new Rectangle2D(box.getMinX(), box.getMinY() + CAPTION, box.getWidth(), box.getHeight() - CAPTION);
            clip.grid(pen, card.review().record().rateHz(), below);
            clip.paint(pen, card.review(), clip.leads().size(), below);
        } else if (clip != null) {
            signal(
                    pen,
                    card,
                    clip,
                    new Rectangle2D(
                            box.getMinX(),
                            box.getMinY() + CAPTION + LABELS,
                            box.getWidth(),
                            box.getHeight() - CAPTION - LABELS));
        }
        if (tile.out) {
            pen.tint(Ink.BACKGROUND, 0.6, box.getMinX(), box.getMinY(), box.getWidth(), box.getHeight());
        }
        pen.fill(Ink.SHADE, box.getMinX(), box.getMinY(), box.getWidth(), CAPTION);
        EcgRecord record = card.review().record();
        String place = card.review().isStrip()
                ? record.name() + "  "
                : (named ? record.name() + " " : "")
                        + RecordClock.of(record)
                                .format(
                                        card.from() / record.rateHz(),
                                        card.isBeat() || card.review().hasStretches() ? 1 : 0)
                        + "  ";
        double left = box.getMinX() + 3 + pen.textWidth(place);
        pen.text(
                Ink.MUTED,
                pen.fitted(place, box.getWidth() - 3),
                box.getMinX() + 3,
                box.getMinY() + CAPTION / 2,
                TextAlignment.LEFT);
        pen.text(
                card.warning() ? Ink.ERROR : Ink.TEXT,
                pen.fitted(card.words(), box.getMaxX() - left),
                left,
                box.getMinY() + CAPTION / 2,
                TextAlignment.LEFT);

        if (!card.sign().isEmpty()) {
            String sign = pen.fitted(card.sign(), 0.6 * box.getWidth());
            pen.badge(
                    Ink.REVIEW, Ink.ON_ERROR, sign, box.getMaxX() - 6 - 0.55 * pen.textWidth(sign), box.getMaxY() - 10);
        }
        if (tile.out && !card.answered()) {
            pen.badge(
                    Ink.TEXT,
                    Ink.BACKGROUND,
                    "Left out",
                    box.getMinX() + 6 + 0.55 * pen.textWidth("Left out"),
                    box.getMaxY() - 10);
        }
    }

    private static void signal(Pen pen, Card card, Clip clip, Rectangle2D box) {
        double rateHz = card.review().record().rateHz();
        long margin = Math.round(MARKED_SECONDS * rateHz);
        double left = clip.x(Math.max(clip.from(), card.from() - margin), box);
        pen.fill(
                Ink.SELECTION,
                left,
                box.getMinY() - LABELS,
                clip.x(Math.min(clip.to(), card.to() + margin), box) - left,
                box.getHeight() + LABELS);
        clip.grid(pen, rateHz, box);
        clip.paint(pen, card.review(), 2, box);
        for (ReviewedBeat beat : card.review().beats(clip.from(), clip.to())) {
            double x = clip.x(beat.sample(), box);
            if (beat.isBeat() && x > box.getMinX() + 4 && x < box.getMaxX() - 4) {
                pen.text(
                        beat.label().isAbnormal() ? Ink.ABNORMAL : Ink.MUTED,
                        beat.label() == BeatLabel.ABNORMAL ? "!" : beat.label().symbol(),
                        x,
                        box.getMinY() - LABELS / 2,
                        TextAlignment.CENTER);
            }
        }
        double free = box.getMinX();
        for (Item item : card.review()
                .items(clip.from() + margin, clip.to() - 2 * margin)
                .toList()) {
            if (item.outcome().isError() && !card.review().hasStretches()) {
                String text = (item.detector() == BeatLabel.NO_BEAT
                                ? ""
                                : item.detector() == BeatLabel.ABNORMAL
                                        ? "!"
                                        : item.detector().symbol())
                        + "✗";
                double x = Math.max(free, clip.x(item.sample(), box) + 3);
                pen.bold(Ink.ERROR, text, x, box.getMinY() + LABELS / 2 - 1, TextAlignment.LEFT);
                free = x + pen.textWidth(text) + 3;
            }
        }
    }
}
