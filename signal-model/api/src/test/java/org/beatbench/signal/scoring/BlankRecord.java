package org.beatbench.signal.scoring;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;

/** A synthetic record that has only a rate and a length. */
record BlankRecord(String name, double rateHz, long length) implements EcgRecord {
    @Override
    public Path path() {
        return Path.of(name);
    }

    @Override
    public List<Lead> leads() {
        return List.of();
    }

    @Override
    public List<String> comments() {
        return List.of(SYNTHETIC_MARK);
    }

    @Override
    public List<String> warnings() {
        return List.of();
    }

    @Override
    public List<String> verify(Progress progress) {
        return List.of();
    }

    @Override
    public Optional<String> unreadable(int lead) {
        return Optional.empty();
    }

    @Override
    public int[] digital(int lead, long from, long to) {
        return new int[(int) (to - from)];
    }

    @Override
    public List<String> annotators() {
        return List.of();
    }

    @Override
    public AnnotationSet annotations(String annotator) {
        return new AnnotationSet(List.of(), List.of());
    }
}
