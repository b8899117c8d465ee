package perron.actors.cluster;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.Behaviors;

/**
 * Where the nodes write to the process that has given them a job, a run or an experiment. It hands out the job's script
 * and passes on all else. Its address is the job's name, and the job lasts as long as it does.
 */
final class Desk implements AutoCloseable {
    private record Close() {}

    final String job;
    private final Post post;
    private final byte[] script;
    private final long pieceBytes;
    private final BiConsumer<Parcel, Note> reader;
    private final ActorRef<Object> actor;

    /** @param reader is called on the node's threads, and must not block */
    Desk(Post post, byte[] script, BiConsumer<Parcel, Note> reader) {
        this.post = post;
        this.script = script;
        this.pieceBytes = post.system.settings().config().getBytes("perron.cluster.piece");
        this.reader = reader;
        this.actor = post.spawn(
                Behaviors.receive(Object.class)
                        .onMessage(Parcel.class, this::read)
                        .onMessage(Close.class, close -> Behaviors.stopped())
                        .build(),
                "desk");
        this.job = post.address(actor);
    }

    @Override
    public void close() {
        actor.tell(new Close());
    }

    private Behavior<Object> read(Parcel parcel) {
        try {
            Note note = parcel.note();
            if (note instanceof Note.Fetch fetch) {
                int until = (int) Math.min(script.length, fetch.from() + pieceBytes);
                byte[] piece = Arrays.copyOfRange(script, fetch.from(), until);
                post.actor(fetch.replyTo())
                        .tell(post.parcel(parcel.job, "", new Note.Piece(fetch.from(), script.length), piece));
            } else {
                reader.accept(parcel, note);
            }
        } catch (RuntimeException e) {
            reader.accept(parcel, Note.Failed.of(e));
        }
        return Behaviors.same();
    }
}
