package perron.actors.cluster;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.javadsl.AbstractBehavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.javadsl.Receive;
import org.apache.pekko.actor.typed.receptionist.Receptionist;
import perron.core.result.Words;

/**
 * Keeps every {@link Worker} of the cluster busy with one of an experiment's trials. The receptionist drops a worker
 * whose node does not answer, and its trial then goes to the next that is free.
 */
final class Foreman extends AbstractBehavior<Object> {
    private static final Duration REMINDER = Duration.ofSeconds(2);

    record Stop() {}

    private record Remind() {}

    private final Post post;
    private final Desk desk;
    private final Consumer<Note> answers;
    private final Deque<Integer> waiting;
    private final Set<Integer> unfinished;
    private final Map<ActorRef<Parcel>, Integer> given = new HashMap<>();
    private Set<ActorRef<Parcel>> workers = Set.of();

    private Foreman(
            ActorContext<Object> context, Post post, byte[] script, List<Integer> trials, Consumer<Note> answers) {
        super(context);
        ActorRef<Object> self = context.getSelf();
        this.post = post;
        this.desk = new Desk(post, script, (parcel, note) -> self.tell(note));
        this.answers = answers;
        this.waiting = new ArrayDeque<>(trials);
        this.unfinished = new HashSet<>(trials);
        context.getSystem().receptionist().tell(Receptionist.subscribe(Worker.KEY, self.narrow()));
    }

    /** @param answers is given each trial's {@link Note.Tried} once, or a {@link Note.Failed} */
    static Behavior<Object> of(Post post, byte[] script, List<Integer> trials, Consumer<Note> answers) {
        return Behaviors.withTimers(timers -> {
            timers.startTimerWithFixedDelay(new Remind(), REMINDER);
            return Behaviors.setup(context -> new Foreman(context, post, script, trials, answers));
        });
    }

    @Override
    public Receive<Object> createReceive() {
        return newReceiveBuilder()
                .onMessage(Receptionist.Listing.class, listing -> listed(listing.getServiceInstances(Worker.KEY)))
                .onMessage(Note.Tried.class, this::tried)
                .onMessage(Note.Failed.class, failed -> {
                    answers.accept(failed);
                    return this;
                })
                .onMessage(Remind.class, remind -> {
                    given.forEach(this::ask);
                    return this;
                })
                .onMessage(Stop.class, stop -> Behaviors.stopped())
                .onSignal(PostStop.class, stopped -> {
                    desk.close();
                    return this;
                })
                .build();
    }

    private Behavior<Object> listed(Set<ActorRef<Parcel>> now) {
        workers = now;
        int before = waiting.size();
        given.forEach((worker, trial) -> {
            if (!now.contains(worker) && unfinished.contains(trial)) {
                waiting.addFirst(trial);
            }
        });
        given.keySet().retainAll(now);
        if (waiting.size() > before) {
            post.news.accept("A node has gone with " + Words.count(waiting.size() - before, "run")
                    + " in hand, which the others begin again.");
        }
        return giveOut();
    }

    private Behavior<Object> tried(Note.Tried tried) {
        int trial = tried.result().trial();
        given.remove(post.actor(tried.worker()), trial);
        if (unfinished.remove(trial)) {
            answers.accept(tried);
        }
        return giveOut();
    }

    private Behavior<Object> giveOut() {
        for (ActorRef<Parcel> worker : workers) {
            while (!given.containsKey(worker) && !waiting.isEmpty()) {
                int trial = waiting.removeFirst();
                if (unfinished.contains(trial)) {
                    given.put(worker, trial);
                    ask(worker, trial);
                }
            }
        }
        return this;
    }

    private void ask(ActorRef<Parcel> worker, int trial) {
        worker.tell(post.parcel(desk.job, "", new Note.Try(trial)));
    }
}
