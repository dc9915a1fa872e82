package org.beatbench.signal.annotation;

import java.util.ArrayList;
import java.util.List;

/** A stretch of one rhythm, from its mark to the next or to the record's end. The text is WFDB's: {@code (AFIB}. */
public record Rhythm(long from, long to, String text) {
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

    public boolean isSinus() {
        return text.strip().equals("(N");
    }

    public boolean isAtrialFibrillation() {
        return text.startsWith("(AFIB");
    }

    public String title() {
        return switch (text.strip()) {
            case "(N" -> "Sinus rhythm";
            case "(AB" -> "Atrial bigeminy";
            case "(AFIB" -> "Atrial fibrillation";
            case "(AFL" -> "Atrial flutter";
            case "(B" -> "Ventricular bigeminy";
            case "(BII" -> "Second-degree block";
            case "(IVR" -> "Idioventricular rhythm";
            case "(J", "(NOD" -> "Junctional rhythm";
            case "(P" -> "Paced rhythm";
            case "(PREX" -> "Pre-excitation";
            case "(SBR" -> "Sinus bradycardia";
            case "(SVTA" -> "Supraventricular tachycardia";
            case "(T" -> "Ventricular trigeminy";
            case "(VFL" -> "Ventricular flutter";
            case "(VT" -> "Ventricular tachycardia";
            default -> text.startsWith("(") ? text.substring(1) : text;
        };
    }
}
