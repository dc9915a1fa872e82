package org.beatbench.samples;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.beatbench.formats.annotations.AnnotationFile;
import org.beatbench.formats.wfdb.MadeRecord;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.record.Lead;

/** Turns a script into WFDB files, as a recorder with these leads and this converter would. */
record SampleWriter(String name, double rateHz, double seconds, int format, double gain, List<String> leadNames) {
    /** Writes the header and the signal file, and returns the header's path. */
    Path record(
            Path folder, Script script, Random random, BiConsumer<String, Disturbances> extra, List<String> comments) {
        int[][] digital = new int[leadNames.size()][];
        for (int lead = 0; lead < digital.length; lead++) {
            double[] millivolts = new double[(int) (seconds * rateHz)];
            Axis axis = Axis.ofLead(leadNames.get(lead));
            script.beats().forEach(beat -> beat.addTo(millivolts, rateHz, axis));
            Disturbances disturbances = new Disturbances(millivolts, rateHz, random);
            disturbances.baselineWander(0.05);
            disturbances.muscle(0, seconds, 0.007);
            extra.accept(leadNames.get(lead), disturbances);
            digital[lead] = Arrays.stream(millivolts)
                    .mapToInt(value -> (int) Math.round(value * gain))
                    .toArray();
        }
        Path header = folder.resolve(name + ".hea");
        MadeRecord.of(
                        header,
                        rateHz,
                        leadNames.stream()
                                .map(lead -> new Lead(lead, "mV", gain, 0, true))
                                .toList(),
                        digital,
                        comments)
                .write(format);
        return header;
    }

    long sample(double atSeconds) {
        return Math.round(atSeconds * rateHz);
    }

    Stream<Annotation> beats(Script script) {
        return script.beats().stream()
                .map(beat -> Annotation.of(sample(beat.seconds()), AnnotationType.of(beat.label())));
    }

    Stream<Annotation> rhythms(Script script) {
        return script.changes().stream().map(change -> Annotation.rhythm(sample(change.seconds()), change.rhythm()));
    }

    void annotate(Path folder, String annotator, Stream<Annotation> marks) {
        AnnotationFile.write(
                folder.resolve(name + "." + annotator),
                marks.filter(mark -> mark.sample() < sample(seconds))
                        .sorted(Comparator.comparingLong(Annotation::sample))
                        .toList());
    }
}
