package org.beatbench.app.review.answers;

import java.util.Arrays;
import java.util.Optional;
import org.beatbench.signal.strips.WholeStrip;
import org.beatbench.signal.study.changes.Choice;
import org.beatbench.signal.study.changes.StripChanges;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** The answers that have a key and a button. */
public enum AnswerKey {
    NORMAL("N", "Normal", "Sinus", Choice.beat("N")),
    NORMAL_IN_NOISE("T", "Normal, noisy", "", Choice.NORMAL_IN_NOISE),
    SUPRAVENTRICULAR("S", "Supraventricular", "SVT", Choice.beat("S")),
    VENTRICULAR("V", "Ventricular", "VT", Choice.beat("V")),
    FUSION("F", "Fusion", "AF", Choice.beat("F")),
    FLUTTER("Shift+F", "", "Flutter", Choice.FLUTTER),
    PACED("P", "Paced", "Paced", Choice.beat("/")),
    NO_BEAT("Delete", "No beat", "", Choice.NO_BEAT),
    ARTEFACT("X", "Artefact", "Noise", Choice.ARTEFACT),
    AMBIGUOUS("A", "Ambiguous", "Ambiguous", Choice.AMBIGUOUS),
    REFERENCE("R", "As the reference", "As the reference", Choice.Side.REFERENCE),
    DETECTOR("D", "As the detector", "As the detector", Choice.Side.DETECTOR);

    private final String key;
    private final String onBeat;
    private final String onEpisode;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Choice choice;

    AnswerKey(String key, String onBeat, String onEpisode, Choice choice) {
        this.key = key;
        this.onBeat = onBeat;
        this.onEpisode = onEpisode;
        this.choice = choice;
    }

    public String key() {
        return key;
    }

    /** Returns the answer's name for a record's items, or an empty text if it does not apply to them. */
    public String title(ReviewedRecord review) {
        return WholeStrip.of(review.findings())
                .filter(strip -> choice instanceof Choice.Plain)
                .map(strip -> this == NORMAL && strip.question().isAlarm()
                        ? ""
                        : StripChanges.title((Choice.Plain) choice, strip.question()))
                .orElse(review.hasStretches() ? onEpisode : onBeat);
    }

    /** Returns the name for a menu, which gives the meaning for both beats and episodes. */
    public String title() {
        return onEpisode.isEmpty() || onEpisode.equals(onBeat)
                ? onBeat
                : onBeat.isEmpty() ? onEpisode + " (episodes only)" : onBeat + " (episode: " + onEpisode + ")";
    }

    /** Returns the name of any choice, whether or not it has a key here. */
    static String titleOf(Choice choice, Optional<ReviewedRecord> review) {
        return Arrays.stream(values())
                .filter(key -> key.choice.equals(choice))
                .map(key -> review.map(key::title).orElse(key.onBeat))
                .filter(title -> !title.isEmpty())
                .findFirst()
                .orElse(choice instanceof Choice.Plain plain ? "Type " + plain.label() : "");
    }

    public Choice choice() {
        return choice;
    }
}
