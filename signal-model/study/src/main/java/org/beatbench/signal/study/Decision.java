package org.beatbench.signal.study;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that one reviewer says about one target. Tags and the note stand apart from the answer. */
public record Decision(@Nullable Answer answer, List<String> tags, String note) {
    public static final Decision NONE = new Decision(null, List.of(), "");

    /**
     * Tags are kept sorted and without repeats; commas, semicolons and line ends separate them, so no tag contains
     * these. A blank note becomes empty.
     */
    public Decision {
        note = note.isBlank() ? "" : note;
        tags = tags.isEmpty()
                ? List.of()
                : tags.stream()
                        .flatMap(tag -> Arrays.stream(tag.split("[,;\\r\\n]")))
                        .map(String::strip)
                        .filter(tag -> !tag.isEmpty())
                        .distinct()
                        .sorted()
                        .toList();
    }

    public boolean isEmpty() {
        return answer == null && tags.isEmpty() && note.isEmpty();
    }

    public Decision withAnswer(@Nullable Answer other) {
        return new Decision(other, tags, note);
    }

    public Decision withTag(String tag) {
        return new Decision(answer, Stream.concat(tags.stream(), Stream.of(tag)).toList(), note);
    }

    public Decision withoutTag(String tag) {
        return new Decision(
                answer, tags.stream().filter(other -> !other.equals(tag)).toList(), note);
    }

    public Decision withNote(String other) {
        return new Decision(answer, tags, other);
    }
}
