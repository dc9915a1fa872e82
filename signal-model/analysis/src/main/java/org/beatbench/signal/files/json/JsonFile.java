package org.beatbench.signal.files.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Collectors;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.WholeFile;

/**
 * A kind of JSON file whose top object has a {@code formatVersion}.
 *
 * @param kind the sort of file in messages, with its article: "a model card"
 * @param version the newest version that this release reads
 */
public record JsonFile(String kind, int version) {
    private static final int LIMIT_MEGABYTES = 4;
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES, DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .enable(
                    DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
                            DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES,
                    DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES, DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
            .build();

    public <T> T read(Path file, Class<T> type) {
        return parse(file, WholeFile.read(file, kind, LIMIT_MEGABYTES), type);
    }

    /** Parses bytes that came from {@code file}. */
    public <T> T parse(Path file, byte[] bytes, Class<T> type) {
        JsonNode root;
        try {
            root = MAPPER.readTree(bytes);
        } catch (IOException e) {
            String where = e instanceof JsonProcessingException broken && broken.getLocation() != null
                    ? " at line " + broken.getLocation().getLineNr()
                    : "";
            throw new BadInputException(
                    file, "is not " + kind + ": its JSON is broken" + where + ", or is not saved as UTF-8", e);
        }
        int found = root.path("formatVersion").asInt(0);
        if (found < 1) {
            throw new BadInputException(file, "is not " + kind + ": it has no formatVersion");
        }
        if (found > version) {
            throw new BadInputException(
                    file,
                    "is " + kind + " of version " + found + ", from a newer Beatbench; this one reads up to version "
                            + version);
        }
        return part(file, root, type);
    }

    /** Converts a part of {@code file} that was first read as a tree. */
    public <T> T part(Path file, JsonNode node, Class<T> type) {
        try {
            return MAPPER.treeToValue(node, type);
        } catch (JsonProcessingException e) {
            throw new BadInputException(file, "is not " + kind + ": " + problem(e), e);
        }
    }

    private static String problem(JsonProcessingException failure) {
        if (failure.getCause() instanceof IllegalArgumentException refused) {
            return String.valueOf(refused.getMessage());
        }
        String field = failure instanceof JsonMappingException mapping
                ? mapping.getPath().stream()
                        .map(JsonMappingException.Reference::getFieldName)
                        .filter(Objects::nonNull)
                        .collect(Collectors.joining("."))
                : "";
        return (field.isEmpty() ? "a value" : "'" + field + "'") + " is missing or of the wrong type";
    }

    public static JsonNode tree(Object value) {
        return MAPPER.valueToTree(value);
    }

    /** Returns a value as indented JSON, with a line end after the last brace. */
    public static String text(Object value) {
        DefaultPrettyPrinter printer = new DefaultPrettyPrinter(
                        Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                .withObjectIndenter(new DefaultIndenter("  ", "\n"));
        try {
            return MAPPER.writer(printer).writeValueAsString(value) + "\n";
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("cannot be written as JSON: " + value.getClass(), e);
        }
    }
}
