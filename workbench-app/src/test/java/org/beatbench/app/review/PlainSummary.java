package org.beatbench.app.review;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a summary must say after a {@link PlainAudit}, written out slot by slot with none of the product's code. */
record PlainSummary(PlainAudit audit) {
    private static final int PAUSE = 2 * Slots.RATE;

    /** The detector's letter, with + for a beat of no type and ! for an abnormal one. */
    private char given(int slot) {
        char said = audit.detected.charAt(slot);
        return said == ' ' ? said : audit.classes == 1 ? PlainAudit.PRESENT : said == 'Q' ? PlainAudit.ABNORMAL : said;
    }

    /** What the slot finally is, whether or not the summary has a beat there. */
    private char meaning(int slot) {
        char label = audit.inRhythm(slot, given(slot));
        PlainAudit.Word said = label == ' ' && audit.answer(slot) == null ? null : audit.counting(slot, given(slot));
        label = switch (said == null ? '.' : said.what()) {
            case '.' -> label;
            case PlainAudit.PRESENT -> label == ' ' ? PlainAudit.PRESENT : label;
            case PlainAudit.ABNORMAL -> "SV".indexOf(label) >= 0 ? label : PlainAudit.ABNORMAL;
            case 'L' -> 'N';
            case 'A' -> 'S';
            default -> said.what();
        };
        return audit.exportedSpan(slot) == PlainAudit.ARTEFACT && " -?".indexOf(label) < 0
                ? PlainAudit.ARTEFACT
                : label;
    }

    /** A letter for each slot, and a space where the summary has no beat. */
    String labels() {
        StringBuilder labels = new StringBuilder();
        for (int slot = 0; slot < Slots.COUNT; slot++) {
            boolean denied = audit.answer(slot) != null
                    && "-X".indexOf(audit.answer(slot).what()) >= 0;
            labels.append(meaning(slot) == PlainAudit.NO_BEAT || (denied && given(slot) == ' ') ? ' ' : meaning(slot));
        }
        return labels.toString();
    }

    private boolean isDoubted(int slot) {
        return "X?".indexOf(meaning(slot)) >= 0
                || "X?".indexOf(audit.exportedSpan(slot)) >= 0
                || (audit.answer(slot) != null && audit.answer(slot).noisy());
    }

    /**
     * The intervals that may feed a figure, each as its two samples.
     *
     * @param beats where the summary's beats lie
     * @param found where the detector's do
     */
    List<long[]> intervals(long[] beats, long[] found) {
        return pairs(beats)
                .filter(pair -> slots(pair).noneMatch(slot -> isDoubted(slot) || isInEmptyTachycardia(slot)))
                .filter(pair -> !isPause(pair)
                        || slots(pair).anyMatch(slot -> meaning(slot) == PlainAudit.NO_BEAT)
                        || pairs(found).anyMatch(old -> isPause(old) && old[0] < pair[1] && pair[0] + 1 < old[1]))
                .toList();
    }

    /** A ventricular tachycardia without any beat is one in which none were sought. */
    private boolean isInEmptyTachycardia(int slot) {
        return Pattern.compile("V+")
                .matcher(spans())
                .results()
                .anyMatch(match -> match.start() <= slot
                        && slot < match.end()
                        && labels().substring(match.start(), match.end()).isBlank());
    }

    private String spans() {
        return IntStream.range(0, Slots.COUNT)
                .mapToObj(slot -> "" + audit.exportedSpan(slot))
                .collect(Collectors.joining());
    }

    static boolean isPause(long[] pair) {
        return pair[1] - pair[0] >= PAUSE;
    }

    /** Whether an interval is over a fifth from the median of the eleven around it. */
    private static boolean isOffTime(List<long[]> all, int index) {
        long[] near = all.subList(Math.max(0, index - 5), Math.min(all.size(), index + 6)).stream()
                .mapToLong(pair -> pair[1] - pair[0])
                .sorted()
                .toArray();
        return 5 * Math.abs(all.get(index)[1] - all.get(index)[0] - near[near.length / 2]) > near[near.length / 2];
    }

    boolean isNormal(long[] pair, long[] beats) {
        String ends = "" + meaning(Slots.of(pair[0])) + meaning(Slots.of(pair[1]));
        List<long[]> all = pairs(beats).toList();
        int index = Arrays.binarySearch(beats, pair[0]);
        return !isPause(pair)
                && ends.replace(PlainAudit.PRESENT, 'N').equals("NN")
                && (ends.equals("NN") || !(isOffTime(all, index) || (index > 0 && isOffTime(all, index - 1))))
                && slots(pair).noneMatch(slot -> audit.exportedSpan(slot) == 'F');
    }

    /** The first and the last slot of each tachycardia of a class. One goes on through noise and doubt. */
    List<String> tachycardias(char kind) {
        return Pattern.compile(kind + "([X?]*" + kind + ")*")
                .matcher(spans())
                .results()
                .map(match -> match.start() + "-" + (match.end() - 1))
                .toList();
    }

    private static Stream<long[]> pairs(long[] beats) {
        return IntStream.range(1, beats.length).mapToObj(beat -> new long[] {beats[beat - 1], beats[beat]});
    }

    private static IntStream slots(long[] pair) {
        return IntStream.rangeClosed(Slots.of(pair[0]), Slots.of(pair[1]));
    }
}
