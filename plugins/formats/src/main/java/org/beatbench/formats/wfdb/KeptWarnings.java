package org.beatbench.formats.wfdb;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.files.SavedText;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.ReadingNotes;

/**
 * The warnings about an imported file. They are comments in its copy's header, so that each opening gives them again.
 */
public final class KeptWarnings {
    private static final String MARK = "When it was imported: ";

    private KeptWarnings() {}

    public static void add(Path header, EcgRecord source, List<String> warnings) {
        if (warnings.isEmpty()) {
            return;
        }
        String comments = ReadingNotes.of(source, warnings).stream()
                .map(warning -> "# " + MARK + warning + "\n")
                .collect(Collectors.joining());
        WholeFile.replace(header, SavedText.decode(WholeFile.read(header, "a header", 4)) + comments);
    }

    static List<String> in(Path path, Header header) {
        return header.comments().stream()
                .map(String::strip)
                .filter(comment -> comment.startsWith(MARK))
                .map(comment -> path.getFileName() + ": when it was imported: " + comment.substring(MARK.length()))
                .toList();
    }
}
