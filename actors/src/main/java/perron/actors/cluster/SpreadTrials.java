package perron.actors.cluster;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.pekko.actor.typed.ActorRef;
import perron.core.experiment.Experiment;
import perron.core.experiment.TrialResult;
import perron.core.experiment.TrialRunner;
import perron.persistence.block.Blocks;

/** Runs an experiment's trials on all nodes, this one among them. */
public final class SpreadTrials implements TrialRunner {
    private final Supplier<Node> joining;

    private SpreadTrials(Supplier<Node> joining) {
        this.joining = joining;
    }

    /** @param joining is asked for a node when there are trials to run, which leaves when they are done */
    public static TrialRunner on(Supplier<Node> joining) {
        return new SpreadTrials(joining);
    }

    @Override
    public void run(Experiment experiment, List<Integer> trials, Consumer<TrialResult> done) {
        try (Node node = joining.get()) {
            run(node, experiment, trials, done);
        }
    }

    /** It begins afresh with what is left whenever this node has had to join again. */
    private static void run(Node node, Experiment experiment, List<Integer> trials, Consumer<TrialResult> done) {
        byte[] script = Blocks.ofRecord(experiment);
        Set<Integer> left = new LinkedHashSet<>(trials);
        Tally tally = new Tally();
        while (!left.isEmpty()) {
            Node.Life life = node.awaitLife();
            BlockingQueue<Note> answers = new LinkedBlockingQueue<>();
            Post post = life.post();
            ActorRef<Object> foreman = post.spawn(Foreman.of(post, script, List.copyOf(left), answers::add), "foreman");
            try {
                while (!left.isEmpty() && !life.isOver()) {
                    Note answer = answers.poll(200, TimeUnit.MILLISECONDS);
                    if (answer instanceof Note.Failed failed) {
                        throw failed.exception();
                    } else if (answer instanceof Note.Tried tried) {
                        left.remove(tried.result().trial());
                        tally.count(tried.node());
                        done.accept(tried.result());
                    }
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw ClusterException.machine("the experiment was interrupted");
            } finally {
                foreman.tell(new Foreman.Stop());
            }
        }
        tally.tell("Runs made", node::say);
    }
}
