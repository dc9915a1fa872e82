package org.beatbench.app.cli.output;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.files.json.JsonFile;
import org.jspecify.annotations.Nullable;

/** An object of a command's JSON output, with its keys in the order they were put. */
public final class JsonObject extends LinkedHashMap<String, @Nullable Object> {
    public JsonObject with(String key, @Nullable Object value) {
        put(key, value);
        return this;
    }

    public JsonObject with(String key, long value) {
        return with(key, Long.valueOf(value));
    }

    /** Adds a number. A whole number is written without decimals, and NaN or infinity as null. */
    public JsonObject with(String key, double value) {
        return with(key, Double.isFinite(value) ? new BigDecimal(Decimal.exact(value)) : null);
    }

    public void print(PrintWriter out) {
        out.print(JsonFile.text(this));
    }
}
