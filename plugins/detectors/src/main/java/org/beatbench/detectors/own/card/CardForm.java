package org.beatbench.detectors.own.card;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beatbench.detectors.own.feed.InputShape;
import org.beatbench.detectors.own.feed.OwnSteps;
import org.beatbench.detectors.own.feed.RrFormula;
import org.beatbench.inference.ModelCard;
import org.beatbench.inference.TfliteModel;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.detect.Parameter;

/** The form from which a model card is made: an answer to every {@link Setting}, as text. */
public record CardForm(Map<Setting, String> texts) {
    /** Keeps a user's model from ever taking a shipped detector's id. */
    public static final String PREFIX = "own-";

    /**
     * Returns the default answers, guessed from the model file alone. An input that is not understood gets no answer.
     */
    public static CardForm standard(Path file, TfliteModel model, InputShape shape) {
        int gives = model.outputs().get(0).size();
        boolean mirrors = shape.port().size() == gives;
        Map<Setting, String> texts = new EnumMap<>(Setting.class);
        Arrays.stream(Setting.values())
                .forEach(setting -> texts.put(
                        setting,
                        setting.choices().isEmpty() ? "0" : setting.choices().get(0)));
        texts.put(
                Setting.NAME,
                FileNames.nameOf(file).replaceAll("[^A-Za-z0-9_.-]+", "-").replaceAll("^(.{40}).+", "$1"));
        texts.put(
                Setting.CLASSES,
                mirrors
                        ? ClassNames.AUTOENCODER
                        : gives == 1
                                ? "Q"
                                : gives == 2
                                        ? "N,Q"
                                        : gives > 5
                                                ? ""
                                                : String.join(
                                                        ",",
                                                        "NSVFQ"
                                                                .substring(0, gives)
                                                                .split("")));
        texts.put(Setting.OUTPUTS, model.endsSquashed() ? "probabilities" : "logits");
        texts.put(Setting.THRESHOLD, mirrors ? "0.05" : "0.5");
        texts.put(Setting.RATE, "360");
        texts.put(Setting.BEFORE, Integer.toString(shape.length() / 2));
        texts.put(Setting.CHANNELS, shape.channels() == 1 ? OwnSteps.LEAD : "");
        texts.put(Setting.RR, shape.rrValues() == 2 ? "before,after" : "");
        texts.put(Setting.ORDER, "2");
        texts.put(Setting.SCALE, shape.covers(-1, 1) ? "-1..1" : mirrors || shape.covers(0, 1) ? "0..1" : "z-score");
        texts.put(Setting.GAIN, "1");
        return new CardForm(texts);
    }

    /** Returns the answers that a card holds. */
    public static CardForm of(ModelCard card, OwnSteps steps) {
        Map<Setting, String> texts = new EnumMap<>(Setting.class);
        for (Setting setting : Setting.values()) {
            texts.put(
                    setting,
                    switch (setting) {
                        case NAME -> card.detector().substring(PREFIX.length());
                        case CLASSES ->
                            new ClassNames(steps.outputs(), steps.meaning().af()).text();
                        case OUTPUTS -> setting.choices().get(steps.logits() ? 1 : 0);
                        case NORMAL -> setting.choices().get(steps.meaning().onlyN() ? 1 : 0);
                        case ERROR ->
                            setting.choices().get(steps.meaning().error().ordinal());
                        case THRESHOLD -> Decimal.exactFloat(card.threshold());
                        case RATE -> Decimal.exact(steps.rateHz());
                        case CUT -> setting.choices().get(steps.cut().ordinal());
                        case BEFORE -> Integer.toString(steps.samplesBefore());
                        case CHANNELS -> String.join(",", steps.channels());
                        case RR -> String.join(",", steps.rr());
                        case HIGH_PASS -> Decimal.exact(steps.highPassHz());
                        case LOW_PASS -> Decimal.exact(steps.lowPassHz());
                        case ORDER -> Integer.toString(steps.filters().order());
                        case NOTCH -> Decimal.exact(steps.filters().notchHz());
                        case SMOOTH -> Integer.toString(steps.filters().smoothing());
                        case PHASE ->
                            setting.choices().get(steps.filters().phase().ordinal());
                        case BASELINE -> setting.choices().get(steps.filters().medianBaseline() ? 1 : 0);
                        case SCALE -> setting.choices().get(steps.scale().ordinal());
                        case OVER ->
                            setting.choices().get(steps.scaling().over().ordinal());
                        case EPSILON -> Decimal.exact(steps.scaling().epsilon());
                        case GAIN -> Decimal.exact(steps.scaling().gain());
                        case OFFSET -> Decimal.exact(steps.scaling().offset());
                    });
        }
        return new CardForm(texts);
    }

    public String get(Setting setting) {
        return requireNonNull(texts.get(setting));
    }

    public CardForm with(Setting setting, String text) {
        Map<Setting, String> changed = new EnumMap<>(texts);
        changed.put(setting, text.strip());
        return new CardForm(changed);
    }

    /** Returns a copy with some answers replaced, given as pairs such as {@code rate=125 cut=kaggle}. */
    CardForm with(String pairs) {
        CardForm result = this;
        for (String pair : pairs.split(" ", -1)) {
            int sign = pair.indexOf('=');
            result = result.with(Setting.withKey(pair.substring(0, sign)).orElseThrow(), pair.substring(sign + 1));
        }
        return result;
    }

    /** Tells whether a setting has any effect, given the other answers. */
    public boolean matters(Setting setting, InputShape shape) {
        boolean signal = !get(Setting.CUT).equalsIgnoreCase("intervals");
        boolean reconstructs = get(Setting.CLASSES).equalsIgnoreCase(ClassNames.AUTOENCODER);
        boolean corners = isSet(Setting.HIGH_PASS) || isSet(Setting.LOW_PASS);
        return switch (setting) {
            case OUTPUTS -> !reconstructs;
            case ERROR -> reconstructs;
            case NORMAL -> get(Setting.CLASSES).matches("(?i)[NQ, ]+|.*(abnormal|anomal).*");
            case BEFORE -> get(Setting.CUT).equalsIgnoreCase("window");
            case CHANNELS -> signal;
            case RR -> shape.rrValues() > 0;
            case RATE, HIGH_PASS, LOW_PASS, NOTCH, SMOOTH, BASELINE -> signal;
            case ORDER -> signal && corners;
            case PHASE -> signal && (corners || isSet(Setting.NOTCH) || isSet(Setting.SMOOTH));
            case OVER, EPSILON -> !get(Setting.SCALE).equalsIgnoreCase("mV");
            default -> true;
        };
    }

    private boolean isSet(Setting setting) {
        return !get(setting).matches("[0.]*");
    }

    /** Returns the settings that matter, as {@code --set} takes them. */
    public String inWords(InputShape shape) {
        return Arrays.stream(Setting.values())
                .filter(setting -> setting != Setting.NAME && matters(setting, shape))
                .map(setting -> setting.key() + "=" + get(setting))
                .collect(Collectors.joining(" "));
    }

    public String detectorId() {
        String name = get(Setting.NAME).replaceFirst("^" + PREFIX, "");
        if (!name.matches("[A-Za-z0-9_.-]{1,40}")) {
            throw new SettingException("name must be 1 to 40 letters, digits, dots, dashes or underscores");
        }
        return PREFIX + name;
    }

    public float threshold() {
        return (float) number(Setting.THRESHOLD, 0, 1);
    }

    /** Converts the answers to steps, and fails for one that is missing or cannot be used. */
    public OwnSteps steps(InputShape shape) {
        if (get(Setting.CHANNELS).isEmpty()) {
            throw new SettingException("the input, " + shape.port().inWords() + ", has " + shape.channels()
                    + " channels of " + shape.length() + " values; say in channels what each holds, such as "
                    + (shape.channels() == 3
                            ? "previous,lead,next"
                            : shape.channels() == 12 ? "I,II,III,aVR,aVL,aVF,V1,V2,V3,V4,V5,V6" : "lead,second")
                    + ", or lead alone if the input is one run of samples");
        }
        if (shape.rrValues() > 0 && get(Setting.RR).isEmpty()) {
            throw new SettingException("the other input takes " + shape.rrValues()
                    + " values; say in rr what each is, such as before/mean, from " + RrFormula.names());
        }
        if (get(Setting.CLASSES).isEmpty()) {
            throw new SettingException(
                    "say in classes what each of the model's outputs stands for, with a name for every one, as in N,L,R,A,V,/ for six");
        }
        ClassNames classes = ClassNames.parse(get(Setting.CLASSES));
        OwnSteps.Cut cut = OwnSteps.Cut.values()[choice(Setting.CUT)];
        return new OwnSteps(
                number(Setting.RATE, 10, 10_000),
                cut,
                (int) number(Setting.BEFORE, 0, shape.port().size() - 1),
                number(Setting.HIGH_PASS, 0, 100),
                number(Setting.LOW_PASS, 0, 5000),
                new OwnSteps.Filters(
                        (int) number(Setting.ORDER, 1, 8),
                        OwnSteps.Phase.values()[choice(Setting.PHASE)],
                        number(Setting.NOTCH, 0, 500),
                        (int) number(Setting.SMOOTH, 0, 16),
                        choice(Setting.BASELINE) == 1),
                OwnSteps.Scale.values()[choice(Setting.SCALE)],
                new OwnSteps.Scaling(
                        OwnSteps.Over.values()[choice(Setting.OVER)],
                        number(Setting.EPSILON, 0, 1000),
                        number(Setting.GAIN, -1e9, 1e9),
                        number(Setting.OFFSET, -1e9, 1e9)),
                list(Setting.CHANNELS),
                shape.rrValues() == 0 ? List.of() : list(Setting.RR),
                classes.outputs(),
                choice(Setting.OUTPUTS) == 1,
                new OwnSteps.Meaning(
                        classes.af(), choice(Setting.NORMAL) == 1, OwnSteps.Distance.values()[choice(Setting.ERROR)]));
    }

    private List<String> list(Setting setting) {
        return Pattern.compile("[,;]")
                .splitAsStream(get(setting))
                .map(String::strip)
                .toList();
    }

    /** Parses a numeric answer within its limits. A decimal comma and an exponent, as in 1e-8, are accepted. */
    private double number(Setting setting, double min, double max) {
        String text = get(setting).replaceFirst("^(-?0),", "$1.").replaceFirst(",(\\d\\d?)$", ".$1");
        return new Parameter(setting.key(), "", min, max, 0, 0)
                .parse(text.matches("-?\\d+\\.?\\d*[eE]-?\\d\\d?") ? new BigDecimal(text).toPlainString() : text);
    }

    private int choice(Setting setting) {
        List<String> choices = setting.choices();
        String text = setting == Setting.SCALE && get(setting).matches("(?i)none|s") ? "mV" : get(setting);
        return IntStream.range(0, choices.size())
                .filter(index -> choices.get(index).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new SettingException(setting.key() + " must be one of "
                        + String.join(setting == Setting.NORMAL ? " and " : ", ", choices) + ", not '" + text + "'"));
    }
}
