package org.beatbench.app.ui.background;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;

/** Runs the user's keys in the order in which they came, each once the one before it has taken effect. */
public final class KeyQueue {
    private record Queued(BooleanSupplier ready, Runnable action) {}

    private final List<Job> running;
    private final Deque<Queued> waiting = new ArrayDeque<>();
    /** Actions that the running action started but that have to wait, newest first. */
    private final Deque<Queued> rest = new ArrayDeque<>();

    private final BooleanProperty pending = new SimpleBooleanProperty();
    private boolean acting;

    KeyQueue(List<Job> running) {
        this.running = running;
    }

    /**
     * Runs an action now, or after those already queued. An action started by a running one goes ahead of the queue.
     */
    public void take(Runnable action) {
        takeWhen(() -> true, action);
    }

    /** As {@link #take}, but also waits until {@code ready} is true or no background work is left. */
    public void takeWhen(BooleanSupplier ready, Runnable action) {
        Queued queued = new Queued(ready, action);
        if (!acting) {
            waiting.addLast(queued);
            goOn();
        } else if (rest.isEmpty() && mayRun(queued)) {
            action.run();
        } else {
            rest.push(queued);
        }
    }

    /** Whether a key that came now would have to wait. */
    public boolean mustWait() {
        return !acting && (!waiting.isEmpty() || running.stream().anyMatch(Job::isAwaited));
    }

    /** Whether any key is waiting. */
    public boolean hasWaiting() {
        return !acting && !waiting.isEmpty();
    }

    /** Holds whether a key has yet to take effect, because it waits or has begun work that later keys wait for. */
    public ObservableValue<Boolean> pending() {
        return pending;
    }

    /** Drops the keys that wait, at the user's wish. */
    public void drop() {
        waiting.clear();
        goOn();
    }

    private boolean mayRun(Queued queued) {
        return running.stream().noneMatch(Job::isAwaited) && (running.isEmpty() || queued.ready.getAsBoolean());
    }

    void goOn() {
        if (acting) {
            return;
        }
        acting = true;
        try {
            while (!waiting.isEmpty() && mayRun(waiting.getFirst())) {
                waiting.removeFirst().action.run();
                while (!rest.isEmpty()) {
                    waiting.addFirst(rest.pop());
                }
            }
        } finally {
            rest.clear();
            acting = false;
            pending.set(mustWait());
        }
    }
}
