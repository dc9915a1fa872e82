package org.beatbench.signal.record.file;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;

/** The lead that a detector reads, with a notice if it had to be guessed. */
public record LeadChoice(int index, Optional<String> notice) {
    /**
     * The names of the preferred leads, best first. EDF files write "ECG II" or "Lead II", and Shimmer names lead II by
     * its electrodes.
     */
    private static final List<String> PREFERRED =
            List.of("(?i)(.*[ _-])?MLII", "(?i)((ECG|EKG|lead)[ _-]*)*L?II|(.*[ _])?LL-RA([ _].*)?");

    private static final int MOST_JUDGED = 32;
    private static final String OTHER_ORGAN =
            "(?i).*(EEG|EOG|EMG|RESP|PLETH|PPG|FLOW|SNOR|THOR|ABD|ACCEL|GYRO).*|UC|TOCO|ABP|ART|PAP|CVP|BP";

    /**
     * Chooses the wanted lead, else MLII or II unless it is flat, else the {@link #likeliest}. Fails if that lead
     * cannot be read.
     */
    public static LeadChoice of(EcgRecord record, OptionalInt wanted) {
        LeadChoice choice = choose(record, wanted);
        record.unreadable(choice.index).ifPresent(why -> {
            throw new BadInputException(why);
        });
        return choice;
    }

    /**
     * Returns the lead that is chosen by name or, if that cannot be read, the first that can. The record must have one.
     */
    public static int preferred(EcgRecord record) {
        int named = choose(record, OptionalInt.empty()).index;
        return record.unreadable(named).isEmpty()
                ? named
                : record.readableLeads().get(0);
    }

    /**
     * Finds the readable lead of this name, in any case and with or without a prefix such as "ECG". II and MLII stand
     * for each other.
     */
    public static Optional<Integer> named(EcgRecord record, String name) {
        String wanted = "(?i)(.*[ _-])?" + (name.matches("(?i)(ML)?II") ? "(ML)?II" : Pattern.quote(name));
        return record.readableLeads().stream()
                .filter(lead -> record.leads().get(lead).name().matches(wanted))
                .findFirst();
    }

    /** Returns the first of the {@link #others}, which is the best. */
    public static Optional<Integer> second(EcgRecord record, int first) {
        return others(record, first).stream().findFirst();
    }

    /**
     * Returns the readable voltage leads other than {@code first}, best first: V1, which sees the atria and the bundle
     * branches best, then those named like an ECG.
     */
    public static List<Integer> others(EcgRecord record, int first) {
        return record.readableLeads().stream()
                .filter(lead -> lead != first
                        && record.leads().get(lead).millivoltsPerUnit().isPresent())
                .filter(lead -> !record.leads().get(lead).name().matches(OTHER_ORGAN))
                .sorted(Comparator.comparing((Integer lead) ->
                                !record.leads().get(lead).name().matches("(?i)(.*[ _-])?V1"))
                        .thenComparing(lead ->
                                !Lead.isNamedLikeEcg(record.leads().get(lead).name())))
                .toList();
    }

    /** Whether a lead's name or unit says that it measures something else than the heart's voltage. */
    public static boolean isOtherThanEcg(Lead lead) {
        return !Lead.isNamedLikeEcg(lead.name())
                && (lead.name().matches(OTHER_ORGAN) || lead.unit().matches("(?i)mmHg|%|cmH2O|l(/.*)?|deg.*|bpm"));
    }

    private static LeadChoice choose(EcgRecord record, OptionalInt wanted) {
        List<Lead> leads = record.leads();
        if (leads.isEmpty()) {
            throw new BadInputException(record.path(), "the record has no signals");
        }
        if (wanted.isPresent()) {
            if (wanted.getAsInt() < 0 || wanted.getAsInt() >= leads.size()) {
                throw new BadInputException(
                        record.path(),
                        "there is no lead " + wanted.getAsInt() + "; the leads are 0 to " + (leads.size() - 1));
            }
            return new LeadChoice(wanted.getAsInt(), Optional.empty());
        }
        for (String name : PREFERRED) {
            for (int lead = 0; lead < leads.size(); lead++) {
                if (leads.get(lead).name().matches(name)) {
                    int used = leads.size() > 1 && FileRecord.isFlat(record, lead) ? likeliest(record) : lead;
                    return used == lead || FileRecord.isFlat(record, used)
                            ? new LeadChoice(lead, Optional.empty())
                            : new LeadChoice(
                                    used,
                                    Optional.of(record.name() + ": "
                                            + leads.get(lead).name() + " is flat, so "
                                            + leads.get(used).name() + " is used"));
                }
            }
        }
        if (leads.size() == 1 && leads.get(0).name().matches("(?i)E[CK]G|Signal 0")) {
            return new LeadChoice(0, Optional.empty());
        }
        int first = likeliest(record);
        return new LeadChoice(
                first,
                Optional.of(record.name() + ": no lead is named MLII or II, so "
                        + (first == 0
                                ? "the first, " + leads.get(0).name() + ","
                                : leads.get(first).name()) + " is used"));
    }

    /**
     * Guesses the ECG lead: the first that is named like an ECG and is not still. Failing that, the first that shows
     * beats, a voltage before any other; and failing that, the first that is not still.
     */
    private static int likeliest(EcgRecord record) {
        List<Lead> leads = record.leads();
        List<Integer> ranked = IntStream.range(0, leads.size())
                .boxed()
                .sorted(Comparator.comparing((Integer lead) ->
                                !Lead.isNamedLikeEcg(leads.get(lead).name()))
                        .thenComparing(lead -> isOtherThanEcg(leads.get(lead)))
                        .thenComparing(
                                lead -> leads.get(lead).millivoltsPerUnit().isEmpty()))
                .toList();
        Integer moving = null;
        for (int lead :
                leads.size() == 1 ? List.<Integer>of() : ranked.subList(0, Math.min(MOST_JUDGED, leads.size()))) {
            if (record.unreadable(lead).isPresent()) {
                break;
            }
            Waveform shape = FileRecord.shapeOf(record, lead);
            if ((shape == Waveform.ECG && (moving == null || !isOtherThanEcg(leads.get(lead))))
                    || (shape == Waveform.OTHER
                            && Lead.isNamedLikeEcg(leads.get(lead).name()))) {
                return lead;
            }
            moving = moving == null && shape == Waveform.OTHER ? Integer.valueOf(lead) : moving;
        }
        return moving == null ? ranked.get(0) : moving;
    }
}
