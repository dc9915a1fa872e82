package org.beatbench.app.review.queue;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.AnswerSigns;
import org.beatbench.app.session.study.OpenStudy;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.study.Step;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.audit.AnswerSuggestions;
import org.beatbench.signal.study.audit.QueueFilter;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** The scope's suspect beats that pass a filter, and how far their review has come. */
public final class AuditQueue {
    private final Selection selection;
    private final Snapshots snapshots;
    private final Background background;
    private final Notices notices;
    private final Suggestions suggestions;
    private final OpenStudy openStudy;
    private final Background.Slot slot;
    private final ObjectProperty<QueueFilter> filter = new SimpleObjectProperty<>(QueueFilter.ALL);
    private final BooleanProperty onlySample = new SimpleBooleanProperty(true);
    private final BooleanProperty doubtfulFirst = new SimpleBooleanProperty();
    private final ObjectProperty<QueueState> state;
    private Optional<Runnable> whenReady = Optional.empty();
    private boolean amongStrips;

    public AuditQueue(
            Selection selection,
            Snapshots snapshots,
            Background background,
            Notices notices,
            OpenStudy openStudy,
            Suggestions suggestions) {
        this.suggestions = suggestions;
        this.selection = selection;
        this.snapshots = snapshots;
        this.background = background;
        this.notices = notices;
        this.openStudy = openStudy;
        slot = background.slot();
        state = new SimpleObjectProperty<>(
                QueueState.of(basis(), List.of(), List.of(), record -> AnswerSuggestions.NONE));
        Follow.now(this::update, snapshots.all(), filter, onlySample, doubtfulFirst, suggestions.changes());
        selection.setNeighbours(this::neighbours);
    }

    private LongStream neighbours() {
        List<FoundBeat> items = state.get().items();
        int index = selection.indexIn(items);
        return IntStream.of(index + 1, index - 1)
                .filter(other -> index >= 0 && other >= 0 && other < items.size())
                .mapToObj(items::get)
                .filter(beat -> beat.record().equals(items.get(index).record()))
                .mapToLong(FoundBeat::sample);
    }

    public ObjectProperty<QueueFilter> filterProperty() {
        return filter;
    }

    /** Whether a sample takes the place of the suspects. One that is being read blind always does. */
    public BooleanProperty onlySampleProperty() {
        return onlySample;
    }

    /**
     * Whether all strips are queued by how firmly the detector contradicts their labels. Blind reading passes this
     * over.
     */
    public BooleanProperty doubtfulFirstProperty() {
        return doubtfulFirst;
    }

    public QueueFilter filter() {
        return filter.get();
    }

    /**
     * Holds the queue's state, which is computed in the background and may lag behind a quick reviewer. Keys therefore
     * use only its order, never its answers.
     */
    public ReadOnlyObjectProperty<QueueState> stateProperty() {
        return state;
    }

    private QueueState.Basis basis() {
        return new QueueState.Basis(
                records().stream().map(ReviewedRecord::analysed).toList(),
                filter(),
                onlySample.get() || isSealed()
                        ? records().stream()
                                .flatMap(review -> review.draw().stream())
                                .toList()
                        : List.of(),
                openStudy.reviewerProperty().get(),
                snapshots.hiding().getValue(),
                openStudy.studyProperty().get().file(),
                doubtfulFirst.get()
                        && !snapshots.hiding().getValue()
                        && records().stream().limit(1).anyMatch(ReviewedRecord::isStrip));
    }

    private List<ReviewedRecord> records() {
        return snapshots.all().getValue();
    }

    private void update() {
        QueueState.Basis basis = basis();
        List<ReviewedRecord> records = records();
        Map<ReviewedRecord, AnswerSuggestions> learnt =
                records.stream().collect(Collectors.toMap(review -> review, suggestions::of));
        List<FoundBeat> kept = basis.equals(state.get().basis()) ? state.get().items() : List.of();
        slot.follow(
                "Filling the queue",
                progress -> QueueState.of(
                        basis, records, kept, review -> learnt.getOrDefault(review, AnswerSuggestions.NONE)),
                now -> {
                    state.set(now);
                    if (now.records().stream().limit(1).anyMatch(ReviewedRecord::isStrip)) {
                        whenReady = Optional.empty();
                        enterStrips(now);
                    } else if (!now.records().isEmpty()) {
                        amongStrips = false;
                        if (whenReady.isPresent()
                                && selection.sample().isEmpty()
                                && !background.keyQueue().mustWait()) {
                            whenReady.get().run();
                        }
                        whenReady = Optional.empty();
                    }
                });
    }

    /** Goes to the first suspect once there is one, unless the reviewer has opened a strip of their own choice. */
    private void enterStrips(QueueState now) {
        if (!amongStrips
                && now.records().size() > 1
                && !now.items().isEmpty()
                && !background.keyQueue().mustWait()) {
            amongStrips = true;
            if (snapshots
                    .opened()
                    .filter(open -> open.record()
                            .path()
                            .equals(now.records().get(0).record().path()))
                    .isPresent()) {
                resume();
            }
        }
    }

    /** The queue's beats as they are now, worked out on the spot if the state lags. */
    public List<FoundBeat> items() {
        QueueState.Basis basis = basis();
        return basis.equals(state.get().basis())
                ? state.get().items()
                : basis.ordered(records().stream()
                        .flatMap(record -> basis.beats(record, basis.items(basis.filter(), record), List.of()).stream())
                        .toList());
    }

    /** Resumes as soon as there is a queue, if the reviewer's last decision was in it. */
    public void resumeOnStart() {
        whenReady = Optional.of(() -> lastPlace().ifPresent(place -> resume()));
    }

    /**
     * Selects a flagged beat as soon as there is one, so that a newcomer sees an explanation. It prefers a ventricular
     * beat, and then one from the queue.
     */
    public void showFlaggedOnStart() {
        whenReady = Optional.of(() -> Stream.concat(
                        items().stream(),
                        FoundBeat.where(
                                records().stream().map(ReviewedRecord::findings).toList(), Findings::flagged)
                                .stream())
                .filter(beat -> beat.findings().flagged(beat.beat()))
                .min(Comparator.comparing(beat -> beat.findings().label(beat.beat()) != BeatClass.V))
                .ifPresent(selection::select));
    }

    /**
     * Selects the first unanswered beat after the reviewer's last decision. That is read from the study, so it works in
     * any window.
     */
    public void resume() {
        onceFilled(() -> enterAt(lastPlace()));
    }

    /** Selects the queue's first unanswered beat. */
    public void begin() {
        enterAt(Optional.empty());
    }

    private void enterAt(Optional<Map.Entry<Path, Long>> place) {
        List<FoundBeat> items = items();
        Optional<FoundBeat> open = firstOpen(
                items,
                place.map(known -> firstFrom(known.getKey(), isRanked() ? Long.MIN_VALUE : known.getValue(), items))
                        .orElse(0));
        open.ifPresent(selection::select);
        if (open.isEmpty() && !items.isEmpty()) {
            selection.select(items.get(0));
            background
                    .keyQueue()
                    .take(() -> notices.remark(
                            "You have answered every " + snapshots.noun() + " of the queue. This is its first."));
        }
    }

    /** The index of the first item at or after a sample of a record, or else in a later record. */
    private int firstFrom(Path record, long sample, List<FoundBeat> items) {
        if (basis().doubtfulFirst()) {
            return Math.max(
                    0, items.stream().map(item -> item.record().path()).toList().indexOf(record));
        }
        List<Path> order =
                records().stream().map(member -> member.record().path()).toList();
        return Sorted.firstWhere(items.size(), index -> {
            int later = order.indexOf(items.get(index).record().path()) - order.indexOf(record);
            return later > 0 || (later == 0 && items.get(index).sample() >= sample);
        });
    }

    /**
     * Runs an action once the detector has finished, or has done a long record's first hours. Later keys wait behind
     * it.
     */
    private void onceFilled(Runnable action) {
        background.keyQueue().takeWhen(() -> !snapshots.isPending() || snapshots.hasFirstHours(), action);
    }

    private Optional<Map.Entry<Path, Long>> lastPlace() {
        StudyLog studyLog = openStudy.logProperty().get();
        for (int index = studyLog.steps().size() - 1; index >= 0; index--) {
            Step step = studyLog.steps().get(index);
            Target target = step.place().orElse(null);
            if (target != null
                    && step.author().equals(openStudy.reviewerProperty().get())) {
                for (ReviewedRecord member : records()) {
                    if (member.analysed().identity().matches(studyLog.record(target.recordKey()))) {
                        return Optional.of(Map.entry(member.record().path(), target.sample()));
                    }
                }
            }
        }
        return Optional.empty();
    }

    /**
     * Selects the queue's next beat, or the previous if {@code direction} is -1. With nothing selected, it enters the
     * queue in the open record.
     */
    public void step(int direction) {
        onceFilled(() -> snapshots
                .opened()
                .map(review -> review.record().path())
                .ifPresent(open -> {
                    List<FoundBeat> items = items();
                    int index = indexIn(items);
                    OptionalLong selected = selection.sample();
                    if (index < 0 && (selected.isEmpty() || items.isEmpty() || isRanked())) {
                        enterAt(lastPlace()
                                .filter(place -> place.getKey().equals(open))
                                .or(() -> Optional.of(Map.entry(open, Long.MIN_VALUE))));
                        return;
                    }
                    if (direction < 0 && isRanked() && goToLastAnswered(items, index)) {
                        return;
                    }
                    int next = index >= 0
                            ? index + direction
                            : firstFrom(open, selected.getAsLong(), items) + Math.min(0, direction);
                    if (index < 0 || (next >= 0 && next < items.size())) {
                        selection.select(items.get(Math.max(0, Math.min(items.size() - 1, next))));
                    } else {
                        notices.remark("This is the " + (direction > 0 ? "last" : "first") + " " + snapshots.noun()
                                + " of the queue.");
                    }
                }));
    }

    /**
     * Steps back from an unanswered beat to the one answered last, and returns whether it did. Ranking reorders the
     * unanswered beats, so their previous row means nothing.
     */
    private boolean goToLastAnswered(List<FoundBeat> items, int index) {
        Optional<FoundBeat> last = items.stream()
                .filter(beat ->
                        beat.record().path().equals(items.get(index).record().path()) && isAnsweredByReader(beat))
                .max(Comparator.comparing(beat -> snapshots
                        .item(beat)
                        .flatMap(Item::said)
                        .orElseThrow()
                        .answer()
                        .time()))
                .filter(beat -> !isAnsweredByReader(items.get(index)));
        last.ifPresent(selection::select);
        return last.isPresent();
    }

    /** Returns the selection's index among the items, or -1. Any beat of a queued stretch counts as that stretch. */
    public int indexIn(List<FoundBeat> items) {
        int index = selection.indexIn(items);
        return index >= 0
                ? index
                : snapshots
                        .item(selection.sample())
                        .flatMap(Item::stretch)
                        .map(stretch -> selection.indexOf(
                                stretch.findings().beats().get(stretch.first()).sample(), items))
                        .orElse(-1);
    }

    private boolean isAnsweredByReader(FoundBeat beat) {
        return snapshots.item(beat).filter(Item::isAnsweredByReader).isPresent();
    }

    /** Returns a beat's answer in a few characters, or its suggestion if it is unanswered. */
    public String sign(FoundBeat beat) {
        return snapshots
                .item(beat)
                .map(item -> (suggestions
                                        .of(item.review())
                                        .words(beat.sample(), true)
                                        .filter(words -> !item.isAnswered())
                                        .map(words -> "(" + words + "?) ")
                                        .orElse("")
                                + AnswerSigns.of(item))
                        .strip())
                .orElse("");
    }

    /**
     * Returns the beat to go to after an answer at {@code index}: the next unanswered one or, if this beat had been
     * answered before, simply the next.
     */
    public Optional<FoundBeat> after(List<FoundBeat> items, int index, boolean answeredBefore) {
        return answeredBefore && index + 1 < items.size() && !isRanked()
                ? Optional.of(items.get(index + 1))
                : firstOpen(
                        items,
                        isRanked() ? firstFrom(items.get(index).record().path(), Long.MIN_VALUE, items) : index + 1);
    }

    private boolean isRanked() {
        return !suggestedAnswers().order().isEmpty() || isSealed();
    }

    private boolean isSealed() {
        return records().stream().anyMatch(ReviewedRecord::isSealed);
    }

    /** Returns the suggestions for the open record. */
    public AnswerSuggestions suggestedAnswers() {
        return snapshots.opened().map(suggestions::of).orElse(AnswerSuggestions.NONE);
    }

    public Suggestions suggestions() {
        return suggestions;
    }

    /**
     * Returns the first beat from {@code from} on that the reviewer has not answered, wrapping round at the end. If
     * there is none, a remark says so.
     */
    private Optional<FoundBeat> firstOpen(List<FoundBeat> items, int from) {
        for (int step = 0; step < items.size(); step++) {
            FoundBeat beat = items.get((from + step) % items.size());
            if (!isAnsweredByReader(beat)) {
                return Optional.of(beat);
            }
        }
        notices.remark(
                items.isEmpty()
                        ? "The queue is empty."
                        : "You have answered every " + snapshots.noun() + " of the queue"
                                + (snapshots.isBusy() ? " so far." : "."));
        return Optional.empty();
    }
}
