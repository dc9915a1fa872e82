package org.beatbench.app.tune.adding;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ChangeListener;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.Selection;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.Probe;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.detect.making.ModelImporter;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.tuning.models.CardTrial;

/** Holds the user's answers about a model, and tries them on the selected beat and on the open record. */
final class CardEditor {
    /** The result of the answers on one beat. Without a reading, {@code sentence} says what is wrong or missing. */
    record Preview(boolean valid, String sentence, Optional<Probe.Reading> reading) {}

    private final ModelImporter.Candidate candidate;
    private final Analysis analysis;
    private final DetectorChoices choices;
    private final Selection selection;
    private final Predicate<String> taken;
    private final Background.Slot previewing;
    private final Background.Slot trying;
    private final Background.Slot searching;
    private final Map<String, StringProperty> fields = new LinkedHashMap<>();
    private final ObjectProperty<Preview> preview =
            new SimpleObjectProperty<>(new Preview(false, "", Optional.empty()));
    private final ObjectProperty<Optional<CardTrial>> trial = new SimpleObjectProperty<>(Optional.empty());
    private final StringProperty status = new SimpleStringProperty("");
    private final StringProperty searched = new SimpleStringProperty("");
    private final BooleanProperty isSearching = new SimpleBooleanProperty();
    private final ChangeListener<Object> follow = (changed, old, now) -> update();
    /** Caches each record's beats by its path, so that they are found only once. */
    private final Map<Path, Detection> beats = new ConcurrentHashMap<>();

    private boolean filling;

    /** {@code taken} tests whether an id belongs to a detector that must not be replaced. */
    CardEditor(
            ModelImporter.Candidate candidate,
            Analysis analysis,
            DetectorChoices choices,
            Selection selection,
            Background background,
            Predicate<String> taken) {
        this.candidate = candidate;
        this.analysis = analysis;
        this.choices = choices;
        this.selection = selection;
        this.taken = taken;
        previewing = background.slot();
        trying = background.slot(() -> status.set(""));
        searching = background.slot(() -> isSearching.set(false));
        candidate
                .questions()
                .forEach(question -> fields.put(question.name(), new SimpleStringProperty(question.standard())));
        fields.forEach((name, field) -> field.addListener((changed, old, now) -> {
            if (!filling) {
                stopSearch();
                if (name.equals(ModelImporter.Candidate.PIPELINE)) {
                    usePipeline(now);
                } else {
                    update();
                }
            }
        }));
        analysis.openProperty().addListener(follow);
        Optional<String> suggested = candidate.suggestions().keySet().stream().findFirst();
        if (suggested.isPresent() && candidate.card().isEmpty()) {
            usePipeline(suggested.get());
        } else {
            update();
        }
    }

    ModelImporter.Candidate candidate() {
        return candidate;
    }

    StringProperty field(String name) {
        return requireNonNull(fields.get(name));
    }

    Map<String, String> answers() {
        Map<String, String> answers = new LinkedHashMap<>();
        fields.forEach((name, field) -> answers.put(name, field.get()));
        return answers;
    }

    ReadOnlyObjectProperty<Preview> previewProperty() {
        return preview;
    }

    /**
     * Holds the card's trial on the open record. It is empty if there is none or while it runs, which {@link
     * #statusProperty} then says.
     */
    ReadOnlyObjectProperty<Optional<CardTrial>> trialProperty() {
        return trial;
    }

    ReadOnlyStringProperty statusProperty() {
        return status;
    }

    /** What the last search did. */
    ReadOnlyStringProperty searchedProperty() {
        return searched;
    }

    ReadOnlyBooleanProperty searchingProperty() {
        return isSearching;
    }

    private void usePipeline(String name) {
        fill(candidate.completed(Map.of(
                ModelImporter.Candidate.PIPELINE, name, "name", field("name").get())));
    }

    private void fill(Map<String, String> answers) {
        filling = true;
        answers.forEach((name, text) -> field(name).set(text));
        filling = false;
        update();
    }

    /** Returns a function that finds the open record's beats for a classifier, or nothing if there are none to read. */
    private Function<BeatClassifier, Optional<Detection>> beatsFinder() {
        Setup setup = choices.setup().getValue();
        Setup plain = new Setup(
                setup.detector(),
                choices.finders().stream()
                        .findFirst()
                        .<BeatSource>map(BeatSource.Found::by)
                        .orElse(BeatSource.REFERENCE),
                setup.lead(),
                setup.engine(),
                Optional.empty());
        Optional<OpenRecord> open = analysis.open();
        return classifier -> open.map(OpenRecord::record)
                .filter(plain.with(classifier)::canRun)
                .map(record -> beats.computeIfAbsent(
                        record.path(), path -> CardTrial.beats(record, plain.with(classifier), Progress.NONE)))
                .filter(found -> found.samples().length > 0);
    }

    /** Previews the selected beat, or else the record's middle beat, and then tries the card on the whole record. */
    private void update() {
        Map<String, String> answers = answers();
        Function<BeatClassifier, Optional<Detection>> finder = beatsFinder();
        OptionalLong selected = selection.sample();
        Engine engine = choices.engineProperty().get();
        trying.cancel();
        trial.set(Optional.empty());
        status.set("");
        previewing.run(
                "Previewing the model",
                progress -> {
                    try {
                        BeatClassifier classifier = candidate.detector(answers);
                        return Map.entry(classifier.id(), read(classifier, engine, finder, selected));
                    } catch (SettingException e) {
                        return Map.entry("", new Preview(false, sentence(e), Optional.empty()));
                    }
                },
                done -> {
                    preview.set(
                            done.getValue().valid() && taken.test(done.getKey())
                                    ? new Preview(
                                            false,
                                            "There is a detector " + done.getKey()
                                                    + " already; give this one another name.",
                                            done.getValue().reading())
                                    : done.getValue());
                    if (done.getValue().reading().isPresent()) {
                        status.set("Running it on the record…");
                        trying.run(
                                "Trying the card",
                                progress -> finder.apply(candidate.detector(answers))
                                        .map(found -> CardTrial.of(candidate, answers, found, engine, progress)),
                                trial::set);
                    }
                });
    }

    private static String sentence(RuntimeException failure) {
        String text = BadInputException.messageOf(failure);
        return Character.toUpperCase(text.charAt(0)) + text.substring(1) + ".";
    }

    /** Runs the classifier on one beat. The preview stays valid if the record lacks a lead that the card needs. */
    private static Preview read(
            BeatClassifier classifier,
            Engine engine,
            Function<BeatClassifier, Optional<Detection>> finder,
            OptionalLong selected) {
        try {
            Optional<Detection> found = finder.apply(classifier);
            if (found.isEmpty()) {
                return new Preview(true, "Open a record with a signal to preview the input.", Optional.empty());
            }
            LeadBeats input = found.get().input();
            int beat = selected.isEmpty()
                    ? input.count() / 2
                    : Sorted.nearest(Arrays.stream(input.samples()).boxed().toList(), Long::doubleValue, (double)
                            selected.getAsLong());
            Probe.Reading reading =
                    classifier.reader(input, classifier.engineFor(engine)).apply(beat);
            BeatClass label = Probe.Reading.label(
                    reading.score(), reading.flaggedAs(), classifier.model().threshold());
            return new Preview(
                    true,
                    "The beat at " + ClockTime.format(input.seconds(beat), 1) + ": "
                            + (Float.isNaN(reading.score())
                                    ? "not scored"
                                    : Vocabulary.of(classifier).label(label).title() + ", score "
                                            + Decimal.fixed(reading.score(), 3)),
                    Optional.of(reading));
        } catch (BadInputException e) {
            return new Preview(true, sentence(e), Optional.empty());
        }
    }

    /** Starts the search for the best settings, or stops it. */
    void toggleSearch() {
        if (isSearching.get()) {
            stopSearch();
            return;
        }
        Map<String, String> before = answers();
        Function<BeatClassifier, Optional<Detection>> finder = beatsFinder();
        Engine engine = choices.engineProperty().get();
        isSearching.set(true);
        searched.set("Searching…");
        searching.run(
                "Searching the settings",
                progress -> {
                    try {
                        Detection found = finder.apply(candidate.detector(before))
                                .orElseThrow(() ->
                                        new BadInputException("open a record with a signal and a reference first"));
                        Map<String, String> best = candidate.search(before, found, engine, progress);
                        return Map.entry(best, CardTrial.searched(found.record(), before, best));
                    } catch (BadInputException | SettingException e) {
                        return Map.entry(before, sentence(e));
                    }
                },
                done -> {
                    isSearching.set(false);
                    searched.set(done.getValue());
                    fill(done.getKey());
                });
    }

    private void stopSearch() {
        if (isSearching.get()) {
            searched.set("");
        }
        searching.cancel();
        isSearching.set(false);
    }

    void close() {
        analysis.openProperty().removeListener(follow);
        Stream.of(previewing, trying, searching).forEach(Background.Slot::cancel);
    }
}
