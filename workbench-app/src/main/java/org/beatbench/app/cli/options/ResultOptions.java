package org.beatbench.app.cli.options;

import org.beatbench.formats.printed.ResultSettings;
import picocli.CommandLine.Option;

/** The options that say how to read the results that other firmware printed. */
public final class ResultOptions {
    @Option(
            names = "--pattern",
            paramLabel = "LINE",
            description =
                    "For printed results: a line with its fields named, such as 'Beat at {sample}: {label} ({score})'.")
    private String pattern = "";

    @Option(
            names = "--map",
            paramLabel = "0=N,1=V",
            description = "For printed results: what class numbers or unusual labels mean.")
    private String mapping = "";

    @Option(
            names = "--results-rate",
            paramLabel = "HZ",
            description =
                    "For printed results: the rate at which their samples count. Default: the one that fits the beats.")
    private String rateHz = "";

    @Option(
            names = "--delay",
            paramLabel = "MS",
            description =
                    "For printed results: how much later than their beats they lie. Default: the constant delay that is found.")
    private String delayMs = "";

    boolean isGiven() {
        return !(pattern + mapping + rateHz + delayMs).isEmpty();
    }

    public ResultSettings reading() {
        return ResultSettings.of(pattern, mapping, rateHz, delayMs);
    }
}
