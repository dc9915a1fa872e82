package org.beatbench.formats.text.serial;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Lines of at least {@code count} fields that begin with these names. The last of the named fields is the sample. */
public record LineForm(List<String> names, int count) {
    private static final Pattern OF_THE_HEART = Pattern.compile("(?!.*off).*(ecg|ekg|lead|signal).*");

    static LineForm of(List<LineFields.Field> fields, int sample) {
        return new LineForm(
                fields.stream().limit(sample + 1L).map(LineFields.Field::name).toList(), fields.size());
    }

    public Optional<String> valueIn(List<LineFields.Field> fields) {
        return fields.size() >= count && of(fields, names.size() - 1).names.equals(names)
                ? Optional.of(fields.get(names.size() - 1).value())
                : Optional.empty();
    }

    public boolean isOfTheHeart() {
        return OF_THE_HEART.matcher(names.get(names.size() - 1)).matches();
    }
}
