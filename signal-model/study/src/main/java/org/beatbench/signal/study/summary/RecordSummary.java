package org.beatbench.signal.study.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.quality.Screening;
import org.beatbench.signal.detect.quality.ScreeningWords;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.events.Pulse;
import org.beatbench.signal.events.RhythmEvent;
import org.beatbench.signal.events.Summary;
import org.beatbench.signal.events.SummaryWords;
import org.beatbench.signal.events.Survey;
import org.beatbench.signal.events.Variability;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.RecordClock;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.beatbench.signal.study.reviewed.Sides;

/**
 * What a record shows by the detector, by the reference and as reviewed. The reviewed labels are the detector's with
 * the answers applied or, where the chosen detector cannot run, the reference's.
 *
 * @param events those of all three sides and those that were answered, each once and the most serious first
 */
public record RecordSummary(
        ReviewedRecord review,
        Optional<Summary> detector,
        Optional<Summary> reference,
        Summary reviewed,
        List<ListedEvent> events) {
    private static final double FAST_RATE = 130;
    private static final double SLOW_RATE = 40;

    public static RecordSummary of(ReviewedRecord review) {
        Sides sides = review.sides();
        List<RhythmEvent> ofDetector = sides.detector().map(Summary::events).orElse(List.of());
        List<RhythmEvent> ofReference = sides.reference().map(Summary::events).orElse(List.of());
        Predicate<RhythmEvent> byDetector = has(ofDetector);
        Predicate<RhythmEvent> byReference = has(ofReference);
        EventStates states = new EventStates(review);
        List<ListedEvent> events = new ArrayList<>();
        sides.reviewed()
                .events()
                .forEach(event -> events.add(new ListedEvent(
                        event, byDetector.test(event), byReference.test(event), true, states.standing(event), "")));
        BiConsumer<List<RhythmEvent>, Function<RhythmEvent, ListedEvent.State>> list =
                (others, state) -> others.stream()
                        .filter(has(events.stream()
                                        .map(ListedEvent::rhythmEvent)
                                        .toList())
                                .negate())
                        .forEach(event -> events.add(new ListedEvent(
                                event,
                                byDetector.test(event),
                                byReference.test(event),
                                false,
                                state.apply(event),
                                states.instead(event))));
        List<RhythmEvent> answered = new ArrayList<>();
        review.answeredEvents().stream()
                .filter(event -> states.missing(event, false) != ListedEvent.State.OPEN
                        && answered.stream().noneMatch(event::isLike))
                .forEach(answered::add);
        // An event is listed as it was answered, and not as the pieces that a new classification leaves of it.
        list.accept(
                answered,
                event -> states.missing(event, sides.unreviewed().events().contains(event)));
        list.accept(sides.unreviewed().events(), event -> states.missing(event, true));
        list.accept(
                review.findings().detection().hasRun() ? ofReference : ofDetector,
                event -> states.missing(event, false));
        events.sort(Comparator.comparing(ListedEvent::rhythmEvent, RhythmEvent.MOST_SERIOUS_FIRST));
        return new RecordSummary(review, sides.detector(), sides.reference(), sides.reviewed(), List.copyOf(events));
    }

    public EcgRecord record() {
        return review.record();
    }

    public Survey survey() {
        return review.analysed().survey();
    }

    /**
     * Returns a test of whether an event overlaps one of these of its family. Neighbouring pauses touch, so only the
     * middle of a pause counts.
     */
    private static Predicate<RhythmEvent> has(List<RhythmEvent> events) {
        Map<EventKind, Periods> byKind = new EnumMap<>(EventKind.class);
        events.stream()
                .collect(Collectors.groupingBy(event -> event.kind().family()))
                .forEach((kind, own) -> byKind.put(
                        kind, Periods.of(own.stream().map(event -> new Periods.Period(event.from(), event.to())))));
        return event -> {
            long margin = event.kind() == EventKind.PAUSE ? (event.to() - event.from()) / 4 : 0;
            return byKind.getOrDefault(event.kind().family(), Periods.NONE)
                    .meets(event.from() + margin, event.to() - margin);
        };
    }

    public RecordClock clock() {
        return RecordClock.of(review.record());
    }

    /** Returns the summaries that exist, by their names: Detector, Reference and Reviewed. */
    public Map<String, Summary> sides() {
        Map<String, Summary> sides = new LinkedHashMap<>();
        detector.ifPresent(side -> sides.put("Detector", side));
        reference.ifPresent(side -> sides.put("Reference", side));
        sides.put("Reviewed", reviewed);
        return sides;
    }

    /** Returns the id of the detector that looked for AF, if that is not the chosen one; else "". */
    public String afBy() {
        return survey().rhythm()
                .filter(found -> !review.hasStretches())
                .map(found -> found.detection().detector().id())
                .orElse("");
    }

    /** Says who found an event: the detector, the reference, both or the answers. */
    public String source(ListedEvent event) {
        return event.source(
                event.rhythmEvent().kind() == EventKind.AF && !afBy().isEmpty() ? "AF detector" : "Detector",
                event.byDetector()
                        ? isMissingFromReference(event)
                        : detector.filter(side ->
                                        side.looksFor(event.rhythmEvent().kind())
                                                || review.findings().detection().hasRun())
                                .isPresent());
    }

    /** Says what the record shows and by whose labels, so that unreviewed labels never pass for reviewed ones. */
    public String headline() {
        String whose = review.findings().detection().hasRun()
                ? "By the detector"
                        + (afBy().isEmpty()
                                        || detector.filter(side -> !side.events(EventKind.AF)
                                                        .isEmpty())
                                                .isEmpty()
                                ? ""
                                : " and the AF detector")
                : "By the reference"
                        + (detector.isPresent() && review.reference().rhythms().isEmpty()
                                ? " and the AF detector"
                                : "");
        return whose
                + (review.answers().isEmpty()
                        ? ", not yet reviewed: "
                        : review.isConsensus() ? ", with the consensus applied: " : ", with the answers applied: ")
                + SummaryWords.headline(reviewed)
                + (mayHideAsystole() ? " A flat stretch may be asystole." : "");
    }

    /** Tells whether some of the time that counts as not readable is a flat line. */
    private boolean mayHideAsystole() {
        Periods flat = review.screening().flat().and(reviewed.side().episodes(EventKind.UNREADABLE));
        return flat.minus(reviewed.side().episodes(EventKind.ASYSTOLE)).total() > 0;
    }

    /**
     * Says what the headline leaves out: where the reference differs on serious events, and how many still lack a
     * review. It is "" if there is nothing to add.
     */
    public String caveat() {
        List<ListedEvent> serious = events.stream()
                .filter(event -> event.rhythmEvent().kind().isSerious())
                .toList();
        List<ListedEvent> open = serious.stream()
                .filter(event -> event.state() == ListedEvent.State.OPEN)
                .toList();
        String others = ListedEvent.byKind(open.stream().filter(event -> !event.counted()));
        String lacking =
                ListedEvent.byKind(open.stream().filter(event -> event.counted() && isMissingFromReference(event)));
        long doubted = serious.stream()
                .filter(event -> event.state() == ListedEvent.State.AMBIGUOUS)
                .count();

        return Stream.of(
                        others.isEmpty()
                                ? ""
                                : (review.findings().detection().hasRun() ? "The reference" : "The detector")
                                        + " also has: " + others + ".",
                        lacking.isEmpty() ? "" : "Not in the reference: " + lacking + ".",
                        review.conflictCaveat(),
                        unreadable(),
                        tachycardia(),
                        bradycardia(),
                        blindSpot(),
                        open.isEmpty()
                                ? ""
                                : "Serious events not yet reviewed: " + Decimal.grouped(open.size()) + " of "
                                        + Decimal.grouped(serious.size()) + ".",
                        doubted == 0 ? "" : "Serious events left as ambiguous: " + Decimal.grouped(doubted) + ".")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" "));
    }

    /** Returns the screening's reason for an event of fibrillation or unreadable time that it found. */
    public Optional<String> reason(RhythmEvent event) {
        return review.findings().detection().input().screening().flatMap(screening -> switch (event.kind()) {
            case VF -> screening.reason(screening.fibrillation(), event.from(), event.to());
            case UNREADABLE -> screening.reason(screening.unreadable(), event.from(), event.to());
            default -> Optional.empty();
        });
    }

    /**
     * Warns of a fast rate outside any serious event, since a tachycardia whose beats all pass for normal makes no run.
     */
    private String tachycardia() {
        return remark(reviewed.rates().highest(), rate -> rate >= FAST_RATE, "reaches");
    }

    private String bradycardia() {
        return remark(reviewed.rates().lowest(), rate -> rate < SLOW_RATE, "falls to");
    }

    /** A record that is too short for a rate over ten seconds is judged by its mean. */
    private String remark(Optional<Pulse.Reading> extreme, DoublePredicate notable, String verb) {
        Pulse.Reading reading = extreme.orElse(
                new Pulse.Reading(reviewed.rates().mean(), reviewed.side().length() / 2));
        double reach =
                extreme.isPresent() ? Pulse.WINDOW_SECONDS / 2 * reviewed.side().rateHz() : 0;
        boolean listed = reviewed.events().stream()
                .anyMatch(event -> event.kind().isSerious()
                        && event.from() - reach <= reading.sample()
                        && reading.sample() <= event.to() + reach);
        return listed || !notable.test(reading.rate())
                ? ""
                : "The rate " + verb + " " + Math.round(reading.rate()) + " /min at "
                        + clock().format(reading.sample() / reviewed.side().rateHz(), 0)
                        + ", outside any listed event; look at that rhythm.";
    }

    /** Returns the screening's warnings about the figures, or says that there was no screening. */
    private String unreadable() {
        Detection detection = review.findings().detection();
        if (detection.input().screening().isEmpty()) {
            return detection.hasRun() && detection.lead() >= 0
                    ? "Noise and ventricular fibrillation were not looked for by this detector, so beats in noise count too."
                    : "";
        }
        long lost = reviewed.pulse().unreadable().total();
        long length = reviewed.side().length();
        Screening screening = detection.input().screening().get();
        List<String> sentences = new ArrayList<>(screening.warnings());
        ScreeningWords.flatLine(detection.record(), screening).ifPresent(sentences::add);
        sentences.replaceAll(text -> Character.toUpperCase(text.charAt(0)) + text.substring(1) + ".");
        if (lost > ScreeningWords.NOTABLE_SHARE * length && lost < length) {
            sentences.add(ClockTime.length(lost / reviewed.side().rateHz()) + " of the signal ("
                    + Math.round(100.0 * lost / length) + "%) could not be read.");
        }
        return String.join(" ", sentences);
    }

    /** Says which beat types the reviewed labels cannot name, if that distorts the figures. */
    private String blindSpot() {
        Set<BeatLabel> known = reviewed.side().vocabulary();
        if (!known.contains(BeatLabel.VENTRICULAR)) {
            return "Ventricular and supraventricular beats were not assessed.";
        }
        long paced = reference.map(side -> side.count(BeatLabel.PACED::equals)).orElse(0L);
        if (known.contains(BeatLabel.PACED) || paced + reviewed.count(BeatLabel.PACED::equals) == 0) {
            return "";
        }
        return (paced > 0 ? "The reference has " + Decimal.grouped(paced) + " paced beats. " : "")
                + "This detector cannot name paced beats, and counts unanswered ones as other types.";
    }

    /** Whether the reference lacks an event although it looks for that kind. */
    private boolean isMissingFromReference(ListedEvent event) {
        return !event.byReference()
                && reference
                        .filter(side -> side.looksFor(event.rhythmEvent().kind()))
                        .isPresent();
    }

    /** Says how the summaries were made, for a line under their table. */
    public String method() {
        Detection detection = review.findings().detection();
        String af = survey().rhythm()
                .filter(found -> !review.hasStretches())
                .map(found -> "AF is assessed by the detector “"
                        + found.detection().detector().title()
                        + (survey().seen() ? "”, which has seen this patient in training. " : "”. "))
                .orElse("");
        return (detection.hasRun() ? "The detector is “" + detection.detector().title() + "”. " : "")
                + (detection.input().hints().isEmpty()
                        ? ""
                        : "It classified the record again from the answers on groups. ")
                + af + "Reviewed means the " + (detection.hasRun() ? "detector's" : "reference's")
                + " labels with the answers applied."
                + (reviewed.variability().intervals() > 0 && reviewed.count(BeatLabel.UNTYPED::equals) > 0
                        ? " " + Variability.RULE
                        : "")
                + (Double.isNaN(reviewed.variability().pnn50())
                        ? ""
                        : " pNN50 is the share of pairs of successive normal intervals that differ by over 50 ms.");
    }
}
