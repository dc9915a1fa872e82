package org.beatbench.detectors.own;

import java.nio.file.Path;
import java.util.Optional;
import org.beatbench.detectors.own.card.CardForm;
import org.beatbench.inference.CardedModel;
import org.beatbench.inference.Quarantine;
import org.beatbench.inference.TfliteModel;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.making.ModelImporter;

/** Reads a user's model, asks for what it does not say, and makes a card of the answers. */
public final class OwnModels implements ModelImporter {
    @Override
    public void check(Path file) {
        TfliteModel.read(file);
        Quarantine.check(file);
    }

    @Override
    public Candidate open(Path file) {
        Candidate candidate = new OwnCandidate(file, TfliteModel.read(file), Optional.empty());
        Quarantine.check(file);
        return candidate;
    }

    @Override
    public Optional<Candidate> reopen(Detector detector) {
        if (!(detector instanceof OwnDetector known)) {
            return Optional.empty();
        }
        CardedModel carded = known.own().carded();
        return Optional.of(new OwnCandidate(carded.cardFile(), carded.model(), Optional.of(known.own())));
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
