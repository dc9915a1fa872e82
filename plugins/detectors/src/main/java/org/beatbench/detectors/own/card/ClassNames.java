package org.beatbench.detectors.own.card;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.CommonLabel;

/** Reads the classes of a model's outputs as a user lists them. */
record ClassNames(List<BeatClass> outputs, boolean af) {
    static final String AUTOENCODER = "autoencoder";

    /** Parses a list of class names. If AF is among them, every other name stands for a rhythm that is not AF. */
    static ClassNames parse(String text) {
        if (text.equalsIgnoreCase(AUTOENCODER)) {
            return new ClassNames(List.of(), false);
        }
        List<String> words =
                text.matches("(?i)[NSVFQ]+") && CommonLabel.named(text).isEmpty()
                        ? List.of(text.split(""))
                        : Pattern.compile(text.matches(".*[,;].*") ? "\\s*[,;]\\s*" : "\\s+")
                                .splitAsStream(text)
                                .toList();
        // N, S, V, F and Q are classes in either case, so f is not WFDB's fusion of a paced beat.
        List<Optional<CommonLabel>> labels = words.stream()
                .map(word -> CommonLabel.named(word.matches("[nsvfq]") ? word.toUpperCase(Locale.ROOT) : word))
                .toList();
        boolean af = labels.contains(Optional.of(CommonLabel.AF));
        List<BeatClass> outputs = labels.stream()
                .map(label -> af
                        ? (label.equals(Optional.of(CommonLabel.AF)) ? BeatClass.Q : BeatClass.N)
                        : label.map(CommonLabel::beatClass).orElseThrow(() -> wrong(words.get(labels.indexOf(label)))))
                .toList();
        if (outputs.isEmpty()
                || (outputs.size() > 1
                        && (!outputs.contains(BeatClass.N)
                                || Set.copyOf(outputs).size() == 1))) {
            throw wrong(text);
        }
        return new ClassNames(outputs, af);
    }

    private static SettingException wrong(String text) {
        return new SettingException("classes must be " + AUTOENCODER
                + ", or one of N, S, V, F, Q, AF or a WFDB beat type for each output, with N and another among them, not "
                + BadInputException.quoted(text));
    }

    String text() {
        return outputs.isEmpty()
                ? AUTOENCODER
                : outputs.stream()
                        .map(kind -> af && kind == BeatClass.Q ? "AF" : kind.name())
                        .collect(Collectors.joining(","));
    }
}
