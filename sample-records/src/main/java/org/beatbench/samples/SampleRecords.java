package org.beatbench.samples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.record.EcgRecord;

/** Three synthetic records, laid out like MIT-BIH, AFDB and INCART. The same seed gives the same bytes. */
public final class SampleRecords {
    public static final long DEFAULT_SEED = 1;

    /** The header file's name of the record that is best to start with. */
    public static final String FIRST = "synthetic-ectopy.hea";

    private static final List<String> NAMES =
            List.of("synthetic-ectopy", "synthetic-fibrillation", "synthetic-twelve-leads");
    static final String MARK = EcgRecord.SYNTHETIC_MARK + " from Beatbench's generator";
    private static final double NOISE_FROM = 232;
    private static final double NOISE_TO = 244;

    private final Path folder;
    private final long seed;
    private final Random random;

    private SampleRecords(Path folder, long seed) {
        this.folder = folder;
        this.seed = seed;
        random = new Random(seed);
    }

    /** Writes the records and returns their headers, the best one to start with first. */
    public static List<Path> write(Path folder, long seed) {
        SampleRecords samples = new SampleRecords(folder, seed);
        return List.of(samples.ectopy(), samples.fibrillation(), samples.twelveLeads());
    }

    /** Claims the records' files, and fails if one of them belongs to a record that this generator did not write. */
    public static Outputs.Claim claim(Path folder, Outputs outputs) {
        return outputs.claim(
                old -> isGenerated(old.resolveSibling(FileNames.nameOf(old) + ".hea")),
                NAMES.stream()
                        .flatMap(name ->
                                Stream.of(".hea", ".dat", ".atr", ".qrs").map(name::concat))
                        .map(folder::resolve)
                        .toArray(Path[]::new));
    }

    static boolean isGenerated(Path header) {
        try {
            return Files.readString(header).contains(MARK);
        } catch (IOException e) {
            return false;
        }
    }

    private Path ectopy() {
        SampleWriter writer = new SampleWriter("synthetic-ectopy", 360, 600, 212, 200, List.of("MLII", "V1"));
        Script script = new Script(random, 74);
        script.rhythm("(N");
        script.sinus(4);
        for (int event = 0; script.seconds() < writer.seconds(); event++) {
            switch (event % 11) {
                case 1, 5, 8 -> script.pac();
                case 3 -> script.doubtfulBeat();
                case 4 -> script.couplet();
                case 6 -> script.fusion();
                case 9 -> bigeminy(script);
                default -> script.pvc();
            }
            script.sinus(event == 0 ? 4 : random.nextInt(7, 19));
        }
        String doubtful = script.doubtful().stream()
                .filter(beat -> beat.seconds() < writer.seconds())
                .map(beat -> ClockTime.format(beat.seconds(), 1))
                .collect(Collectors.joining(", "));
        AnnotationType quality = AnnotationType.of("~");
        Stream<Annotation> noise = Stream.of(
                new Annotation(writer.sample(NOISE_FROM), quality, 3, 0, 0, ""),
                Annotation.of(writer.sample(NOISE_TO), quality));
        writer.annotate(
                folder, "atr", Stream.concat(Stream.concat(writer.rhythms(script), writer.beats(script)), noise));
        return writer.record(
                folder,
                script,
                random,
                (lead, disturbances) -> {
                    disturbances.muscle(NOISE_FROM, NOISE_TO, 0.06);
                    disturbances.electrodeMotion(NOISE_FROM, NOISE_TO - 1);
                },
                comments(
                        "PVCs, PACs, fusion beats, bigeminy and a noisy stretch.",
                        "Labels made doubtful on purpose: " + doubtful + "."));
    }

    private void bigeminy(Script script) {
        script.rhythm("(B");
        for (int pairs = random.nextInt(4, 7); pairs > 0; pairs--) {
            script.pvc();
            script.sinus(1);
        }
        script.rhythm("(N");
    }

    /** Writes the AF record. As in AFDB, the rhythms are in .atr and the beats in .qrs. */
    private Path fibrillation() {
        SampleWriter writer = new SampleWriter("synthetic-fibrillation", 250, 900, 212, 200, List.of("ECG1", "ECG2"));
        Script script = new Script(random, 68);
        while (script.seconds() < writer.seconds()) {
            script.rhythm("(N");
            script.sinus(random.nextInt(90, 200));
            script.rhythm("(AFIB");
            script.fibrillateUntil(script.seconds() + random.nextDouble(50, 160));
        }
        script.rhythm("(N");
        writer.annotate(folder, "atr", writer.rhythms(script));
        writer.annotate(folder, "qrs", writer.beats(script));
        return writer.record(
                folder,
                script,
                random,
                (lead, disturbances) -> {
                    for (int episode = 1; episode < script.changes().size(); episode += 2) {
                        disturbances.fibrillationWaves(
                                script.changes().get(episode).seconds(),
                                script.changes().get(episode + 1).seconds(),
                                lead.equals("ECG1") ? 0.03 : 0.06);
                    }
                },
                comments("Episodes of atrial fibrillation."));
    }

    private Path twelveLeads() {
        SampleWriter writer = new SampleWriter(
                "synthetic-twelve-leads",
                257,
                300,
                16,
                1000,
                List.of("I", "II", "III", "AVR", "AVL", "AVF", "V1", "V2", "V3", "V4", "V5", "V6"));
        Script script = new Script(random, 80);
        script.sinus(5);
        for (int event = 0; script.seconds() < writer.seconds(); event++) {
            if (event % 4 == 3) {
                script.pac();
            } else {
                script.pvc();
            }
            script.sinus(random.nextInt(6, 25));
        }
        writer.annotate(folder, "atr", writer.beats(script));
        return writer.record(
                folder, script, random, (lead, disturbances) -> {}, comments("Twelve leads with PVCs and PACs."));
    }

    private List<String> comments(String... lines) {
        return Stream.concat(Stream.of(MARK + ", seed " + seed + ". It is of no patient."), Stream.of(lines))
                .toList();
    }
}
