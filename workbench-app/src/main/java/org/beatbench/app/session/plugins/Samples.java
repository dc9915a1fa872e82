package org.beatbench.app.session.plugins;

import java.nio.file.Path;
import java.util.Optional;
import org.beatbench.formats.opening.RecordFiles;
import org.beatbench.samples.SampleRecords;
import org.beatbench.signal.Progress;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.files.Bundled;
import org.beatbench.signal.files.UserFolder;
import org.beatbench.signal.tuning.models.CardTrial;

/** The bundled synthetic records. */
public final class Samples {
    private Samples() {}

    /** Returns the folder of the installation's samples. If it has none, they are generated in the user's folder. */
    public static Path folder(UserFolder home) {
        return Bundled.folder("samples").orElseGet(() -> {
            SampleRecords.write(home.samples(), SampleRecords.DEFAULT_SEED);
            return home.samples();
        });
    }

    public static Path first(UserFolder home) {
        return folder(home).resolve(SampleRecords.FIRST);
    }

    /** The beats on which a board is checked: those of a record, or else of the first sample. */
    public static Detection beatsForCheck(Optional<Path> record, RecordFiles files, Plugins plugins, UserFolder home) {
        return CardTrial.beats(files.open(record.orElseGet(() -> first(home))), plugins.defaultSetup(), Progress.NONE);
    }
}
