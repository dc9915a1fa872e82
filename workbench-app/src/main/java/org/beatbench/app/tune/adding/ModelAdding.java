package org.beatbench.app.tune.adding;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.beatbench.app.session.DetectorChoices;
import org.beatbench.app.session.plugins.Plugins;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.making.ModelImporter;
import org.beatbench.signal.files.UserFolder;

/** Adds a user's model as a detector: it tries the model's file, and saves its card. */
public final class ModelAdding {
    private static final String STALE = "stale card";

    private final DetectorChoices choices;
    private final Background background;
    private final Notices notices;
    private final Plugins plugins;
    private final UserFolder home;
    private final Background.Slot slot;

    public ModelAdding(
            DetectorChoices choices, Background background, Notices notices, Plugins plugins, UserFolder home) {
        this.choices = choices;
        this.background = background;
        this.notices = notices;
        this.plugins = plugins;
        this.home = home;
        slot = background.slot();
    }

    /**
     * Adds a model that has a card beside it at once, and copies both into the data folder. Any other model is tried
     * first, and then passed to {@code ask}.
     */
    void open(Path file, Consumer<Offer> ask) {
        notices.clearFailures();
        notices.set(STALE, List.of());
        List<Detector> known = List.copyOf(choices.detectors());
        slot.<Runnable>run(
                "Trying " + file.getFileName(),
                progress -> {
                    if (!Plugins.hasCard(file)) {
                        Offer offer = new Offer(plugins.importer().open(file), heirs(file, known));
                        return () -> ask.accept(offer);
                    }
                    if (plugins.importer().hasStaleCard(file)) {
                        List<String> doubts = new ArrayList<>();
                        String card = plugins.importer()
                                .inherit(file, file, doubts::add)
                                .card();
                        return () -> offerOldCard(file, card, doubts, ask);
                    }
                    Added added = keepIfNew(file);
                    return () -> add(added);
                },
                Runnable::run);
    }

    /** A model without a card: as it is, and with the settings of each added model of its shape, by that one's id. */
    record Offer(ModelImporter.Candidate plain, Map<String, ModelImporter.Candidate> heirs) {}

    private Map<String, ModelImporter.Candidate> heirs(Path file, List<Detector> known) {
        Map<String, ModelImporter.Candidate> heirs = new TreeMap<>();
        for (Detector old : known) {
            try {
                plugins.importer()
                        .reopen(old)
                        .flatMap(ModelImporter.Candidate::card)
                        .flatMap(card -> plugins.importer()
                                .inherit(file, card, unsure -> {})
                                .candidate())
                        .ifPresent(heir -> heirs.put(old.id(), heir));
            } catch (BadInputException otherShape) {
                // Its card is of no use here.
            }
        }
        return heirs;
    }

    private void offerOldCard(Path file, String card, List<String> doubts, Consumer<Offer> ask) {
        List<String> kept = new ArrayList<>();
        notices.set(
                STALE,
                List.of(new Notice(
                        Notice.Level.WARNING,
                        "The card beside " + file.getFileName() + " was written for other weights.",
                        List.of(new Notice.Remedy(
                                "Keep its settings for these",
                                () -> background.inOrder(
                                        () -> {
                                            home.outputs(kept::add)
                                                    .claim(any -> true, Plugins.cardOf(file))
                                                    .write(card.getBytes(StandardCharsets.UTF_8));
                                            return file;
                                        },
                                        carded -> {
                                            open(carded, ask);
                                            notices.set(
                                                    "card",
                                                    Stream.concat(doubts.stream(), kept.stream())
                                                            .map(Notice::warning)
                                                            .toList());
                                        }))))));
    }

    /** A detector to add, with a notice if it is not in the data folder and so lasts only until the window closes. */
    private record Added(Detector detector, List<Notice> notices) {}

    private Added keepIfNew(Path file) {
        Detector brought = plugins.detector(file.toString());
        ModelImporter.Candidate candidate = plugins.importer().reopen(brought).orElse(null);
        String passing = brought.id() + " uses this file only until the window closes";
        if (candidate == null) {
            return new Added(brought, List.of(Notice.info(passing + ".")));
        }
        if (home.models().toAbsolutePath().equals(file.toAbsolutePath().getParent())) {
            return new Added(brought, List.of());
        }
        Path kept = home.models().resolve(brought.id() + ".tflite");
        if (!Files.exists(kept)) {
            return new Added(copy(candidate), List.of());
        }
        if (isSame(kept, brought)) {
            return new Added(plugins.importer().load(kept).orElseThrow(), List.of());
        }
        Notice.Remedy replace = new Notice.Remedy(
                "Replace that one", () -> background.inOrder(() -> new Added(copy(candidate), List.of()), this::add));
        return new Added(
                brought,
                List.of(new Notice(
                        Notice.Level.WARNING,
                        passing + ", since your data folder holds another model or card of that name.",
                        List.of(replace))));
    }

    private BeatClassifier copy(ModelImporter.Candidate candidate) {
        return plugins.importer()
                .load(candidate.copyInto(Map.of(), home.models()))
                .orElseThrow();
    }

    private boolean isSame(Path kept, Detector brought) {
        try {
            BeatClassifier old = plugins.importer().load(kept).orElse(null);
            return old != null
                    && brought instanceof BeatClassifier fresh
                    && old.model().sha256().equals(fresh.model().sha256())
                    && old.model().threshold() == fresh.model().threshold()
                    && old.cardHash().equals(fresh.cardHash());
        } catch (BadInputException damaged) {
            return false;
        }
    }

    private void add(Added added) {
        choices.add(added.detector());
        notices.set("model " + added.detector().id(), added.notices());
    }

    /** Passes the chosen detector's model and card to {@code ask}, if the user added that model. */
    void reopen(Consumer<ModelImporter.Candidate> ask) {
        Detector chosen = choices.detectorProperty().get();
        slot.run(
                "Opening the card",
                progress -> plugins.importer().reopen(chosen),
                found -> found.ifPresentOrElse(
                        ask,
                        () -> notices.remark(
                                "Only a model that you added has a card to edit; choose it as the detector first.")));
    }

    /** Whether saving under this name would replace another model than the one being edited. */
    boolean isTaken(ModelImporter.Candidate candidate, String id) {
        return !keepsName(candidate, id)
                && choices.detectors().stream().anyMatch(known -> known.id().equalsIgnoreCase(id));
    }

    private static boolean keepsName(ModelImporter.Candidate candidate, String id) {
        return candidate.card().isPresent() && candidate.detector(Map.of()).id().equals(id);
    }

    /**
     * Saves the card and adds its detector. An edited card is written in place unless it has a new name. Any other card
     * goes into the data folder with a copy of its model.
     */
    void save(ModelImporter.Candidate candidate, Map<String, String> answers) {
        background.inOrder(
                () -> {
                    BeatClassifier added = candidate.detector(answers);
                    Optional<Path> card = candidate.card().filter(file -> keepsName(candidate, added.id()));
                    card.ifPresent(file -> candidate.writeCard(answers, file));
                    Path where = card.orElseGet(() -> Plugins.cardOf(candidate.copyInto(answers, home.models())));
                    return Map.entry(
                            plugins.importer()
                                    .load(where.resolveSibling(FileNames.nameOf(where) + ".tflite"))
                                    .orElseThrow(),
                            where);
                },
                saved -> {
                    choices.add(saved.getKey());
                    notices.remark("Saved the card of " + saved.getKey().id() + " as " + saved.getValue());
                });
    }
}
