package org.beatbench.signal.detect;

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
    /** As EDF files name them too: "ECG II", "Lead II". */
    private static final List<String> PREFERRED = List.of("(?i)(.*[ _-])?MLII", "(?i)((ECG|EKG|lead)[ _-]*)*II");

    private static final String ANY_ECG = "(?i).*(ECG|EKG).*|I|III|aV[RLF]|V\\d?|MCL\\d|ML\\w+";

    private static final String OTHER_ORGAN =
            "(?i).*(EEG|EOG|EMG|RESP|PLETH|PPG|FLOW|SNOR|THOR|ABD).*|UC|TOCO|ABP|ART|PAP|CVP|BP";

    /** The wanted lead, else MLII, else II, else the first that is named like an ECG, else the first. Fails if that lead cannot be read. */
    public static LeadChoice of(EcgRecord record, OptionalInt wanted) {
        LeadChoice choice = choose(record, wanted);
        record.unreadable(choice.index).ifPresent(why -> {
            throw new BadInputException(why);
        });
        return choice;
    }

    /** The lead that is chosen by name or, if that cannot be read, the first that can. The record must have one. */
    public static int preferred(EcgRecord record) {
        int named = choose(record, OptionalInt.empty()).index;
        return record.unreadable(named).isEmpty()
                ? named
                : record.readableLeads().get(0);
    }

    /** The readable lead of this name, in any case and with or without a prefix such as "ECG". II and MLII stand for each other. */
    static Optional<Integer> named(EcgRecord record, String name) {
        String wanted = "(?i)(.*[ _-])?" + (name.matches("(?i)(ML)?II") ? "(ML)?II" : Pattern.quote(name));
        return record.readableLeads().stream()
                .filter(lead -> record.leads().get(lead).name().matches(wanted))
                .findFirst();
    }

    /** The best of the {@link #others}. */
    public static Optional<Integer> second(EcgRecord record, int first) {
        return others(record, first).stream().findFirst();
    }

    /** The other voltages beside {@code first}: V1, which sees the atria and the bundle branches best, then those named like an ECG. */
    public static List<Integer> others(EcgRecord record, int first) {
        return record.readableLeads().stream()
                .filter(lead -> lead != first
                        && record.leads().get(lead).millivoltsPerUnit().isPresent())
                .filter(lead -> !record.leads().get(lead).name().matches(OTHER_ORGAN))
                .sorted(Comparator.comparing((Integer lead) ->
                                !record.leads().get(lead).name().matches("(?i)(.*[ _-])?V1"))
                        .thenComparing(lead -> !record.leads().get(lead).name().matches(ANY_ECG)))
                .toList();
    }

    /** Whether a lead's name or unit says that it measures something else than the heart's voltage. */
    public static boolean isOtherThanEcg(Lead lead) {
        return !lead.name().matches(ANY_ECG)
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
                    return new LeadChoice(lead, Optional.empty());
                }
            }
        }
        if (leads.size() == 1 && leads.get(0).name().matches("ECG|Signal 0")) {
            return new LeadChoice(0, Optional.empty());
        }
        int first = IntStream.range(0, leads.size())
                .filter(lead -> leads.get(lead).name().matches(ANY_ECG))
                .findFirst()
                .orElse(0);
        return new LeadChoice(
                first,
                Optional.of(record.name() + ": no lead is named MLII or II, so "
                        + (first == 0
                                ? "the first, " + leads.get(0).name() + ","
                                : leads.get(first).name()) + " is used"));
    }
}
