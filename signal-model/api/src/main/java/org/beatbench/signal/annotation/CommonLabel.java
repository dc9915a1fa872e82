package org.beatbench.signal.annotation;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A label as models and firmware spell it: a class of beats, a paced or merely abnormal beat, or atrial fibrillation.
 */
public enum CommonLabel {
    NORMAL(
            BeatClass.N,
            "normal|norm|nor|nml|nsr|sinus|(normal)?sinusrhythm|sr|healthy|regular|nonectopic|[lr]bbb?|(left|right)bundlebranchblock|(no|non|not)(af|afib)"),
    SUPRAVENTRICULAR(
            BeatClass.S,
            "pac|apc|apb|sve|sveb|svpb|svpc|svb|spb|supraventricular(ectopic|premature)?|atrial(premature|ectopic)?|prematureatrial"),
    VENTRICULAR(BeatClass.V, "pvc|vpc|vpb|veb|ves|ve|ventricular(ectopic|premature)?|prematureventricular"),
    FUSION(BeatClass.F, "fusion|fus|fvn"),
    OTHER(BeatClass.Q, "unknown|unclassifi(ed|able)|other|paced?"),
    ABNORMAL(BeatClass.Q, "abnormal|abn|anomaly|anomalous|arrhythmi[ac]|arrythmia|ectopic|irregular"),
    AF(BeatClass.Q, "af|afib|atrialfib(rillation)?");

    private static final Pattern SEPARATORS = Pattern.compile("[\\s_()-]+");

    private static final Pattern DENIAL = Pattern.compile("(?i)no[tn]?[ _-](.+)");

    private final BeatClass beatClass;
    private final Pattern spellings;

    CommonLabel(BeatClass beatClass, String spellings) {
        this.beatClass = beatClass;
        this.spellings = Pattern.compile("(?i)(" + spellings + ")(beat|contraction|complex|rhythm|state|detected)?");
    }

    /** Returns the label's class, which is Q for a label that names none. */
    public BeatClass beatClass() {
        return beatClass;
    }

    /**
     * Returns the label that a text spells, if any. A single character is one of WFDB's beat types, where e and j count
     * as normal. "No PVC" is normal, and "not normal" abnormal.
     */
    public static Optional<CommonLabel> named(String text) {
        Matcher denial = DENIAL.matcher(text);
        if (denial.matches()) {
            return named(denial.group(1)).map(label -> label == NORMAL ? ABNORMAL : NORMAL);
        }
        String word = text.length() == 1 ? text : SEPARATORS.matcher(text).replaceAll("");
        if (word.length() == 1) {
            return AnnotationType.beat(word.matches("[nsvq]") ? word.toUpperCase(Locale.ROOT) : word)
                    .flatMap(ClassMapping.DE_CHAZAL::classOf)
                    .map(kind -> values()[kind.ordinal()]);
        }
        return Arrays.stream(values())
                .filter(label -> label.spellings.matcher(word).matches())
                .findFirst();
    }
}
