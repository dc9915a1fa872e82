package org.beatbench.signal.events;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.annotation.Rhythm;
import org.jspecify.annotations.Nullable;

/** The kinds of event, the most serious first. */
public enum EventKind {
    VF("Ventricular flutter or fibrillation", null, "(VF", "(VFL", "(VFIB"),
    ASYSTOLE("Asystole", null, "(ASYS"),
    V_RUN("Ventricular run", BeatLabel.VENTRICULAR),
    /** An episode that someone named ventricular tachycardia, though its beats' labels make no run. */
    VT("Ventricular tachycardia", null, "(VT"),
    PAUSE("Pause", null),
    HEART_BLOCK("Heart block", null, "(BII", "(BIII"),
    AF("Atrial fibrillation", null, Rhythm.AF, "(AF"),
    A_FLUTTER("Atrial flutter", null, "(AFL"),
    S_RUN("Supraventricular run", BeatLabel.SUPRAVENTRICULAR),
    /** An episode that someone named supraventricular tachycardia, though its beats' labels make no run. */
    SVT("Supraventricular tachycardia", null, "(SVTA"),
    ABNORMAL_RUN("Run of abnormal beats", BeatLabel.ABNORMAL),
    V_COUPLET("Ventricular couplet", BeatLabel.VENTRICULAR),
    S_COUPLET("Supraventricular couplet", BeatLabel.SUPRAVENTRICULAR),
    ABNORMAL_COUPLET("Pair of abnormal beats", BeatLabel.ABNORMAL),
    V_BIGEMINY("Ventricular bigeminy", BeatLabel.VENTRICULAR),
    V_TRIGEMINY("Ventricular trigeminy", BeatLabel.VENTRICULAR),
    S_BIGEMINY("Supraventricular bigeminy", BeatLabel.SUPRAVENTRICULAR),
    S_TRIGEMINY("Supraventricular trigeminy", BeatLabel.SUPRAVENTRICULAR),
    ABNORMAL_BIGEMINY("Every second beat abnormal", BeatLabel.ABNORMAL),
    ABNORMAL_TRIGEMINY("Every third beat abnormal", BeatLabel.ABNORMAL),
    UNREADABLE("Not readable", null, "(NOISE");

    private final String title;
    private final @Nullable BeatLabel label;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> rhythms;

    EventKind(String title, @Nullable BeatLabel label, String... rhythms) {
        this.title = title;
        this.label = label;
        this.rhythms = List.of(rhythms);
    }

    /** The kind of episode that a WFDB rhythm is, if it is one. */
    public static Optional<EventKind> ofRhythm(String name) {
        return Arrays.stream(values())
                .filter(kind -> kind.rhythms.contains(name.trim()))
                .findFirst();
    }

    /** Returns the kind's stable name for programs, such as {@code v-run}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String title() {
        return title;
    }

    /** The label of the beats that make a pattern; empty for an episode or a pause. */
    public Optional<BeatLabel> label() {
        return Optional.ofNullable(label);
    }

    /** The WFDB name of an episode's rhythm. */
    public Optional<String> rhythm() {
        return rhythms.stream().findFirst();
    }

    /** Whether the kind is more serious than a couplet or a repeating pattern. */
    public boolean isSerious() {
        return compareTo(V_COUPLET) < 0;
    }

    public boolean isDangerous() {
        return compareTo(VT) <= 0;
    }

    /** Returns the kind under which this one is counted: a named tachycardia counts as a run of its beats. */
    public EventKind family() {
        return this == VT ? V_RUN : this == SVT ? S_RUN : this;
    }
}
