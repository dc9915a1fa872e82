package org.beatbench.formats.text.serial;

import java.util.Optional;
import java.util.regex.Pattern;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;

/**
 * The lines among a sketch's samples that hold none. Some stand in the place of samples, and the rest are passed over.
 */
public final class OtherLines {

    private static final Pattern LEADS_OFF = Pattern.compile(
            "(?i)\\D*(leads?|electrodes?)[ _-]*(is |are )?(off|disconnected|detached|not connected)\\D*");

    private long leadsOffLines;
    private long passedOver;
    private String example = "";
    private String exampleBefore = "";

    public static boolean saysLeadsOff(String text) {
        return LEADS_OFF.matcher(text).matches();
    }

    public void sampleCame() {
        leadsOffLines = 0;
    }

    /**
     * Returns how many missing samples this line shows. One line that says "leads off" is a message, and several in a
     * row replace samples.
     */
    public int missingSamples(String line) {
        if (saysLeadsOff(line) && ++leadsOffLines > 1) {
            if (leadsOffLines > 2) {
                return 1;
            }
            passedOver--;
            example = exampleBefore;
            return 2;
        }
        passOver(line);
        return 0;
    }

    public void passOver(String line) {
        passedOver++;
        exampleBefore = example;
        example = line.strip();
    }

    public long count() {
        return passedOver;
    }

    /** Returns a sentence on the lines that were skipped; empty if there were none. */
    public Optional<String> passedOver() {
        return passedOver == 0
                ? Optional.empty()
                : Optional.of((passedOver == 1
                                ? "1 line of another form was"
                                : Decimal.grouped(passedOver) + " lines of other forms were")
                        + " passed over, such as " + BadInputException.quoted(example));
    }
}
