package org.beatbench.signal.detect;

import java.util.Map;

/**
 * What a model costs, and where it came from.
 *
 * @param multiplyAdds the multiply-adds of one run
 * @param workingBytes the most that its activations take at once
 * @param operators how often it has each operator
 * @param card the model card in words
 */
public record ModelSheet(
        int bytes, long parameters, long multiplyAdds, long workingBytes, Map<String, Integer> operators, String card) {
    public long memoryBytes() {
        return bytes + workingBytes;
    }
}
