package org.beatbench.signal.study.changes;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.events.RhythmEvent;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.resolve.LoggedAnswer;
import org.beatbench.signal.study.resolve.Place;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.beatbench.signal.study.summary.ListedEvent;

/** Turns a key press on an event into answers on its beats or its span, which are all that a study stores. */
public final class EventChanges {
    /** The changes of one key press, and a phrase that describes them. */
    public record Plan(List<Change> changes, String words) {}

    private final ReviewedRecord review;
    private final RhythmEvent event;
    private final boolean byReference;
    private final ItemChanges itemChanges;
    private final EventBeats beats;

    public EventChanges(ReviewedRecord shown, ListedEvent listed, Instant time) {
        review = shown.ofBeats();
        event = listed.rhythmEvent();
        byReference = listed.byReference();
        itemChanges =
                new ItemChanges(review, time, event.members().isEmpty() ? Origin.Given.SINGLY : Origin.Given.GROUP);
        beats = new EventBeats(review, event);
    }

    /** Returns a plan's changes, and the one that keeps the event listed whatever becomes of it. */
    public List<Change> changes(Plan plan) {
        return Stream.concat(
                        plan.changes.stream(),
                        Stream.of(Change.listing(review.analysed().identity(), event)))
                .toList();
    }

    public Plan confirm() {
        if (event.kind() == EventKind.UNREADABLE) {
            return span(Target.Kind.NOISE, "", "noise");
        }
        if (event.kind() == EventKind.PAUSE) {
            return onBeats(
                    LongStream.concat(beats.inside().mapToLong(Item::sample), beats.emptyPlace().stream())
                            .boxed()
                            .toList(),
                    sample -> Choice.NO_BEAT,
                    "no beat in the pause");
        }
        if (event.members().isEmpty()) {
            return rhythm(referenceRhythm()
                    .filter(name -> isOwnRhythm(name) && event.kind() != EventKind.AF)
                    .orElse(event.kind().rhythm().orElseThrow()));
        }
        if (beats.isInReference()) {
            return asReference();
        }
        BeatLabel label = event.kind().label().orElseThrow();
        return label == BeatLabel.ABNORMAL
                ? onBeats(
                        beats.members(),
                        sample -> new Choice.Plain(Answer.Kind.ABNORMAL, "Q"),
                        count() + " as abnormal")
                : relabel(label.beatClass().orElseThrow().name());
    }

    /**
     * Rejects the event. Where the reference says what is there instead, that is stored. Else beats become normal, an
     * episode sinus rhythm, and a pause noise.
     */
    public Plan reject() {
        if (event.kind() == EventKind.UNREADABLE) {
            Plan own = takeBack();
            if (own.changes.isEmpty()) {
                throw new Refusal(
                        "No beats were found here, and no answer can change that. If it is fibrillation or asystole, mark that rhythm in Review.");
            }
            return new Plan(own.changes, "no noise here");
        }
        if (event.kind() == EventKind.PAUSE) {
            List<Long> known = beats.inside()
                    .filter(beat -> beat.mark().isPresent())
                    .map(Item::sample)
                    .toList();
            List<Long> found = beats.inside().map(Item::sample).toList();
            if (found.isEmpty()) {
                return span(Target.Kind.NOISE, "", "the pause as noise");
            }
            return known.isEmpty()
                    ? onBeats(
                            found,
                            sample -> new Choice.Plain(Answer.Kind.PRESENT, ""),
                            "the detector's beats in the pause")
                    : onBeats(known, this::reference, "the reference's beats in the pause");
        }
        if (event.members().isEmpty()) {
            Plan other =
                    rhythm(referenceRhythm().filter(name -> !isOwnRhythm(name)).orElse(Rhythm.SINUS));
            boolean unsought = event.kind() == EventKind.VF
                    && review.findings().detection().lost().meets(event.from(), event.to());
            return unsought ? new Plan(other.changes, other.words + "; its time then counts as not readable") : other;
        }
        if (!review.reference().annotator().equals("atr")) {
            return relabel("N");
        }
        if (!byReference && !beats.isInReference()) {
            return asReference();
        }
        boolean mixed = !beats.members().stream().allMatch(beats::isOfKind);
        return onBeats(
                beats.members(),
                sample -> beats.isOfKind(sample) ? Choice.beat("N") : reference(sample),
                count() + " as normal" + (mixed ? ", or as the reference has them where it differs" : ""));
    }

    /** Says what the event is instead: a beat type, noise or ambiguous. */
    public Plan give(Choice.Plain choice) {
        if (choice.kind() == Answer.Kind.ARTEFACT) {
            // Its beats are answered too, so that the queue does not ask about them again.
            return new Plan(
                    Stream.concat(
                                    span(Target.Kind.NOISE, "", "").changes.stream(),
                                    beats.members().stream()
                                            .flatMap(sample -> itemChanges.changes(choice, sample).stream()))
                            .toList(),
                    "noise");
        }
        if (choice.kind() == Answer.Kind.AMBIGUOUS) {
            return event.members().isEmpty()
                    ? span(Target.Kind.AMBIGUOUS, "", "ambiguous")
                    : onBeats(beats.members(), sample -> choice, count() + " as ambiguous");
        }
        if (event.kind() == EventKind.PAUSE) {
            throw new Refusal("A pause has no beats to give a type. Press Y to confirm it, or N to reject it.");
        }
        return event.members().isEmpty() ? rhythm(SpanChanges.rhythmOf(choice).orElseThrow()) : relabel(choice.label());
    }

    /** Says that the event is AF or atrial flutter. Beats that were taken for ectopic are then conducted ones. */
    public Plan irregular(String name) {
        Plan span = rhythm(name);
        if (event.kind()
                .label()
                .filter(label -> label != BeatLabel.SUPRAVENTRICULAR)
                .isEmpty()) {
            return span;
        }
        Plan conducted = onBeats(beats.members(), sample -> Choice.beat("N"), "");
        return new Plan(
                Stream.concat(
                                conducted.changes.stream(),
                                span.changes.stream()
                                        .filter(change -> change.target().isSpan()))
                        .toList(),
                span.words);
    }

    /**
     * Takes back the reader's answers on the event's beats, those given together with them, and the reader's spans that
     * cover exactly this event.
     */
    public Plan takeBack() {
        return new Plan(
                Stream.concat(
                                beats.answeredPlaces().stream()
                                        .flatMap(sample -> itemChanges.takeBack(sample).stream()),
                                removingSpans())
                        .toList(),
                "");
    }

    /**
     * Returns the changes that remove the reader's spans on this event. An episode's rhythm may be stored in pieces,
     * and so may the flutter within a pattern.
     */
    private Stream<Change> removingSpans() {
        return review.answers().spans().stream()
                .filter(span -> span.said().reviewer().equals(review.reader()))
                .filter(span -> {
                    Target target = span.said().entry().target();
                    boolean piece = event.members().isEmpty()
                            ? event.kind().rhythm().isPresent()
                            : span.episode() == EventKind.VF
                                    && span.answer().origin().given() == Origin.Given.GROUP;
                    return isJustThis(target)
                            || (piece
                                    && target.kind() == Target.Kind.RHYTHM
                                    && target.sample() >= bounds().from()
                                    && target.end() <= bounds().to());
                })
                .map(span -> span.said().entry().target())
                .distinct()
                .map(target -> new Change(target, review.analysed().identity(), old -> old.withAnswer(null)));
    }

    private boolean isJustThis(Target span) {
        return Math.abs(span.sample() - bounds().from()) <= review.reach()
                && Math.abs(span.end() - bounds().to()) <= review.reach();
    }

    /**
     * Returns the extent of a span for this event. It includes a pattern's first and last beat, but neither of those
     * around a pause.
     */
    private Periods.Period bounds() {
        long margin = event.kind() == EventKind.PAUSE
                ? -review.reach()
                : event.members().isEmpty() ? 0 : review.reach();
        return new Periods.Period(Math.max(0, event.from() - margin), event.to() + margin);
    }

    private Optional<String> referenceRhythm() {
        return Rhythm.at(review.reference().rhythms(), (event.from() + event.to()) / 2)
                .map(rhythm -> rhythm.text().trim())
                .filter(name -> name.startsWith("("));
    }

    private boolean isOwnRhythm(String name) {
        return EventKind.ofRhythm(name).equals(Optional.of(event.kind()));
    }

    /** Gives the event a rhythm, except in the spans of noise and doubt that lie within it. */
    private Plan rhythm(String name) {
        Periods doubts = review.answers()
                .periods(span ->
                        span.isDoubtful() && !isJustThis(span.said().entry().target()));
        Periods whole = new Periods(List.of(bounds()));
        return spans(
                whole.minus(doubts).all().isEmpty() ? whole : whole.minus(doubts),
                Target.Kind.RHYTHM,
                name,
                new Rhythm(0, 0, name).title().toLowerCase(Locale.ROOT));
    }

    private Plan span(Target.Kind kind, String label, String words) {
        return spans(new Periods(List.of(bounds())), kind, label, words);
    }

    private Plan spans(Periods periods, Target.Kind kind, String label, String words) {
        SpanChanges spans = new ItemChanges(review, itemChanges.time(), Origin.Given.SINGLY).spans();
        return new Plan(
                Stream.concat(
                                takeBack().changes.stream(),
                                periods.all().stream()
                                        .map(period -> spans.span(kind, label, period.from(), period.to())))
                        .toList(),
                words);
    }

    /**
     * Gives the event's beats a type. A finer type of the same class, such as A for S, stays: the reviewer's own, or
     * else the reference's.
     */
    private Plan relabel(String symbol) {
        BeatLabel label = BeatLabel.of(AnnotationType.of(symbol));
        return onBeats(
                beats.members(),
                sample -> Choice.beat(Stream.concat(
                                review.itemAt(sample).place().flatMap(Place::answer).flatMap(Answer::type).stream(),
                                beats.markAt(sample).map(Annotation::type).stream())
                        .filter(type -> BeatLabel.of(type) == label)
                        .map(AnnotationType::symbol)
                        .findFirst()
                        .orElse(symbol)),
                count() + " as " + label.word());
    }

    /**
     * Gives the reference's labels to the event's beats, and to those between them on which the detector differs. Where
     * the reference has flutter, that is marked instead.
     */
    private Plan asReference() {
        List<Long> own = beats.members();
        Set<Long> replaced = beats.answeredPlaces();
        List<Long> samples = Stream.concat(
                        own.stream(),
                        beats.within()
                                .filter(item -> item.detector() != BeatLabel.UNKNOWN
                                        && (item.outcome().isError()
                                                || item.outcome() == Outcome.NOT_JUDGED
                                                || item.isFlagged()))
                                .filter(item -> replaced.contains(item.sample())
                                        || item.place()
                                                .flatMap(Place::answer)
                                                .filter(Answer::saysWhatItIs)
                                                .isEmpty())
                                .map(Item::sample))
                .distinct()
                .toList();
        Periods flutter = review.analysed().byReference().episodes(EventKind.VF).and(new Periods(List.of(bounds())));

        String labels = own.stream()
                .map(sample -> flutter.contains(sample)
                        ? "flutter"
                        : itemChanges
                                .answer(reference(sample), sample)
                                .meaning()
                                .word())
                .distinct()
                .collect(Collectors.joining(", "));
        Plan plan = onBeats(
                samples.stream().filter(sample -> !flutter.contains(sample)).toList(),
                this::reference,
                "the reference's labels (" + labels + ")");
        return new Plan(
                Stream.concat(
                                plan.changes.stream(),
                                flutter.all().stream()
                                        .map(period -> itemChanges
                                                .spans()
                                                .span(Target.Kind.RHYTHM, "(VFL", period.from(), period.to())))
                        .toList(),
                plan.words);
    }

    private Plan onBeats(List<Long> samples, Function<Long, Choice> choice, String words) {
        List<Change> changes = new ArrayList<>(takeBack().changes);
        int overturned = 0;
        int replaced = 0;
        for (long sample : samples) {
            Answer answer = itemChanges.answer(choice.apply(sample), sample);
            if (review.answers().overrules(sample, answer)) {
                throw new Refusal(
                        "A marked rhythm sets the class of these beats. Change that, or answer them singly in Review (F6).");
            }
            String known = review.itemAt(sample).referenceLabel();
            overturned +=
                    !known.isEmpty() && answer.kind() != Answer.Kind.AMBIGUOUS && !answer.agreesWith(known) ? 1 : 0;
            replaced += review.itemAt(sample)
                            .place()
                            .flatMap(place -> place.of(review.reader()))
                            .map(LoggedAnswer::answer)
                            .filter(own ->
                                    own.origin().given() == Origin.Given.SINGLY && own.meaning() != answer.meaning())
                            .isPresent()
                    ? 1
                    : 0;
            changes.add(itemChanges.beat(answer, sample));
        }
        return new Plan(
                changes,
                words
                        + (overturned == 0
                                ? ""
                                : ", overturning " + Decimal.grouped(overturned) + " of the reference's labels")
                        + (replaced == 0
                                ? ""
                                : ", in the place of " + Decimal.grouped(replaced) + " of your single answers"));
    }

    private String count() {
        return Decimal.grouped(event.members().size()) + " beats";
    }

    /** Returns the reference's label as a choice, or normal where it says nothing. */
    private Choice reference(long sample) {
        return review.itemAt(sample).referenceLabel().isEmpty() ? Choice.beat("N") : Choice.Side.REFERENCE;
    }
}
