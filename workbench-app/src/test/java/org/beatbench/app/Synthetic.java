package org.beatbench.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.beatbench.formats.annotations.AnnotationFile;
import org.beatbench.samples.SampleRecords;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.Heart;
import org.beatbench.signal.TestData;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;

/** Synthetic records for the tests. Those that take no folder are shared, so a test changes only a copy. */
public final class Synthetic {
    private static final Path FOLDER = TestData.root().resolve("workbench-app/target/synthetic" + TestData.PROCESS);
    private static final List<Path> SAMPLES = SampleRecords.write(FOLDER, SampleRecords.DEFAULT_SEED);
    private static final Path MISLABELLED = mislabel();

    private Synthetic() {}

    /** Ten minutes of two leads at 360 Hz, with PVCs, PACs, fusion beats, bigeminy and a noisy stretch. */
    public static Path ectopy() {
        return SAMPLES.get(0);
    }

    /** Fifteen minutes of two leads at 250 Hz, with four episodes of AF. */
    public static Path fibrillation() {
        return SAMPLES.get(1);
    }

    /** Five minutes at 257 Hz. */
    public static Path twelveLeads() {
        return SAMPLES.get(2);
    }

    /** Fifty minutes like {@link #ectopy}, but the reference calls all PVCs and PACs normal, which fills the queue. */
    public static Path mislabelled() {
        return MISLABELLED;
    }

    private static Path mislabel() {
        Path source = SampleRecords.write(FOLDER.resolve("other-seed"), 2).get(0);
        EcgRecord part = TestData.FILES.open(source);
        Path header = FOLDER.resolve("mislabelled/synthetic-mislabelled.hea");
        LongRecords.write(part, header, part.rateHz(), 5 * part.length(), part.leads(), 212);
        AnnotationFile.write(
                header.resolveSibling("synthetic-mislabelled.atr"),
                Stream.of(0, 1, 2, 3, 4)
                        .flatMap(repeat -> beats(source).stream()
                                .map(beat -> Annotation.of(
                                        repeat * part.length() + beat.sample(),
                                        AnnotationType.of(beat.symbol().equals("F") ? "F" : "N"))))
                        .toList());
        return header;
    }

    /** The beats of a record's reference. */
    public static List<Annotation> beats(Path record) {
        return Reference.of(TestData.FILES.open(record)).marks().beats();
    }

    /** Where the reference has beats of one symbol. */
    public static List<Long> samplesOf(Path record, String symbol) {
        return beats(record).stream()
                .filter(beat -> beat.symbol().equals(symbol))
                .map(Annotation::sample)
                .toList();
    }

    /** Copies some of a record's files, and returns the path of the header there. */
    public static Path copy(Path header, Path folder, String... endings) throws IOException {
        Files.createDirectories(folder);
        for (String ending : endings) {
            String name = FileNames.nameOf(header) + "." + ending;
            Files.copy(header.resolveSibling(name), folder.resolve(name));
        }
        return folder.resolve(header.getFileName());
    }

    /** The signal of {@link #ectopy} in another layout, without a reference. */
    public static Path laidOut(Path folder, double rateHz, double seconds, double gain, int format, String leads) {
        return LongRecords.write(
                TestData.FILES.open(ectopy()),
                folder.resolve("synthetic.hea"),
                rateHz,
                (long) (seconds * rateHz),
                Arrays.stream(leads.split(" "))
                        .map(name -> new Lead(name, "mV", gain, 0, true))
                        .toList(),
                format);
    }

    /** Two minutes, laid out like the PTB database. */
    public static Path fifteenLeads(Path folder) {
        return laidOut(folder, 1000, 115, 2000, 16, "i ii iii avr avl avf v1 v2 v3 v4 v5 v6 vx vy vz");
    }

    /** A heart's record with a reference that has these marks, and calls a beat V if it points down and N otherwise. */
    public static Path annotated(Path folder, Heart heart, Annotation... marks) {
        Path header = Heart.record(folder, "synthetic", heart).path();
        AnnotationFile.write(
                folder.resolve("synthetic.atr"),
                Stream.concat(
                                Arrays.stream(marks),
                                Arrays.stream(heart.beats())
                                        .mapToLong(at -> Math.round(at * heart.rateHz))
                                        .mapToObj(sample -> Annotation.of(
                                                sample,
                                                AnnotationType.of(heart.samples[(int) sample] < 0 ? "V" : "N"))))
                        .sorted(Comparator.comparingLong(Annotation::sample))
                        .toList());
        return header;
    }

    /**
     * Ten hours and a quarter from 15:00, laid out like an AFDB record whose signal file is missing. Of every 3,690
     * seconds, 811.8 are AF, which is 22%.
     */
    public static Path tenHoursWithoutSignal(Path folder) throws IOException {
        Random random = new Random(1);
        List<Annotation> beats = new ArrayList<>();
        List<Annotation> rhythms = new ArrayList<>(List.of(Annotation.rhythm(0, Rhythm.SINUS)));
        for (int part = 0; part < 10; part++) {
            rhythms.add(Annotation.rhythm(Math.round(250 * (3690 * part + 1000.0)), Rhythm.AF));
            rhythms.add(Annotation.rhythm(Math.round(250 * (3690 * part + 1811.8)), Rhythm.SINUS));
        }
        for (double at = 0.5; at < 36_900; ) {
            beats.add(Annotation.of(Math.round(250 * at), AnnotationType.of("N")));
            at += at % 3690 >= 1000 && at % 3690 < 1811.8
                    ? 0.35 + 0.6 * random.nextDouble()
                    : 0.85 + 0.02 * Math.sin(at) + 0.005 * random.nextGaussian();
        }
        AnnotationFile.write(folder.resolve("synthetic.atr"), rhythms);
        AnnotationFile.write(folder.resolve("synthetic.qrs"), beats);
        return Files.writeString(folder.resolve("synthetic.hea"), afdbHeader(36_900));
    }

    /** As in AFDB, the lines end with CRLF and the gain is 0. The checksums are those of no signal. */
    public static String afdbHeader(long seconds) {
        return "synthetic 2 250 " + 250 * seconds + " 15:00:00\r\n"
                + "synthetic.dat 212 0 12 0 0 1 0 ECG1\r\n"
                + "synthetic.dat 212 0 12 0 0 1 0 ECG2\r\n"
                + "# " + EcgRecord.SYNTHETIC_MARK + "\r\n";
    }
}
