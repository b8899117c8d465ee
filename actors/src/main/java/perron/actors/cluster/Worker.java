package perron.actors.cluster;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.apache.pekko.actor.typed.receptionist.Receptionist;
import org.apache.pekko.actor.typed.receptionist.ServiceKey;
import perron.core.experiment.Experiment;
import perron.core.experiment.Trials;
import perron.persistence.block.Blocks;

/** One thread of a node, offered through the receptionist to run the trials of anybody's experiment. */
final class Worker extends AbstractBehavior<Object> {
    static final ServiceKey<Parcel> KEY = ServiceKey.create(Parcel.class, "worker");

    private record Task(int trial, CompletableFuture<Parcel> answer) {}

    private record Ended(String job) {}

    private final Post post;
    private final Scripts<Trials> scripts;

    /** The last trial of each job, since it is asked for again until its answer has arrived. */
    private final Map<String, Task> tasks = new HashMap<>();

    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> {
        Thread working = new Thread(work, "perron-worker");
        working.setDaemon(true);
        return working;
    });

    private Worker(ActorContext<Object> context, Post post, Scripts<Trials> scripts) {
        super(context);
        this.post = post;
        this.scripts = scripts;
        context.getSystem()
                .receptionist()
                .tell(Receptionist.register(KEY, context.getSelf().narrow()));
    }

    static void hire(Post post, int threads) {
        Scripts<Trials> scripts = new Scripts<>(
                post,
                "Running replications",
                script -> new Trials(Parcel.unpacked(() -> Blocks.record(script, Experiment.class))));
        for (int i = 0; i < threads; i++) {
            post.spawn(Behaviors.setup(context -> new Worker(context, post, scripts)), "worker");
        }
    }

    @Override
    public Receive<Object> createReceive() {
        return newReceiveBuilder()
                .onMessage(Parcel.class, parcel -> asked(parcel.job, ((Note.Try) parcel.note()).trial()))
                .onMessage(Ended.class, ended -> {
                    tasks.remove(ended.job());
                    return this;
                })
                .onSignal(PostStop.class, stopped -> {
                    thread.shutdownNow();
                    return this;
                })
                .build();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failure is an answer too.
    private Behavior<Object> asked(String job, int trial) {
        Scripts.Script<Trials> script = scripts.of(job);
        Task task = tasks.get(job);
        if (task == null || task.trial() != trial) {
            getContext().watchWith(script.keeper(), new Ended(job));
            String self = post.address(getContext().getSelf());
            task = new Task(
                    trial,
                    script.made()
                            .thenApplyAsync(trials -> new Note.Tried(self, post.node, trials.run(trial)), thread)
                            .thenApply(tried -> post.parcel(job, "", tried))
                            .exceptionally(failure -> post.parcel(job, "", Note.Failed.of(failure))));
            tasks.put(job, task);
        } else if (!task.answer().isDone()) {
            return this;
        }
        task.answer().thenAccept(script.desk()::tell);
        return this;
    }
}
