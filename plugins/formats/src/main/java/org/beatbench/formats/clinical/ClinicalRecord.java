package org.beatbench.formats.clinical;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.beatbench.formats.binary.StoredNumbers;
import org.beatbench.formats.record.AnnotatedRecord;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.StartTime;
import org.beatbench.signal.record.file.MarkFit;

/** A record of an ECG machine or a Holter recorder. Of the patient it knows the age and the sex, and nothing else. */
final class ClinicalRecord extends AnnotatedRecord {
    private static final String REFERENCE = "atr";

    /** One lead and its samples. {@code missing} is the converter value that stands for no sample, or NaN. */
    record Channel(Lead lead, StoredNumbers samples, double missing) {}

    /** What the file says about the recording and the patient. {@code sex} is M, F or empty. */
    record Facts(double rateHz, StartTime start, Optional<Integer> age, String sex) {
        static Optional<Integer> age(Optional<LocalDate> born, StartTime start) {
            if (born.isEmpty() || start.date().isEmpty()) {
                return Optional.empty();
            }
            int years = Period.between(born.get(), start.date().get()).getYears();
            return years > 0 && years < 120 ? Optional.of(years) : Optional.empty();
        }
    }

    private final Facts facts;
    private final List<Channel> channels;
    private final List<Lead> leads;
    private final long length;

    /** The file in which the format stores its beats, if there is one. */
    private final Optional<Path> beatFile;

    ClinicalRecord(Path file, Facts facts, List<Channel> channels, List<String> warnings) {
        this(file, facts, channels, warnings, Optional.empty());
    }

    ClinicalRecord(Path file, Facts facts, List<Channel> channels, List<String> warnings, Optional<Path> beatFile) {
        super(file);
        if (!(facts.rateHz >= 1 && facts.rateHz <= 1e6)) {
            throw new BadInputException(file, "gives no rate from 1 to 1,000,000 Hz");
        }
        if (channels.size() > 512) {
            throw new BadInputException(file, "is over the limit of 512 signals");
        }
        this.facts = facts;
        this.channels = channels;
        this.beatFile = beatFile;
        leads = channels.stream().map(Channel::lead).toList();
        length = channels.stream()
                .mapToLong(channel -> channel.samples.length())
                .max()
                .orElse(0);
        if (length == 0) {
            throw new BadInputException(file, "holds no samples");
        }
        warnings.forEach(warning -> warn(file + ": " + warning));
        leads.stream()
                .filter(lead -> !lead.calibrated())
                .findFirst()
                .ifPresent(
                        lead -> warn(file + ": " + lead.name() + " has no usable scale, and is shown without a unit"));
    }

    /** A lead whose converter value v means {@code origin + v * step} in the unit. */
    static Lead lead(String name, String unit, double step, double origin) {
        boolean usable = Math.abs(step) > 1e-15 && Math.abs(step) < 1e9 && Math.abs(origin / step) < 1e9;
        if (!usable || !unit.matches("[!-~µμ]{1,16}")) {
            return new Lead(name, "NU", 1, 0, false);
        }
        OptionalDouble millivolts = Lead.millivoltsIn(unit);
        double gain = 1 / (step * millivolts.orElse(1));
        return new Lead(
                name,
                millivolts.isPresent() ? "mV" : unit,
                BigDecimal.valueOf(gain).round(new MathContext(14)).doubleValue(),
                0 - origin / step,
                true);
    }

    @Override
    protected Stream<Path> parts() {
        return beatFile.stream();
    }

    @Override
    public double rateHz() {
        return facts.rateHz;
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public List<Lead> leads() {
        return leads;
    }

    @Override
    public StartTime start() {
        return facts.start;
    }

    @Override
    public List<String> comments() {
        List<String> comments = new ArrayList<>();
        facts.age.ifPresent(years -> comments.add("age: " + years));
        if (facts.sex.matches("[MF]")) {
            comments.add("sex: " + facts.sex);
        }
        return List.copyOf(comments);
    }

    @Override
    public int[] digital(int lead, long from, long to) {
        Channel channel = channels.get(lead);
        int[] digital = new int[Math.toIntExact(to - from)];
        Arrays.fill(digital, GAP);
        long first = Math.max(0, from);
        long end = Math.min(to, channel.samples.length());
        double[] stored = first < end ? channel.samples.read(first, end) : new double[0];
        for (int at = 0; at < stored.length; at++) {
            boolean usable = stored[at] != channel.missing && Math.abs(stored[at]) <= Integer.MAX_VALUE;
            digital[(int) (first - from) + at] = usable ? (int) stored[at] : GAP;
        }
        return digital;
    }

    /**
     * Returns the annotator name of the format's own beats. They are the reference, unless an .atr file lies beside it.
     */
    private String beatFileAnnotator() {
        return super.annotators().contains(REFERENCE) ? "ann" : REFERENCE;
    }

    @Override
    public List<String> annotators() {
        return Stream.concat(super.annotators().stream(), beatFile.map(file -> beatFileAnnotator()).stream())
                .distinct()
                .sorted()
                .toList();
    }

    @Override
    public AnnotationSet annotations(String annotator) {
        return beatFile.isPresent() && annotator.equals(beatFileAnnotator())
                ? MarkFit.withinLength(beatFile.get(), IshneBeats.read(beatFile.get()), this)
                : super.annotations(annotator);
    }
}
