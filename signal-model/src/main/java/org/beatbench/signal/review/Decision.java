package org.beatbench.signal.review;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that one reviewer says about one target. Texts are empty where nothing is said.
 *
 * @param label the right symbol of a beat, or a rhythm span's name
 * @param to where a moved beat belongs, or where a span ends
 * @param detector the detector that a verdict was about
 */
public record Decision(
        @Nullable Verdict verdict,
        String label,
        List<String> tags,
        String note,
        @Nullable Edit edit,
        @Nullable Long to,
        String detector) {
    public static final Decision NONE = new Decision(null, "", List.of(), "", null, null, "");

    /** A change to where the beats are. */
    public enum Edit {
        ADD,
        DELETE,
        MOVE
    }

    /** Tags are kept sorted and without repeats; commas, semicolons and line ends separate them, so none holds one. */
    public Decision {
        tags = tags.stream()
                .flatMap(tag -> Arrays.stream(tag.split("[,;\\r\\n]")))
                .map(String::strip)
                .filter(tag -> !tag.isEmpty())
                .distinct()
                .sorted()
                .toList();
    }

    public boolean isEmpty() {
        return equals(NONE);
    }

    /** Whether it changes what or where a beat is. */
    public boolean corrects() {
        return edit != null || !label.isEmpty();
    }

    /** Whether it settles the beat; tags and a note alone do not. */
    public boolean isAnswer() {
        return verdict != null || corrects();
    }

    /** All of it in a line. */
    public String summary() {
        String change = edit == null
                ? ""
                : switch (edit) {
                    case ADD -> "added";
                    case DELETE -> "deleted";
                    case MOVE -> "moved";
                };
        return isEmpty()
                ? "nothing"
                : Stream.of(
                                verdict == null ? "" : verdict.title(),
                                change,
                                label.isEmpty() ? "" : "label " + label,
                                to == null ? "" : "to sample " + to,
                                tags.stream().map(tag -> "#" + tag).collect(Collectors.joining(" ")),
                                note.isEmpty() ? "" : "“" + note + "”")
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(", "));
    }

    public Decision withVerdict(@Nullable Verdict newVerdict, String newLabel, String newDetector) {
        return new Decision(newVerdict, newLabel, tags, note, edit, to, newDetector);
    }

    public Decision withTag(String tag) {
        return new Decision(
                verdict, label, Stream.concat(tags.stream(), Stream.of(tag)).toList(), note, edit, to, detector);
    }

    public Decision withoutTag(String tag) {
        return new Decision(
                verdict,
                label,
                tags.stream().filter(other -> !other.equals(tag)).toList(),
                note,
                edit,
                to,
                detector);
    }

    public Decision withNote(String newNote) {
        return new Decision(verdict, label, tags, newNote, edit, to, detector);
    }

    public Decision withEdit(@Nullable Edit newEdit, @Nullable Long newTo) {
        return new Decision(verdict, label, tags, note, newEdit, newTo, detector);
    }
}
