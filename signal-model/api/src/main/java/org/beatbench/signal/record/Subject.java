package org.beatbench.signal.record;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What comments say about the patient: the age and sex, in the forms of MIT-BIH, INCART and PTB, and what identifies
 * them.
 */
public final class Subject {
    private static final Pattern LEADING = Pattern.compile("^\\s*([1-9]\\d?) ([MF])(?:\\s|$)");
    private static final Pattern AGE = Pattern.compile("(?im)(?:^\\s*|<)age>?:\\s*(\\d{1,3})(?![\\w.])");
    private static final Pattern SEX = Pattern.compile("(?i)\\bsex>?:\\s*(m|f|male|female)\\b");

    private static final Pattern IDENTIFYING = Pattern.compile(
            "(?iu)(^\\W*|<)((first|last|family|given|full|sur|vor|nach)[ _]?)?(name|nom|nombre|nome|naam|имя|фио|名前|氏名|姓名|이름)\\s*[>:=,;\\t]"
                    + "|\\b(patient|subject|pt)([ _-]?(name|id|no\\.?|number))?\\s*[>:=,;#\\t]"
                    + "|\\b(mrn|dob|d\\.o\\.b\\.?|born|id)\\s*[>:=,;\\t]|birth|geburt|naissance|nacimiento|nascimento");

    private Subject() {}

    /** Whether a line is labelled as a person's name, birth date or id. */
    public static boolean identifies(String line) {
        return IDENTIFYING.matcher(line).find();
    }

    /** Returns the age and sex, such as "23 F"; empty if the comments give neither. */
    public static String of(List<String> comments) {
        String text = String.join("\n", comments);
        Matcher leading = LEADING.matcher(text);
        if (leading.find()) {
            return leading.group(1) + " " + leading.group(2);
        }
        Matcher age = AGE.matcher(text);
        Matcher sex = SEX.matcher(text);
        return ((age.find() ? age.group(1) : "")
                        + (sex.find() ? " " + sex.group(1).substring(0, 1).toUpperCase(Locale.ROOT) : ""))
                .strip();
    }
}
