package org.beatbench.samples;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.files.Outputs;

/**
 * Synthetic single-lead strips with one label each, laid out like those of a handheld device. Every tenth label is
 * wrong on purpose.
 */
public final class SampleStrips {
    private static final String TABLE = "REFERENCE.csv";
    private static final String PREFIX = "synthetic-";
    private static final double SECONDS = 30;

    private SampleStrips() {}

    private static String name(int index) {
        return PREFIX + String.format(Locale.ROOT, "%05d", index + 1);
    }

    /** Claims the files, and fails if one of them is not of this generator. */
    public static Outputs.Claim claim(Path folder, int count, Outputs outputs) {
        return outputs.claim(
                old -> outputs.wrote(old)
                        || SampleRecords.isGenerated(old.resolveSibling(FileNames.nameOf(old) + ".hea")),
                Stream.concat(
                                Stream.of(TABLE),
                                IntStream.range(0, count)
                                        .boxed()
                                        .flatMap(index ->
                                                Stream.of(".hea", ".dat").map(name(index)::concat)))
                        .map(folder::resolve)
                        .toArray(Path[]::new));
    }

    /** Writes the strips, and returns the path of their table. The same seed gives the same bytes. */
    public static Path write(Path folder, int count, long seed) {
        Random random = new Random(seed);
        StringBuilder table = new StringBuilder();
        for (int index = 0; index < count; index++) {
            String truth = String.valueOf("NANONNAO~NN".charAt(index % 11));
            String label = index % 10 != 3 ? truth : truth.equals("A") ? "N" : "A";
            write(folder, name(index), truth, label, random);
            table.append(name(index)).append(',').append(label).append('\n');
        }
        WholeFile.replace(folder.resolve(TABLE), table.toString());
        return folder.resolve(TABLE);
    }

    private static void write(Path folder, String name, String truth, String label, Random random) {
        Script script = new Script(random, random.nextInt(55, 95));
        if (truth.equals("A")) {
            script.fibrillateUntil(SECONDS);
        }
        while (script.seconds() < SECONDS) {
            script.sinus(random.nextInt(1, 5));
            if (truth.equals("O")) {
                script.pac();
            }
        }
        new SampleWriter(name, 300, SECONDS, 16, 1000, List.of("II"))
                .record(
                        folder,
                        script,
                        random,
                        (lead, disturbances) -> {
                            if (truth.equals("A")) {
                                disturbances.fibrillationWaves(0, SECONDS, 0.04);
                            }
                            if (truth.equals("~")) {
                                disturbances.muscle(0, SECONDS, 0.5);
                                disturbances.electrodeMotion(0, SECONDS - 1);
                            }
                        },
                        List.of(
                                SampleRecords.MARK + ". It is of no patient.",
                                "Made as " + truth + ", and labelled " + label + "."));
    }
}
