package org.beatbench.app.ui.background;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Runs the user's keys in the order in which they came, each once the one before it has taken effect. */
public final class KeyQueue {
    private record Turn(BooleanSupplier ready, Runnable action) {}

    private final List<Job> running;
    private final Deque<Turn> waiting = new ArrayDeque<>();
    /** What the running turn could not do yet, the last first. */
    private final Deque<Turn> rest = new ArrayDeque<>();

    private boolean inTurn;

    KeyQueue(List<Job> running) {
        this.running = running;
    }

    /** Runs an action now, or after those that wait. One that is started by another is part of its turn. */
    public void take(Runnable action) {
        takeWhen(() -> true, action);
    }

    /** As {@link #take}, but also waits for some running work to make {@code ready} true. */
    public void takeWhen(BooleanSupplier ready, Runnable action) {
        Turn turn = new Turn(ready, action);
        if (!inTurn) {
            waiting.addLast(turn);
            goOn();
        } else if (rest.isEmpty() && mayRun(turn)) {
            action.run();
        } else {
            rest.push(turn);
        }
    }

    /** Whether a key that came now would have to wait. */
    public boolean mustWait() {
        return !inTurn && (!waiting.isEmpty() || running.stream().anyMatch(Job::isAwaited));
    }

    /** Whether any key is waiting. */
    public boolean hasWaiting() {
        return !inTurn && !waiting.isEmpty();
    }

    /** Drops the keys that wait, at the user's wish. */
    public void drop() {
        waiting.clear();
    }

    private boolean mayRun(Turn turn) {
        return running.stream().noneMatch(Job::isAwaited) && (running.isEmpty() || turn.ready.getAsBoolean());
    }

    void goOn() {
        if (inTurn) {
            return;
        }
        inTurn = true;
        try {
            while (!waiting.isEmpty() && mayRun(waiting.getFirst())) {
                waiting.removeFirst().action.run();
                while (!rest.isEmpty()) {
                    waiting.addFirst(rest.pop());
                }
            }
        } finally {
            rest.clear();
            inTurn = false;
        }
    }
}
