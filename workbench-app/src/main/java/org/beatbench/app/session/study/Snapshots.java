package org.beatbench.app.session.study;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.Scope;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.Keyboard;
import org.beatbench.app.ui.background.KeyQueue;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.changes.Choice;
import org.beatbench.signal.study.changes.Refusal;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.jspecify.annotations.Nullable;

/** The one reviewed record that the window has of the open record, and of each other one in the scope. */
public final class Snapshots {
    /** A reviewed record, and what the views get of it. */
    private record Snapshot(ReviewedRecord whole, ReviewedRecord shown) {}

    private static final int FEW = 16;

    private final Analysis analysis;
    private final Scope scope;
    private final OpenStudy openStudy;
    private final ObservableValue<Boolean> blind;
    private final ObjectProperty<Optional<ReviewedRecord>> open = new SimpleObjectProperty<>(Optional.empty());
    private final ObjectProperty<List<ReviewedRecord>> all = new SimpleObjectProperty<>(List.of());
    private final ObservableValue<List<String>> tags;
    private Map<Path, Snapshot> byPath = Map.of();
    private StudyLog taken = StudyLog.NONE;

    /** The beats of the open record. While strips are audited, they are not its items. */
    private Optional<Snapshot> beats = Optional.empty();

    public Snapshots(Analysis analysis, Scope scope, OpenStudy openStudy, ObservableValue<Boolean> blind) {
        this.analysis = analysis;
        this.scope = scope;
        this.openStudy = openStudy;
        this.blind = blind;
        ObservableValue<StudyLog> log = openStudy.logProperty();
        ObservableValue<String> reader = openStudy.reviewerProperty();
        tags = Bindings.createObjectBinding(() -> List.copyOf(log.getValue().tags(this::shows)), log, reader, blind);
        Follow.now(
                () -> {
                    analysis.hintsProperty().set(record -> log.getValue().hints(record, reader.getValue()));
                    update();
                },
                log,
                reader);
        Follow.now(
                this::update,
                analysis.openProperty(),
                analysis.analysedProperty(),
                analysis.auditedProperty(),
                analysis.early(),
                scope.membersProperty(),
                blind);
    }

    private void update() {
        StudyLog log = openStudy.logProperty().get();
        List<RecordIdentity> changed = log.changedSince(taken);
        taken = log;
        Map<Path, Snapshot> next = new HashMap<>(2 * byPath.size());
        Stream.concat(scope.membersProperty().get().stream(), ofOpenRecord(analysis.auditedProperty()).stream())
                .forEach(analysed -> next.computeIfAbsent(analysed.record().path(), path -> {
                    Snapshot old = byPath.get(path);
                    return old != null && stands(old, analysed, changed) ? old : take(analysed, old);
                }));
        byPath = next;
        beats = analysis.hasStrips()
                ? ofOpenRecord(analysis.analysedProperty()).map(analysed -> take(analysed, beats.orElse(null)))
                : analysis.open().map(record -> next.get(record.path()));
        open.set(opened());
        all.set(
                members().isEmpty() && hasFirstHours()
                        ? opened().stream().toList()
                        : members().stream().map(Snapshot::shown).toList());
    }

    private Optional<AnalysedRecord> ofOpenRecord(ObservableValue<Optional<AnalysedRecord>> analysed) {
        return analysis.open()
                .map(record -> analysed.getValue()
                        .filter(done -> done.record().path().equals(record.path()))
                        .or(() -> earlyOf(record))
                        .orElse(record.unanalysed()));
    }

    private Optional<AnalysedRecord> earlyOf(OpenRecord open) {
        return analysis.early().getValue().filter(first -> first.record().equals(open.record()));
    }

    /**
     * Whether a snapshot still holds, as far as a quick look tells. Among thousands of strips, an answer changes one.
     */
    @SuppressWarnings("ReferenceEquality")
    private boolean stands(Snapshot old, AnalysedRecord analysed, List<RecordIdentity> changed) {
        return old.whole.analysed() == analysed
                && old.shown.isBlind() == blind.getValue()
                && old.whole.reader().equals(openStudy.reviewerProperty().get())
                && changed.size() <= FEW
                && changed.stream().noneMatch(analysed.identity()::matches);
    }

    private Snapshot take(AnalysedRecord analysed, @Nullable Snapshot old) {
        StudyLog log = openStudy.logProperty().get();
        String reader = openStudy.reviewerProperty().get();

        ReviewedRecord whole =
                old == null ? ReviewedRecord.of(analysed, log, reader) : old.whole.next(analysed, log, reader);
        return old != null && old.whole.equals(whole) && old.shown.isBlind() == blind.getValue()
                ? old
                : new Snapshot(whole, blind.getValue() ? whole.blind() : whole);
    }

    private List<Snapshot> members() {
        return scope.membersProperty().get().stream()
                .flatMap(member -> Stream.ofNullable(byPath.get(member.record().path())))
                .toList();
    }

    /** Holds the open record. Until the detector has finished, that has the reference alone. */
    public ObservableValue<Optional<ReviewedRecord>> open() {
        return open;
    }

    public Optional<ReviewedRecord> opened() {
        return beats.map(Snapshot::shown)
                .filter(review -> analysis.open()
                        .filter(record -> record.path().equals(review.record().path()))
                        .isPresent());
    }

    /** Returns the open record as the queue has it, which may be as one strip. */
    public Optional<ReviewedRecord> audited() {
        return analysis.open()
                .map(OpenRecord::path)
                .flatMap(this::of)
                .filter(review -> review.isStrip() == analysis.hasStrips());
    }

    /** Returns the word for one of the queue's items. */
    public String noun() {
        return analysis.hasStrips() ? "strip" : "beat";
    }

    /** Holds the scope's records, as far as the detector has finished with them. */
    public ObservableValue<List<ReviewedRecord>> all() {
        return all;
    }

    public Optional<ReviewedRecord> of(Path record) {
        return Optional.ofNullable(byPath.get(record)).map(Snapshot::shown);
    }

    /** Returns a listed beat as it is now. */
    public Optional<Item> item(FoundBeat beat) {
        return of(beat.record().path()).map(review -> review.itemAt(beat.sample()));
    }

    /** Returns the item that an answer is about: the open strip, or else the open record's item at a sample. */
    public Optional<Item> item(OptionalLong sample) {
        return audited()
                .filter(review -> sample.isPresent() || review.isStrip())
                .map(review -> review.itemAt(sample.orElse(0)));
    }

    /** Returns the open record's beat or stretch at a sample, if there is both. */
    public Optional<Item> beat(OptionalLong sample) {
        return opened().filter(review -> sample.isPresent()).map(review -> review.itemAt(sample.getAsLong()));
    }

    /** Returns a value that holds whether the labels at a sample of the open record are hidden. */
    public ObservableValue<Boolean> hidden(ObservableValue<OptionalLong> sample) {
        return Bindings.createObjectBinding(
                () -> beat(sample.getValue()).filter(Item::isHidden).isPresent(), sample, open);
    }

    /** Returns the open record with nothing hidden, as files get it. */
    public Optional<ReviewedRecord> wholeOpen() {
        return opened().flatMap(shown -> beats).map(Snapshot::whole);
    }

    /** Returns the scope's records with nothing hidden. */
    public List<ReviewedRecord> wholeScope() {
        return members().stream().map(Snapshot::whole).toList();
    }

    /** Returns why records of the scope could not be analysed. */
    public List<String> leftOut() {
        return scope.leftOut();
    }

    /** Whether the detector is still at work on a record of the scope. */
    public boolean isBusy() {
        return scope.isBusy();
    }

    /** Whether the open record still waits for the detector. */
    public boolean isPending() {
        return analysis.runningProperty().get();
    }

    /** Whether the first hours of the open record can be reviewed, although the detector is still at work on it. */
    public boolean hasFirstHours() {
        return opened().filter(review -> !review.analysed().isComplete()).isPresent();
    }

    /**
     * Runs what needs the detector's whole result, on the scope or on the open record, in its turn among the keys.
     * Later keys wait behind it, unless a long record is open, whose analysis takes too long for that. It is then
     * refused, as it is if the detector was stopped.
     */
    public void onceFinished(boolean ofScope, KeyQueue keys, Notices notices, Runnable action) {
        BooleanSupplier running = ofScope ? this::isBusy : this::isPending;
        BooleanSupplier isLong =
                () -> analysis.open().filter(OpenRecord::isLong).isPresent();
        keys.takeWhen(() -> isLong.getAsBoolean() || !running.getAsBoolean(), () -> {
            if (running.getAsBoolean()) {
                notices.remark("That needs records that are still being analysed. Try again when they are done.");
            } else if (analysis.findings().isEmpty()
                    && opened().filter(review -> ofScope ? members().isEmpty() : !review.hasBeats())
                            .isPresent()) {
                notices.remark("That needs the detector, which did not finish on this record. "
                        + Keyboard.name("Shift+F5") + " runs it again.");
            } else {
                action.run();
            }
        });
    }

    /** Refuses a choice whose meaning depends on labels that the detector has yet to give. */
    public void requireLabelsFor(Choice choice) {
        if (isPending() && !hasFirstHours() && (choice == Choice.Side.DETECTOR || analysis.isRhythmic())) {
            throw new Refusal("The detector is still running, so this key stands for nothing yet.");
        }
    }

    /** Whether a reviewer's answers, tags and steps are shown. */
    public boolean shows(String reviewer) {
        return !blind.getValue() || reviewer.equals(openStudy.reviewerProperty().get());
    }

    /** Holds the tags in use by the reviewers who are shown. */
    public ObservableValue<List<String>> tags() {
        return tags;
    }

    /** Holds whether anything is hidden. */
    public ObservableValue<Boolean> hiding() {
        return blind;
    }
}
