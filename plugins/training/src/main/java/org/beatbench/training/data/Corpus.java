package org.beatbench.training.data;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.detect.making.Trainer;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.training.screen.Interference;

/** The records of a training run: those that the paper names, or all of a user's own folder. */
public record Corpus(Trainer.Request request) {
    /** Opens the named records, which must all be there. For a user's own folder, it opens all its records instead. */
    public List<LabelledRecord> named(List<String> names) {
        return request.ownFolder()
                ? labelled(all(request.data()))
                : labelled(names.stream().map(request.data()::resolve).map(request.files()::open));
    }

    /** Returns the named records, or none if any of them is missing or the folder is the user's own. */
    public List<LabelledRecord> ifAllPresent(List<String> names) {
        return !request.ownFolder()
                        && request.files().expand(request.data()).stream()
                                .map(FileNames::nameOf)
                                .toList()
                                .containsAll(names)
                ? named(names)
                : List.of();
    }

    public Stream<EcgRecord> all(Path folder) {
        return request.files().expand(folder).stream().map(request.files()::open);
    }

    /**
     * Returns the folder of another database, which must lie beside the data folder; {@code why} says what it is needed
     * for.
     */
    public Path beside(String database, String why) {
        Path folder = request.data().toAbsolutePath().normalize().resolveSibling(database);
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(folder, "no such folder; " + why);
        }
        return folder;
    }

    /**
     * Returns the noise of nstdb's records, with electrode motion the likeliest. For a user's own folder there is only
     * synthetic noise.
     */
    public Interference interference() {
        return new Interference(
                request.ownFolder()
                        ? List.of()
                        : Stream.of("em", "em", "em", "ma", "bw")
                                .map(beside("nstdb", "its noise is added in training")::resolve)
                                .map(request.files()::open)
                                .toList());
    }

    /** Returns the handheld strips that may be trained on, or none for a user's own folder. */
    public List<HandheldStrip> strips() {
        return request.ownFolder()
                ? List.of()
                : HandheldStrip.forTraining(beside("cinc2017", "its strips are trained on too"), request.files());
    }

    public List<LabelledRecord> labelled(Stream<EcgRecord> records) {
        return records.map(record -> LabelledRecord.of(record, request.labels().apply(record)))
                .toList();
    }

    /** Reads only the records' beat times and rhythms, for training that needs no signal. */
    public List<LabelledRecord> times(Stream<EcgRecord> records) {
        return records.map(record ->
                        LabelledRecord.timesOf(record, request.labels().apply(record)))
                .toList();
    }

    /** Returns the examples, or fails if they are too few to learn from. */
    public <T> List<T> enough(List<T> examples, String what) {
        if (examples.size() < 32) {
            throw new BadInputException(
                    request.data(), "its records hold " + examples.size() + " " + what + ", too few to train on");
        }
        return examples;
    }
}
