package org.beatbench.app.ui.background;

import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.beatbench.signal.Progress;
import org.jspecify.annotations.Nullable;

/** The window's one executor. Its methods are called, and results delivered, on the window's thread. */
public final class Background {
    private final Executor workers;
    private final Executor window;
    private final Consumer<Throwable> failures;
    private final ObservableList<Job> running = FXCollections.observableArrayList();
    private final KeyQueue keyQueue = new KeyQueue(running);
    /** The endings of finished jobs, in order. Each is run once, by whoever takes it first. */
    private final BlockingQueue<Runnable> endings = new LinkedBlockingQueue<>();

    private volatile CompletableFuture<?> started = CompletableFuture.completedFuture(null);
    private CompletableFuture<?> lastInOrder = CompletableFuture.completedFuture(null);

    public Background(Executor workers, Executor window, Consumer<Throwable> failures) {
        this.workers = workers;
        this.window = window;
        this.failures = failures;
    }

    public ObservableList<Job> running() {
        return running;
    }

    /** Whether a job is running that later keys wait for, such as the opening of a record. */
    public boolean isAwaiting() {
        return running.stream().anyMatch(Job::isAwaited);
    }

    public KeyQueue keyQueue() {
        return keyQueue;
    }

    /** Returns a slot for work of which only the newest matters: starting a job in it cancels the previous one. */
    public Slot slot() {
        return new Slot(() -> {});
    }

    /** Returns a slot that runs {@code whenAbandoned} when its work fails or the user cancels it. */
    public Slot slot(Runnable whenAbandoned) {
        return new Slot(whenAbandoned);
    }

    /**
     * Holds back those who {@link #awaitStart} until the returned action runs, or for {@code longest} at most. On
     * two cores, that work would otherwise delay the window's first frames by a second.
     */
    public Runnable holdDuringStart(Duration longest) {
        CompletableFuture<Boolean> held =
                new CompletableFuture<Boolean>().completeOnTimeout(false, longest.toMillis(), TimeUnit.MILLISECONDS);
        started = held;
        return () -> held.complete(true);
    }

    /**
     * Waits briefly for the jobs that the present event starts, and delivers their results before the next frame.
     * Without that, a new beat is first drawn beside the old one's explanations, and a second frame must follow.
     */
    public void deliverWithNextFrame(Duration longest) {
        window.execute(() -> {
            long deadline = System.nanoTime() + longest.toNanos();
            while (running.stream().anyMatch(Job::isNew) && System.nanoTime() < deadline) {
                deliver(deadline - System.nanoTime());
            }
        });
    }

    private void deliver(long waitNanos) {
        try {
            Runnable ending = endings.poll(waitNanos, TimeUnit.NANOSECONDS);
            if (ending != null) {
                ending.run();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Blocks a worker for as long as the window is starting. */
    public void awaitStart() {
        started.join();
    }

    /** Returns whether the window is still starting. */
    public boolean isStarting() {
        return !started.isDone();
    }

    /**
     * Starts work whose result a job will soon ask for. If no worker has begun it by then, the job does the work
     * itself. Any thread may call this.
     */
    public <T> Supplier<T> ahead(Supplier<T> work) {
        CompletableFuture<Boolean> begun = new CompletableFuture<>();
        CompletableFuture<T> result = begun.thenApply(now -> work.get());
        workers.execute(() -> begun.complete(true));
        return () -> {
            begun.complete(true);
            return result.join();
        };
    }

    /** Does work that only fills a cache. A failure is passed over, since whoever needs the result meets it again. */
    public void prepare(Runnable work) {
        workers.execute(() -> {
            try {
                work.run();
            } catch (RuntimeException later) {
                // The job that asks for the result reports it.
            }
        });
    }

    /** Runs a write after all earlier writes. It cannot be cancelled. */
    public <T> void inOrder(Supplier<T> work, Consumer<T> done) {
        lastInOrder = lastInOrder.thenRunAsync(
                () -> {
                    try {
                        T result = work.get();
                        window.execute(() -> done.accept(result));
                    } catch (RuntimeException | Error failure) {
                        window.execute(() -> failures.accept(failure));
                    }
                },
                workers);
    }

    /** Runs an action on the window's thread after a while. Any thread may call this. */
    public void later(Duration delay, Runnable action) {
        CompletableFuture.delayedExecutor(delay.toMillis(), TimeUnit.MILLISECONDS, window)
                .execute(action);
    }

    /** Waits for the writes that are under way, before the program ends. */
    public void finishWrites() {
        lastInOrder.join();
    }

    /** Runs one job at a time, and delivers only the results of jobs that were not cancelled or replaced. */
    public final class Slot {
        private final Runnable whenAbandoned;
        private @Nullable Job current;
        private @Nullable Runnable next;

        private Slot(Runnable whenAbandoned) {
            this.whenAbandoned = whenAbandoned;
        }

        public <T> void run(String title, Function<Progress, T> work, Consumer<T> done) {
            start(new Job(title, whenAbandoned, false), work, done);
        }

        /** As {@link #run}, for work that changes the selection or what a key means: later keys wait for it. */
        public <T> void runAwaited(String title, Function<Progress, T> work, Consumer<T> done) {
            start(new Job(title, whenAbandoned, true), work, done);
        }

        /** As {@link #run}, for heavy work that gives way while the window is starting. */
        public <T> void runAfterStart(String title, Function<Progress, T> work, Consumer<T> done) {
            run(
                    title,
                    progress -> {
                        awaitStart();
                        progress.report(-1);
                        return work.apply(progress);
                    },
                    done);
        }

        private <T> void start(Job job, Function<Progress, T> work, Consumer<T> done) {
            cancel();
            current = job;
            running.add(job);
            if (job.isAwaited()) {
                keyQueue.goOn();
            }
            workers.execute(() -> {
                Runnable ending = attempt(job, work, done);
                endings.add(() -> finish(job, ending));
                window.execute(() -> deliver(0));
            });
        }

        /**
         * As {@link #run}, but work under way is finished and delivered first, so that a stream of requests still shows
         * results.
         */
        public <T> void follow(String title, Function<Progress, T> work, Consumer<T> done) {
            if (current == null) {
                run(title, work, done);
            } else {
                next = () -> run(title, work, done);
            }
        }

        private void finish(Job job, Runnable ending) {
            if (job.equals(current)) {
                current = null;
            }
            try {
                if (!job.isCancelled()) {
                    ending.run();
                }
                if (current == null && next != null) {
                    next.run();
                }
            } finally {
                running.remove(job);
                keyQueue.goOn();
            }
        }

        private <T> Runnable attempt(Job job, Function<Progress, T> work, Consumer<T> done) {
            try {
                job.report(-1);
                T result = work.apply(job);
                return () -> done.accept(result);
            } catch (RuntimeException | Error failure) {
                return () -> {
                    whenAbandoned.run();
                    failures.accept(failure);
                };
            }
        }

        public void cancel() {
            if (current != null) {
                current.supersede();
            }
            current = null;
            next = null;
        }
    }
}
