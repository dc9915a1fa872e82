package org.beatbench.app.review.groups;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.Point2D;
import javafx.geometry.Rectangle2D;
import javafx.scene.canvas.Canvas;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.study.groups.BeatShapes;
import org.beatbench.signal.study.groups.Group;
import org.beatbench.signal.study.groups.Grouping;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/**
 * A card for each group, with some of its beats drawn over each other, the most typical one in bold and outliers in the
 * error colour.
 */
public final class GalleryView extends VBox {
    private static final int MEMBERS_DRAWN = 12;
    private static final int OUTLIERS_DRAWN = 2;
    private static final int LONGEST_PERCENT = 999;
    private static final double CAPTION = 15;

    private final Snapshots snapshots;
    private final Gallery gallery;
    private final Plot plot = new Plot(PlotAxis.hidden(), PlotAxis.hidden(), this::paint);

    /** The frame around the chosen card. It is a node, so that choosing a group does not repaint all cards. */
    private final Region frame = Controls.styled(new Region(), "lasso");

    private final ObjectProperty<Map<Group, GroupState>> states = new SimpleObjectProperty<>(Map.of());

    public GalleryView(Snapshots snapshots, Gallery gallery, Background background) {
        this.snapshots = snapshots;
        this.gallery = gallery;
        setId("groups");
        getStyleClass().add("panel");
        frame.setManaged(false);
        frame.setMouseTransparent(true);
        Background.Slot slot = background.slot();
        Follow.now(
                () -> {
                    slot.cancel();
                    states.set(Map.of());
                },
                snapshots.hiding());
        Follow.now(
                () -> gallery.sortedProperty()
                        .get()
                        .ifPresent(known -> snapshots
                                .opened()
                                .ifPresent(review -> slot.follow(
                                        "Reading the groups",
                                        progress -> known.groups().stream()
                                                .collect(Collectors.toMap(
                                                        group -> group, group -> GroupState.of(known, group, review))),
                                        states::set))),
                gallery.sortedProperty(),
                snapshots.open());
        plot.repaintOn(
                gallery.sortedProperty(),
                states,
                snapshots.hiding(),
                snapshots.open().map(open -> open.filter(ReviewedRecord::isBlind)));
        Canvas canvas = Controls.named("gallery", plot.getCanvas());
        canvas.setOnMouseClicked(event -> gallery.choose(indexAt(new Point2D(event.getX(), event.getY()))));
        plot.describe(at -> describe(indexAt(at)));
        Label words = Controls.named("group-words", Controls.growing(new Label()));
        Follow.now(
                () -> {
                    int index = gallery.chosenProperty().get();
                    words.setText(
                            index < 0
                                    ? "Click a group to list it. Cards span 600 ms; % is RR against usual, ! counts outliers."
                                    : describe(index));
                    Rectangle2D card = card(Math.max(0, index));
                    frame.setVisible(index >= 0);
                    frame.resizeRelocate(card.getMinX(), card.getMinY(), card.getWidth(), card.getHeight());
                },
                gallery.chosenProperty(),
                states,
                gallery.sortedProperty(),
                canvas.layoutBoundsProperty());
        HBox forChosen = Controls.row(
                Controls.named("split", Controls.flat(Controls.button("Split", gallery::split))),
                Controls.flat(Controls.button("Outliers", gallery::listOutliers)));
        forChosen.disableProperty().bind(gallery.chosenProperty().lessThan(0));
        getChildren()
                .addAll(
                        Controls.styled(
                                Controls.row(
                                        words,
                                        forChosen,
                                        Controls.explained(
                                                Controls.flat(
                                                        Controls.button("Like this beat", gallery::findLikeSelected)),
                                                "List the beats that resemble the selected one (L)")),
                                "tight"),
                        Controls.growing(new StackPane(plot, frame)));
    }

    private int count() {
        return gallery.sortedProperty()
                .get()
                .map(known -> known.groups().size())
                .orElse(0);
    }

    /** Returns a card's bounds, in a grid with as many rows as make the cards most nearly square. */
    private Rectangle2D card(int index) {
        Canvas canvas = plot.getCanvas();
        int count = Math.max(Grouping.USUAL_COUNT / 2, count());
        int rows =
                (int) Math.max(1, Math.round(Math.sqrt(count * canvas.getHeight() / Math.max(1, canvas.getWidth()))));
        int columns = (count + rows - 1) / rows;
        double width = Math.floor(canvas.getWidth() / columns);
        double height = Math.floor(canvas.getHeight() / rows);
        int row = index / columns;
        return new Rectangle2D(index % columns * width, row * height, Math.max(0, width - 3), Math.max(0, height - 3));
    }

    private int indexAt(Point2D at) {
        return IntStream.range(0, count())
                .filter(index -> card(index).contains(at))
                .findFirst()
                .orElse(-1);
    }

    private String describe(int index) {
        return gallery.sortedProperty()
                .get()
                .filter(known -> index >= 0 && index < known.groups().size())
                .map(known -> {
                    Group group = known.groups().get(index);
                    String types =
                            states.get().getOrDefault(group, GroupState.UNKNOWN).types();
                    return "Group " + (index + 1) + ": " + Decimal.counted(group.members().length, "beat") + ", "
                            + group.outliers().length + " outlying, RR " + interval(known, group) + " of usual."
                            + (label(known, group).isEmpty() ? "" : " Detector: " + label(known, group) + ".")
                            + (types.isEmpty() ? "" : " Reference: " + types + ".");
                })
                .orElse("");
    }

    private static String interval(Gallery.Sorting known, Group group) {
        long percent = Math.round(100 * known.shapes().relativeInterval(group.representative()));
        return percent > LONGEST_PERCENT ? ">" + LONGEST_PERCENT + "%" : percent + "%";
    }

    /** Returns the detector's label for a group; "" if it is hidden. */
    private String label(Gallery.Sorting known, Group group) {
        return snapshots.opened().stream()
                .map(review -> review.itemAt(known.sample(group.representative())))
                .map(Item::detector)
                .map(label -> label == BeatLabel.NO_BEAT ? "none" : label.symbol())
                .collect(Collectors.joining());
    }

    private void paint(Pen pen) {
        Gallery.Sorting known = gallery.sortedProperty().get().orElse(null);
        if (known == null) {
            pen.text(
                    Ink.MUTED,
                    "Groups of like beats appear here once a detector has run and they are formed.",
                    pen.width() / 2,
                    pen.height() / 2,
                    TextAlignment.CENTER);
            return;
        }
        // One scale for all cards, so that sizes can be compared.
        DoubleSummaryStatistics levels = known.groups().stream()
                .filter(group -> group.members().length > 2 || known.groups().size() < Grouping.USUAL_COUNT)
                .flatMapToDouble(group -> IntStream.range(0, BeatShapes.POINTS)
                        .mapToDouble(point -> known.shapes().value(0, group.representative(), point)))
                .summaryStatistics();
        IntStream.range(0, count())
                .forEach(index -> card(
                        pen,
                        known,
                        known.groups().get(index),
                        card(index),
                        Math.min(-0.3, levels.getMin()),
                        Math.max(0.3, levels.getMax())));
    }

    private void card(Pen pen, Gallery.Sorting known, Group group, Rectangle2D box, double low, double high) {
        pen.fill(Ink.PAPER, box.getMinX(), box.getMinY(), box.getWidth(), box.getHeight());
        pen.fill(Ink.SHADE, box.getMinX(), box.getMinY(), box.getWidth(), CAPTION);
        ObjIntConsumer<Ink> draw = (ink, beat) -> pen.curve(
                ink,
                ink == Ink.TRACE ? 1.4 : 0.8,
                BeatShapes.POINTS,
                point -> box.getMinX() + box.getWidth() * point / (BeatShapes.POINTS - 1),
                point -> box.getMaxY()
                        - 1
                        - (box.getHeight() - CAPTION - 3)
                                * Math.max(
                                        0, Math.min(1, (known.shapes().value(0, beat, point) - low) / (high - low))));
        int[] members = group.members();
        int drawn = Math.min(MEMBERS_DRAWN, members.length);
        Arrays.stream(group.outliers()).limit(OUTLIERS_DRAWN).forEach(beat -> draw.accept(Ink.ERROR_FILL, beat));
        IntStream.range(0, drawn)
                .forEach(i -> draw.accept(Ink.NORMAL, members[(int) ((long) i * members.length / drawn)]));
        draw.accept(Ink.TRACE, group.representative());
        String sign = states.get().getOrDefault(group, GroupState.UNKNOWN).sign();
        double line = box.getMinY() + CAPTION / 2;
        pen.bold(
                group.label() == BeatClass.N ? Ink.TEXT : Ink.ABNORMAL,
                label(known, group),
                box.getMinX() + 3,
                line,
                TextAlignment.LEFT);
        if (!sign.isEmpty()) {
            pen.badge(Ink.REVIEW, Ink.ON_ERROR, sign, box.getMinX() + box.getWidth() / 2, box.getMaxY() - 9);
        }
        pen.text(Ink.TEXT, Decimal.grouped(members.length), box.getMaxX() - 3, line, TextAlignment.RIGHT);
        pen.text(Ink.MUTED, interval(known, group), box.getMinX() + 2, box.getMinY() + CAPTION + 8, TextAlignment.LEFT);
        pen.text(
                Ink.ERROR,
                group.outliers().length == 0 ? "" : group.outliers().length + "!",
                box.getMaxX() - 2,
                box.getMinY() + CAPTION + 8,
                TextAlignment.RIGHT);
    }
}
