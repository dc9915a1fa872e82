package org.beatbench.app.paper.sheet;

import java.nio.file.Path;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.layout.StackPane;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.study.groups.BeatShapes;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** The sheet's beats over each other, in two leads. A dragged box leaves out those that pass through it. */
final class SuperimposedView extends StackPane {
    private final ContactSheet sheet;
    private final Notices notices;
    private final Background.Slot reading;
    private final Background.Slot picking;
    private final List<PlotAxis> levels = List.of(PlotAxis.of(""), PlotAxis.of(""));
    private final ObjectProperty<List<Superimposition.Curves>> drawn = new SimpleObjectProperty<>(List.of());
    private final List<Plot> plots;
    private List<Spot> spots = List.of();
    private Superimposition beats = new Superimposition(List.of(), Map.of());

    SuperimposedView(ContactSheet sheet, Background background, Notices notices) {
        this.sheet = sheet;
        this.notices = notices;
        reading = background.slot();
        picking = background.slot();
        plots = List.of(plot(0), plot(1));
        getChildren().add(Controls.evenly(plots.toArray(Node[]::new)));
        setMinSize(0, 0);
    }

    private Plot plot(int lead) {
        Plot plot = new Plot(
                        PlotAxis.of("Time from the beat (ms)")
                                .range(Superimposition.FIRST_MS, milliseconds(Superimposition.POINTS - 1)),
                        levels.get(lead),
                        pen -> paint(pen, lead))
                .repaintOn(drawn);
        plot.getCanvas().setId("superimposed-" + lead);
        plot.onBox(box -> {
            Superimposition asked = beats;
            picking.runAwaited("Picking the beats", progress -> asked.through(lead, box, progress), strays -> {
                sheet.leaveOut(strays);
                notices.remark(
                        strays.isEmpty()
                                ? "No beat passes through that box."
                                : "Left out " + Decimal.counted(strays.size(), "beat")
                                        + ". Shift+Enter shows them as cards.");
            });
        });
        return plot;
    }

    private static double milliseconds(int point) {
        return Superimposition.FIRST_MS + point * Superimposition.STEP_MS;
    }

    /** Follows the sheet, and reads the beats again if it has others. */
    void update() {
        if (!sheet.spots().equals(spots)) {
            spots = sheet.spots();
            Map<Path, ReviewedRecord> records = new LinkedHashMap<>();
            spots.forEach(spot -> records.computeIfAbsent(
                    spot.record(), path -> sheet.card(spot).map(Card::review).orElse(null)));
            Superimposition next = new Superimposition(
                    spots,
                    records.entrySet().stream()
                            .collect(Collectors.toMap(Map.Entry::getKey, record -> Clip.signals(record.getValue()))));
            beats = next;
            picking.cancel();
            drawn.set(List.of());
            reading.run("Superimposing the beats", next::drawn, read -> {
                IntStream.range(0, levels.size()).forEach(lead -> scale(lead, read, records.values()));
                drawn.set(read);
            });
        }
        plots.forEach(Plot::repaint);
    }

    private void scale(int lead, List<Superimposition.Curves> read, Collection<ReviewedRecord> records) {
        DoubleSummaryStatistics values = read.stream()
                .flatMap(beat -> beat.leads().stream().skip(lead).limit(1))
                .flatMapToDouble(curve -> IntStream.range(0, curve.length).mapToDouble(i -> curve[i]))
                .filter(Double::isFinite)
                .summaryStatistics();
        List<String> names = records.stream()
                .filter(review -> review.findings().detection().lead() >= 0)
                .flatMap(review -> BeatShapes.leadsOf(review.findings().detection()).stream()
                        .skip(lead)
                        .limit(1)
                        .map(review.record().leads()::get))
                .map(one -> one.name() + " (" + one.shownUnit() + ")")
                .distinct()
                .toList();
        levels.get(lead)
                .range(Math.min(-0.5, values.getMin()) - 0.05, Math.max(0.5, values.getMax()) + 0.05)
                .setName(
                        names.size() == 1
                                ? names.get(0)
                                : names.isEmpty() ? "No lead" : lead == 0 ? "The analysed leads" : "The second leads");
    }

    /** Says how many of the beats are drawn, if not all are. */
    String caveat() {
        return spots.size() > Superimposition.MOST_DRAWN
                ? " Drawn are " + Superimposition.MOST_DRAWN + ", the most unusual among them; the box takes all."
                : "";
    }

    private void paint(Pen pen, int lead) {
        Set<Spot> out = Set.copyOf(sheet.leftOut());
        for (boolean stray : List.of(false, true)) {
            drawn.get().stream()
                    .filter(beat -> lead < beat.leads().size() && out.contains(beat.spot()) == stray)
                    .map(beat -> beat.leads().get(lead))
                    .forEach(curve -> {
                        if (stray) {
                            pen.dashedCurve(
                                    Ink.ERROR, 1, curve.length, i -> pen.x(milliseconds(i)), i -> pen.y(curve[i]));
                        } else {
                            pen.curve(Ink.TRACE, 0.4, curve.length, i -> pen.x(milliseconds(i)), i -> pen.y(curve[i]));
                        }
                    });
        }
    }
}
