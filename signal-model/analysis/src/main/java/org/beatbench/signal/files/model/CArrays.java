package org.beatbench.signal.files.model;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;

/** Finds the model among the arrays of a C or C++ source file, as xxd and its kin write them. */
final class CArrays {
    private static final Pattern COMMENT = Pattern.compile("//[^\\r\\n]*+|/\\*(?s:.*?)\\*/");
    private static final Pattern ARRAY = Pattern.compile("\\{([^{}]*+)(})?");
    private static final Pattern ITEM = Pattern.compile("[^,\\s]++");
    private static final Pattern NUMBER = Pattern.compile("(0[xX]\\p{XDigit}{1,2}|-?[1-9]\\d{0,2}|0[0-7]{0,3})[uU]?");
    private static final Pattern LENGTH = Pattern.compile("(?i)_len(?:gth)?\\s*=\\s*(\\d{1,9})\\s*;");
    private static final int SIGNATURE_BYTES = 8;

    private CArrays() {}

    static byte[] model(Path file, String source) {
        String text = COMMENT.matcher(source).replaceAll(" ");
        List<byte[]> models = new ArrayList<>();
        for (Matcher array = ARRAY.matcher(text); array.find(); ) {
            bytes(file, array.group(1)).ifPresent(models::add);
            if (array.group(2) == null && array.end() == text.length() && !models.isEmpty()) {
                throw new BadInputException(file, "the model's array has no closing brace, so the file is cut short");
            }
        }
        if (models.size() > 1) {
            throw new BadInputException(
                    file, "holds " + models.size() + " models; put the array of one into a file of its own");
        }
        if (models.isEmpty()) {
            throw new BadInputException(
                    file,
                    text.contains("extern")
                            ? "holds no array of a TensorFlow Lite model; if it only declares one, name the .cc or .cpp file that defines it"
                            : "holds no array of a TensorFlow Lite model; weights that were compiled into code cannot be read");
        }
        byte[] model = models.get(0);
        List<Integer> lengths = LENGTH.matcher(text)
                .results()
                .map(found -> Integer.valueOf(found.group(1)))
                .toList();
        if (lengths.size() == 1 && lengths.get(0) > model.length) {
            throw new BadInputException(
                    file,
                    "the array has " + Decimal.grouped(model.length) + " bytes, but its length is given as "
                            + Decimal.grouped(lengths.get(0)) + "; a part of it is missing");
        }
        return model;
    }

    /** Returns the bytes of an array; empty if the array does not begin as a model does. */
    private static Optional<byte[]> bytes(Path file, String items) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Matcher number = NUMBER.matcher("");
        for (Matcher item = ITEM.matcher(items); item.find(); ) {
            int value = number.reset(item.group()).matches() ? Integer.decode(number.group(1)) : Integer.MAX_VALUE;
            if (value < Byte.MIN_VALUE || value > 0xFF) {
                if (bytes.size() < SIGNATURE_BYTES) {
                    return Optional.empty();
                }
                throw new BadInputException(
                        file,
                        "value " + Decimal.grouped(bytes.size() + 1L) + " of the model's array, "
                                + BadInputException.quoted(item.group()) + ", is not a byte");
            }
            bytes.write(value);
            if (bytes.size() == SIGNATURE_BYTES && !ModelBytes.isTflite(bytes.toByteArray())) {
                return Optional.empty();
            }
        }
        byte[] model = bytes.toByteArray();
        return ModelBytes.isTflite(model) ? Optional.of(model) : Optional.empty();
    }
}
