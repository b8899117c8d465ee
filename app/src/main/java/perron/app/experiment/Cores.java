package perron.app.experiment;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import perron.core.experiment.Experiment;
import perron.core.experiment.TrialResult;
import perron.core.experiment.TrialRunner;
import perron.core.experiment.Trials;

/** Runs trials on this machine, one to a thread. */
record Cores(int threads) implements TrialRunner {
    @Override
    public void run(Experiment experiment, List<Integer> indexes, Consumer<TrialResult> done) {
        Trials trials = new Trials(experiment);
        ExecutorService pool = Executors.newFixedThreadPool(threads, work -> {
            // A trial cannot be interrupted, and must not keep a failed command alive.
            Thread thread = new Thread(work, "trials");
            thread.setDaemon(true);
            return thread;
        });
        try {
            CompletionService<TrialResult> finished = new ExecutorCompletionService<>(pool);
            Iterator<Integer> waiting = indexes.iterator();
            List<Future<TrialResult>> begun = new ArrayList<>();
            while (waiting.hasNext() || !begun.isEmpty()) {
                while (waiting.hasNext() && begun.size() < 2 * threads) {
                    int index = waiting.next();
                    begun.add(finished.submit(() -> trials.run(index)));
                }
                Future<TrialResult> result = finished.take();
                begun.remove(result);
                done.accept(result.get());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("the experiment was interrupted", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(e.getMessage(), e.getCause());
        } finally {
            pool.shutdownNow();
        }
    }
}
