package org.beatbench.signal.study.reviewed;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.Lazy;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.detect.analysis.Stretch;
import org.beatbench.signal.detect.quality.Screening;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.events.FrozenHints;
import org.beatbench.signal.events.Labelling;
import org.beatbench.signal.events.RhythmEvent;
import org.beatbench.signal.events.Summary;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.strips.WholeStrip;
import org.beatbench.signal.study.Draw;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Readers;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.resolve.BeatRow;
import org.beatbench.signal.study.resolve.Place;
import org.beatbench.signal.study.resolve.Placement;
import org.beatbench.signal.study.resolve.Resolver;
import org.jspecify.annotations.Nullable;

/**
 * A record as one reader's review leaves it: a pure function of the analysed record, the log and the reader. It is
 * immutable, and each part is worked out when it is first needed, so that an answer costs little in a long record.
 *
 * <p>An answer means the same on both sides. Where there is none, the annotations and the detector's figures fall back
 * on the reference, and the summary on the detector.
 */
public final class ReviewedRecord {
    /** The type that training labels give a beat whose class is not known. */
    public static final AnnotationType UNKNOWN = AnnotationType.of("?");

    private final AnalysedRecord analysed;
    private final StudyLog log;
    private final String reader;
    private final boolean blind;
    private final BeatRow beatRow;
    private final Lazy<Placement> answers;
    private final Lazy<Optional<Draw>> draw;
    private final Lazy<Rejudged> rejudged;
    private final Lazy<ReviewedRhythms> rhythms;
    private final Sides sides;

    private ReviewedRecord(
            AnalysedRecord analysed,
            StudyLog log,
            String reader,
            boolean blind,
            BeatRow beatRow,
            @Nullable Sides earlier) {
        this.analysed = analysed;
        this.log = log;
        this.reader = reader;
        this.blind = blind;
        this.beatRow = beatRow;
        answers = new Lazy<>(() -> Resolver.resolve(
                blind ? log.about(analysed.identity(), reader::equals) : log.about(analysed.identity()),
                reader,
                beatRow));
        draw = new Lazy<>(() -> log.draw(analysed.identity()));
        rejudged = new Lazy<>(() -> isStrip() ? Rejudged.ofStrip(item(0)) : Rejudged.of(this, overlay(false)));
        rhythms = new Lazy<>(() -> ReviewedRhythms.of(Sides.base(analysed, answers(), blind), referenceRhythms()));
        sides = new Sides(analysed, answers, earlier);
    }

    /** Reviews a record as it is classified. That never runs the detector, so the caller applies the log's hints. */
    public static ReviewedRecord of(AnalysedRecord analysed, StudyLog log, String reader) {
        return new ReviewedRecord(analysed, log, reader, false, BeatRow.of(analysed), null);
    }

    /** As {@link #of}, but keeps what has not changed since this value, and returns this one if nothing has. */
    @SuppressWarnings("ReferenceEquality")
    public ReviewedRecord next(AnalysedRecord now, StudyLog newer, String who) {
        if (now.findings().comparison() != findings().comparison()) {
            return of(now, newer, who);
        }
        return now == analysed && !blind && who.equals(reader) && newer.isUnchanged(log, analysed.identity())
                ? this
                : new ReviewedRecord(now, newer, who, false, beatRow, now == analysed ? sides : null);
    }

    /** Returns the record for blind reading: with the reader's answers alone, and labels only where those are given. */
    public ReviewedRecord blind() {
        return new ReviewedRecord(analysed, log, reader, true, beatRow, sides);
    }

    /** Returns the record with beats for its items, without the detector's labels if those are of stretches. */
    public ReviewedRecord ofBeats() {
        return hasStretches()
                ? new ReviewedRecord(
                        AnalysedRecord.of(Detection.none(record()), reference()), log, reader, blind, beatRow, null)
                : this;
    }

    /** Returns the review of the beats within a strip, which may run the detector; for any other record, this one. */
    public ReviewedRecord inside() {
        return isStrip() ? of(analysed.inside(), log, reader) : this;
    }

    /** Whether the whole record is one item. */
    public boolean isStrip() {
        return analysed.isStrip();
    }

    /** Returns the word for one of its items. */
    public String noun() {
        return analysed.vocabulary().noun();
    }

    public AnalysedRecord analysed() {
        return analysed;
    }

    public Findings findings() {
        return analysed.findings();
    }

    public EcgRecord record() {
        return analysed.record();
    }

    public Reference reference() {
        return analysed.reference();
    }

    public String reader() {
        return reader;
    }

    public boolean isConsensus() {
        return Readers.isFinal(reader);
    }

    public boolean isBlind() {
        return blind;
    }

    public Optional<Draw> draw() {
        return draw.get();
    }

    /** Whether a blind sample is being read, in which not even an answer reveals a label. */
    public boolean isSealed() {
        return blind && draw().filter(Draw::blind).isPresent();
    }

    /** Returns the items of the sample in their order, as far as this analysis has them. */
    public Stream<Item> drawn() {
        return draw().stream()
                .flatMap(part -> part.places().stream())
                .map(this::sampleNear)
                .distinct()
                .map(this::itemAt)
                .filter(item -> item.found().isPresent() && item.opens());
    }

    public Placement answers() {
        return answers.get();
    }

    /** Returns the most samples that may lie between an answer and its beat. */
    public long reach() {
        return beatRow.reach();
    }

    /** Whether a reference or a detector says where its beats are. The answered ones alone give no rate or summary. */
    public boolean hasBeats() {
        return reference().hasBeats() || analysed.detection().hasRun();
    }

    /** Whether the items are stretches, and not beats. */
    public boolean hasStretches() {
        return analysed.vocabulary() == Vocabulary.RHYTHM;
    }

    /** Whether a detector has run, and there is a reference to see for its items. */
    public boolean isJudged() {
        return !blind
                && analysed.detection().hasRun()
                && (isStrip()
                        ? new WholeStrip(findings()).isLabelled()
                        : hasStretches()
                                ? !reference().rhythms().isEmpty()
                                : reference().hasBeats());
    }

    /** Returns the item of the beat with this index in the findings. */
    public Item item(int index) {
        long sample = findings().beats().get(index).sample();
        return isStrip()
                ? new StripItem(this)
                : hasStretches() ? new StretchItem(this, index, sample) : new BeatItem(this, index, sample);
    }

    /** Returns the item at a sample, which need not be that of a beat. */
    public Item itemAt(long sample) {
        if (isStrip()) {
            return item(0);
        }
        int count = findings().beats().size();
        int next = findings().comparison().firstFrom(sample);
        if (next < count && findings().beats().get(next).sample() == sample) {
            return item(next);
        }
        return hasStretches() && count > 0
                ? new StretchItem(this, Math.min(next, count - 1), sample)
                : new BeatItem(this, -1, sample);
    }

    /** Returns the sample of the item that a side's beat belongs to: the nearest within reach, or else its own. */
    public long sampleNear(long sample) {
        return items(sample - reach(), sample + reach())
                .map(Item::sample)
                .min(Comparator.comparingLong(near -> Math.abs(near - sample)))
                .orElse(sample);
    }

    /** Returns the item of each beat, in time order and as far as the detector has come. */
    public Stream<Item> items() {
        return IntStream.range(0, analysed.beatsCovered()).mapToObj(this::item);
    }

    public Stream<Item> items(long first, long last) {
        return IntStream.range(
                        findings().comparison().firstFrom(first),
                        findings().comparison().firstFrom(last + 1))
                .mapToObj(this::item);
    }

    /** Whether no beat of the findings stands for a place, as for one that a reviewer added. */
    public boolean standsAlone(Place place) {
        int nearest = findings().comparison().nearest(place.sample());
        return nearest < 0 || !item(nearest).place().equals(Optional.of(place));
    }

    /** Counts the verdicts on its items that name no label. */
    public long unsettled() {
        return hasStretches()
                ? 0
                : answers()
                        .unusual()
                        .filter(place -> place.answer()
                                .filter(answer -> !answer.isSettled())
                                .isPresent())
                        .count();
    }

    /** Counts the items that are errors of one kind, before or after the review. */
    public long errors(Outcome kind, boolean reviewed) {
        Findings judged = reviewed ? rejudged().findings() : findings();
        return judged.beats().stream()
                .filter(beat -> judged.outcome(beat) == kind && (!hasStretches() || Stretch.opensSuspect(judged, beat)))
                .count();
    }

    private Overlay overlay(boolean detected) {
        return new Overlay(
                analysed, answers(), detected ? analysed.byDetector() : analysed.byReference(), detected, blind);
    }

    /** Returns the beats of the reviewed annotations in a range. One that was moved there from outside is missing. */
    public List<ReviewedBeat> beats(long first, long last) {
        return paper().beats(first, last);
    }

    /** Blind reading has the detector's beats, which give nothing of the reference away. */
    private Overlay paper() {
        return overlay(!reference().hasBeats() || (blind && analysed.detection().hasRun()));
    }

    /** Works out what all those beats add up to. */
    public Summary summariseBeats() {
        return ReviewedLabelling.summary(paper());
    }

    /** Returns the RR intervals between those beats that can be trusted. */
    public Stream<Periods.Period> intervals(long first, long last) {
        List<ReviewedBeat> beats = beats(first, last).stream()
                .filter(beat -> beat.isBeat() || beat.isDoubted())
                .toList();
        return IntStream.range(1, beats.size())
                .filter(beat -> hasBeats() && isInterval(beats.get(beat - 1), beats.get(beat)))
                .mapToObj(beat -> new Periods.Period(
                        beats.get(beat - 1).sample(), beats.get(beat).sample()));
    }

    private boolean isInterval(ReviewedBeat one, ReviewedBeat next) {
        Labelling side = paper().side();
        return !one.isDoubted()
                && !next.isDoubted()
                && Stream.of(
                                side.episodes(EventKind.UNREADABLE),
                                side.episodes(EventKind.VF),
                                side.marked().doubted(),
                                answers().periods(span -> span.isDoubtful() || span.isBeatless()))
                        .noneMatch(periods -> periods.meets(one.sample(), next.sample()));
    }

    /** Returns the reference's marks in a range. */
    public List<Annotation> referenceMarks(long first, long last) {
        List<Annotation> all = reference().marks().all();
        return all
                .subList(
                        Sorted.firstFrom(all, Annotation::sample, (double) first),
                        Sorted.firstFrom(all, Annotation::sample, last + 1.0))
                .stream()
                .filter(mark -> !new BeatItem(this, -1, mark.sample()).isHidden())
                .toList();
    }

    public List<Rhythm> referenceRhythms() {
        return blind ? List.of() : reference().rhythms();
    }

    public ReviewedRhythms rhythms() {
        return rhythms.get();
    }

    public Screening screening() {
        Screening found = analysed.detection()
                .input()
                .screening()
                .filter(any -> !isSealed())
                .orElse(Screening.CLEAR);
        return blind
                ? new Screening(
                        found.unreadable(),
                        Periods.NONE,
                        found.poor(),
                        found.flat(),
                        found.detours(),
                        found.reasons(),
                        List.of())
                : found;
    }

    /** Returns the reviewed annotations: the reference's marks or, if it has no beats, the detector's. */
    public List<Annotation> marks() {
        return new ReviewedMarks(overlay(!reference().hasBeats())).all();
    }

    /** Returns the reviewed labels to train on. A beat has the type {@code ?} if its class is in doubt, or comes from
     * neither an answer nor the annotator {@code atr}. */
    public Reference forTraining() {
        return new ReviewedMarks(overlay(!reference().hasBeats())).forTraining();
    }

    /**
     * Returns what a new classification freezes: the answers on groups, if they are to be heeded, and the answered
     * queue.
     */
    public FrozenHints freeze(boolean heeding) {
        return (heeding ? answers().hints() : FrozenHints.NONE)
                .keeping(items().filter(item -> item.isQueued() && item.isAnswered())
                        .mapToLong(Item::sample));
    }

    /** Returns the findings judged again; meaningful only if the record {@link #isJudged}. */
    public Rejudged rejudged() {
        return rejudged.get();
    }

    public Sides sides() {
        return sides;
    }

    /**
     * Returns a sentence on the open conflicts, which whatever is written of the record must carry; "" if there are
     * none.
     */
    public String conflictCaveat() {
        return ItemWords.conflicts(answers().conflicts(), reader);
    }

    /** Returns the entries of a kind that is kept aside; in blind reading, only the reader's. */
    public Stream<Entry> aside(Target.Kind kind) {
        return log.aside(analysed.identity(), kind)
                .filter(entry -> !blind || entry.reviewer().equals(reader));
    }

    /** Returns the events as they were when someone answered them. */
    public List<RhythmEvent> answeredEvents() {
        return log.answeredEvents(analysed.identity());
    }
}
