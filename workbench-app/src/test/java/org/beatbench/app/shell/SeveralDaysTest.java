package org.beatbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToLongFunction;
import javafx.scene.input.KeyEvent;
import org.beatbench.app.Run;
import org.beatbench.app.Synthetic;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.review.queue.AuditQueue;
import org.beatbench.app.review.queue.QueueState;
import org.beatbench.app.session.wiring.Shared;
import org.beatbench.signal.Tier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag(Tier.WINDOW)
class SeveralDaysTest {
    @TempDir
    Path home;

    @Test
    void aLongRecordIsReviewedFromItsFirstHourAndThenShownByDays() throws Exception {
        Path record = Synthetic.laidOut(home.resolve("patch"), 64, 37 * 3600, 200, 16, "MLII");
        try (Bench bench = new Bench(home, Synthetic.ectopy())) {
            Shared shared = bench.parts.shared();
            AuditQueue queue = bench.parts.review().queue();
            CompletableFuture<String> refusal = new CompletableFuture<>();
            CompletableFuture<Long> answered = new CompletableFuture<>();
            bench.run(() -> {
                queue.stateProperty().addListener((changed, old, now) -> {
                    if (shared.snapshots().hasFirstHours()
                            && now.remark().contains("being analysed")
                            && !answered.isDone()) {
                        answered.complete(now.items().get(0).sample());
                        shared.selection().select(answered.join());
                        bench.fire(KeyEvent.KEY_PRESSED, "Ctrl+P");
                        bench.fire(KeyEvent.KEY_RELEASED, "Ctrl+P");
                        refusal.complete(shared.notices().remarkProperty().get());
                        bench.fire(KeyEvent.KEY_PRESSED, "D");
                        bench.fire(KeyEvent.KEY_RELEASED, "D");
                    }
                });
                shared.session().open(List.of(record));
            });

            QueueState state = Bench.onFx(queue.stateProperty()::get);
            assertThat(refusal.getNow("")).contains("still being analysed");
            assertThat(state.decided()).isEqualTo(1);
            assertThat(state.items().get(0).sample()).isEqualTo(answered.getNow(-1L));
            assertThat(state.items().get(state.items().size() - 1).seconds()).isGreaterThan(36 * 3600);

            Viewport viewport = bench.parts.paper().viewport();
            double before = Bench.onFx(viewport::middle);
            bench.clickOn(bench.at("#days-canvas", 0.75, 0.5));
            assertThat(Bench.onFx(viewport::middle)).isCloseTo(before + 86_400, within(0.1));
            bench.clickOn(bench.at("#overview-canvas", 0.5, 0.5));
            assertThat(Bench.onFx(viewport::middle)).isCloseTo(30.5 * 3600, within(120.0));
        }
        JsonNode summary = Run.of(home, "summary", record, "--json").json();
        assertThat(summary.get("days")).hasSize(2);
        for (String figure : List.of("beats", "V", "S", "pauses")) {
            ToLongFunction<JsonNode> sum = rows ->
                    rows.findValues(figure).stream().mapToLong(JsonNode::asLong).sum();
            assertThat(sum.applyAsLong(summary.get("days"))).isEqualTo(sum.applyAsLong(summary.get("hours")));
        }
    }
}
