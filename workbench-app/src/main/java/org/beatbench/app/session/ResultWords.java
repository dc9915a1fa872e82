package org.beatbench.app.session;

/** Rewrites messages about printed results, replacing command-line options with the window's terms. */
public final class ResultWords {
    private ResultWords() {}

    public static String forWindow(String message) {
        return message.replace("--delay 0", "a delay of 0")
                .replace("--delay or --results-rate", "a delay or a rate")
                .replace("such as --map ", "such as ")
                .replace("such as --pattern ", "such as ")
                .replace("'beatbench board drive'", "Device ▸ Drive other firmware");
    }
}
