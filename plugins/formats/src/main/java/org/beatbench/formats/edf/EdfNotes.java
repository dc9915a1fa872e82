package org.beatbench.formats.edf;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.files.SavedText;

/**
 * The annotations of EDF+, and how they stand for WFDB's. A standard symbol alone is that type, {@code (AFIB} a rhythm,
 * and {@code N {1,0,0} text} a type with its subtype, channel, number and text. Anything else is a comment.
 */
final class EdfNotes {
    /** The text of the note that marks where the signal ends, within a last data record that had to be filled up. */
    static final String END = "Recording ends";

    private static final Pattern LIST =
            Pattern.compile("(?s)([-+]\\d{1,12}(?:\\.\\d{0,30})?)(?:\\x15([\\d.]{0,30}))?\\x14(.*)");
    private static final Pattern TYPED =
            Pattern.compile("(?s)(\\S{1,4})(?: \\{(-?\\d{1,3}),(\\d{1,3}),(-?\\d{1,3})} ?(.*))?");
    private static final Pattern LASTING = Pattern.compile("(?s)(.+) \\((\\d{1,12}(?:\\.\\d{1,12})?) s\\)");
    private static final AnnotationType COMMENT = AnnotationType.of("\"");
    private static final Map<String, AnnotationType> TYPES = IntStream.rangeClosed(1, AnnotationType.MAX_CODE)
            .mapToObj(AnnotationType::of)
            .collect(Collectors.toMap(AnnotationType::symbol, type -> type));

    /**
     * One EDF+ annotation. The text includes any duration, and is empty for the note that says when a data record
     * begins.
     */
    record Note(double seconds, String text) {}

    private EdfNotes() {}

    static List<Note> parse(byte[] bytes) {
        List<Note> notes = new ArrayList<>();
        for (int from = 0, to; from < bytes.length; from = to + 1) {
            for (to = from; to < bytes.length && bytes[to] != 0; ) {
                to++;
            }
            Matcher list = to == from ? null : LIST.matcher(SavedText.decode(Arrays.copyOfRange(bytes, from, to)));
            if (list != null && list.matches()) {
                String duration =
                        list.group(2) == null || list.group(2).matches("[0.]*") ? "" : " (" + list.group(2) + " s)";
                for (String text : list.group(3).replaceFirst("\\x14$", "").split("\\x14", -1)) {
                    notes.add(new Note(Double.parseDouble(list.group(1)), text.isEmpty() ? "" : text + duration));
                }
            }
        }
        return notes;
    }

    static Annotation annotation(long sample, String text) {
        Matcher typed = TYPED.matcher(text);
        AnnotationType type = typed.matches() ? TYPES.get(typed.group(1)) : null;
        if (type == null) {
            return text.matches("\\(\\w+")
                    ? Annotation.rhythm(sample, text)
                    : new Annotation(sample, COMMENT, 0, 0, 0, text);
        }
        return typed.group(2) == null
                ? Annotation.of(sample, type)
                : new Annotation(
                        sample,
                        type,
                        Integer.parseInt(typed.group(2)),
                        Integer.parseInt(typed.group(3)),
                        Integer.parseInt(typed.group(4)),
                        typed.group(5));
    }

    static byte[] bytes(double seconds, Annotation mark) {
        String own = mark.text().replaceAll("[\\x00\\x14\\x15]", " ");
        String symbol = AnnotationType.of(mark.type().code()).symbol();
        return bytes(
                seconds,
                Stream.of(symbol, own)
                        .filter(text -> !text.isEmpty()
                                && annotation(mark.sample(), text).equals(mark))
                        .findFirst()
                        .orElseGet(() -> symbol + " {" + mark.subtype() + "," + mark.channel() + "," + mark.number()
                                + "}" + (own.isEmpty() ? "" : " " + own)));
    }

    static byte[] bytes(double seconds, String text) {
        Matcher lasting = LASTING.matcher(text);
        String rest = lasting.matches() ? "\025" + lasting.group(2) + "\024" + lasting.group(1) : "\024" + text;
        return ((seconds < 0 ? "-" : "+") + Decimal.exact(Math.rint(Math.abs(seconds) * 1e7) / 1e7) + rest + "\024\0")
                .getBytes(StandardCharsets.UTF_8);
    }
}
