package org.beatbench.app.ui.background;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The test's own thread stands for the window's. */
@Timeout(60)
class DeliveryTest {
    private final BlockingQueue<Runnable> window = new LinkedBlockingQueue<>();
    private final List<Object> delivered = new ArrayList<>();

    @Test
    void aResultThatIsDeliveredEarlyIsNotDeliveredAgain() {
        Background background = new Background(Runnable::run, window::add, delivered::add);
        background.deliverWithNextFrame(Duration.ofSeconds(10));
        background.slot().run("first", progress -> 1, delivered::add);
        Background.Slot slot = background.slot();
        slot.run("replaced", progress -> 2, delivered::add);
        slot.run("last", progress -> 3, delivered::add);
        window.forEach(Runnable::run);
        assertThat(delivered).containsExactly(1, 3);
        assertThat(background.running()).isEmpty();
    }

    @Test
    void heavyWorkWaitsForTheStartWhileOtherWorkGoesOn() throws InterruptedException {
        Background background = new Background(work -> new Thread(work).start(), window::add, delivered::add);
        Runnable release = background.holdDuringStart(Duration.ofMinutes(5));
        AtomicBoolean started = new AtomicBoolean();
        background.slot().runAfterStart("heavy", progress -> started.get(), delivered::add);
        background.slot().run("light", progress -> "trace", delivered::add);
        window.take().run();
        started.set(true);
        release.run();
        window.take().run();
        assertThat(delivered).containsExactly("trace", true);
    }

    @Test
    void heavyWorkRunsEvenIfTheStartNeverEnds() throws InterruptedException {
        Background background = new Background(work -> new Thread(work).start(), window::add, delivered::add);
        background.holdDuringStart(Duration.ofMillis(1));
        background.slot().runAfterStart("heavy", progress -> "findings", delivered::add);
        window.take().run();
        assertThat(delivered).containsExactly("findings");
    }
}
