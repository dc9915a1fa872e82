package org.beatbench.signal.annotation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beatbench.signal.Sorted;

/** A stretch of one rhythm, from its mark to the next or to the record's end. The text is WFDB's: {@code (AFIB}. */
public record Rhythm(long from, long to, String text) {
    public static final String SINUS = "(N";
    public static final String AF = "(AFIB";

    public static List<Rhythm> of(List<Annotation> annotations, long end) {
        List<Annotation> marks = annotations.stream()
                .filter(mark -> mark.type().code() == AnnotationType.RHYTHM.code())
                .toList();
        List<Rhythm> rhythms = new ArrayList<>();
        for (int i = 0; i < marks.size(); i++) {
            Annotation mark = marks.get(i);
            long to = i + 1 < marks.size() ? marks.get(i + 1).sample() : Math.max(end, mark.sample());
            rhythms.add(new Rhythm(mark.sample(), to, mark.text()));
        }
        return List.copyOf(rhythms);
    }

    /** Returns the rhythm that holds a sample, if any. The rhythms must be in time order. */
    public static Optional<Rhythm> at(List<Rhythm> rhythms, long sample) {
        int after = Sorted.firstFrom(rhythms, Rhythm::from, sample + 1.0);
        return after > 0 && sample < rhythms.get(after - 1).to ? Optional.of(rhythms.get(after - 1)) : Optional.empty();
    }

    public boolean isSinus() {
        return text.strip().equals(SINUS);
    }

    public boolean isAtrialFibrillation() {
        return text.startsWith(AF);
    }

    public String title() {
        return switch (text.strip()) {
            case "(N" -> "Sinus rhythm";
            case "(AB" -> "Atrial bigeminy";
            case "(ASYS" -> "Asystole";
            case "(AFIB", "(AF" -> "Atrial fibrillation";
            case "(AFL" -> "Atrial flutter";
            case "(B" -> "Ventricular bigeminy";
            case "(BII" -> "Second-degree block";
            case "(BIII" -> "Complete heart block";
            case "(IVR" -> "Idioventricular rhythm";
            case "(J", "(NOD" -> "Junctional rhythm";
            case "(P" -> "Paced rhythm";
            case "(PREX" -> "Pre-excitation";
            case "(SBR" -> "Sinus bradycardia";
            case "(SVTA" -> "Supraventricular tachycardia";
            case "(T" -> "Ventricular trigeminy";
            case "(VF", "(VFIB" -> "Ventricular fibrillation";
            case "(VFL" -> "Ventricular flutter";
            case "(VT" -> "Ventricular tachycardia";
            default -> text.startsWith("(") ? text.substring(1) : text;
        };
    }

    /** The marks that begin these rhythms. */
    public static List<Annotation> marks(List<Rhythm> rhythms) {
        return rhythms.stream()
                .map(rhythm -> Annotation.rhythm(rhythm.from, rhythm.text))
                .toList();
    }
}
