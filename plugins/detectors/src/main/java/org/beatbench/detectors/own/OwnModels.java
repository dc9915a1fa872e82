package org.beatbench.detectors.own;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.beatbench.detectors.own.card.CardForm;
import org.beatbench.inference.CardedModel;
import org.beatbench.inference.ModelCard;
import org.beatbench.inference.Quarantine;
import org.beatbench.inference.TfliteModel;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.Hashes;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.making.ModelImporter;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.files.json.JsonFile;
import org.beatbench.signal.files.model.ModelBytes;

/** Reads a user's model, asks for what it does not say, and makes a card of the answers. */
public final class OwnModels implements ModelImporter {
    @Override
    public void check(Path file) {
        TfliteModel.read(file);
        Quarantine.check(file);
    }

    @Override
    public Candidate open(Path file) {
        Candidate candidate = new OwnCandidate(file, TfliteModel.read(file), Optional.empty(), false);
        Quarantine.check(file);
        return candidate;
    }

    @Override
    public Optional<Candidate> reopen(Detector detector) {
        if (!(detector instanceof OwnDetector known)) {
            return Optional.empty();
        }
        CardedModel carded = known.own().carded();
        return Optional.of(new OwnCandidate(carded.cardFile(), carded.model(), Optional.of(known.own()), false));
    }

    @Override
    public Heir inherit(Path file, Path old, Consumer<String> warn) {
        CardedModel carded = CardedModel.inheriting(file, old, warn);
        Quarantine.check(file);
        if (!carded.card().detector().startsWith(CardForm.PREFIX)) {
            return new Heir(JsonFile.text(carded.card()), Optional.empty());
        }
        try {
            OwnCandidate heir = new OwnCandidate(
                    file,
                    carded.model(),
                    Optional.of(OwnModel.of(carded)),
                    !Outputs.isSame(carded.cardFile(), old.resolveSibling(FileNames.nameOf(old) + ".json")));
            return new Heir(heir.cardText(Map.of()), Optional.of(heir));
        } catch (SettingException e) {
            throw new BadInputException(file, "the card of " + old + " does not fit it: " + e.getMessage(), e);
        }
    }

    @Override
    public boolean hasStaleCard(Path file) {
        return !ModelCard.FILE
                .read(file.resolveSibling(FileNames.nameOf(file) + ".json"), ModelCard.class)
                .sha256()
                .equals(Hashes.of(ModelBytes.read(file)));
    }

    @Override
    public Optional<BeatClassifier> load(Path file) {
        CardedModel carded = CardedModel.read(file);
        try {
            return carded.card().detector().startsWith(CardForm.PREFIX)
                    ? Optional.of(OwnModel.of(carded).detector())
                    : Optional.empty();
        } catch (SettingException e) {
            throw new BadInputException(carded.cardFile(), String.valueOf(e.getMessage()), e);
        }
    }
}
