package org.beatbench.inference.micro;

import java.util.Optional;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.engine.Engine;

/** Our own interpreter, which runs wherever Java does. */
public final class MicroEngine implements Engine {
    @Override
    public String id() {
        return "micro";
    }

    @Override
    public Optional<String> unavailable() {
        return Optional.empty();
    }

    @Override
    public Optional<String> objection(byte[] model) {
        try {
            MicroRunner.of(model).close();
            return Optional.empty();
        } catch (BadInputException e) {
            return Optional.ofNullable(e.getMessage());
        }
    }

    @Override
    public Runner load(byte[] model) {
        return MicroRunner.of(model);
    }
}
