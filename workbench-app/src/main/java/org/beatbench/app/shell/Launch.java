package org.beatbench.app.shell;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.beatbench.formats.record.ReadAs;
import org.beatbench.signal.files.UserFolder;
import org.beatbench.signal.strips.audit.StripAudit;

/** What the command line hands to the window. */
public record Launch(
        List<Path> records,
        Optional<Path> study,
        UserFolder home,
        Optional<StripAudit.Settings> strips,
        ReadAs readAs) {
    public Launch(List<Path> records, Optional<Path> study, UserFolder home) {
        this(records, study, home, Optional.empty(), ReadAs.UNDECIDED);
    }
}
