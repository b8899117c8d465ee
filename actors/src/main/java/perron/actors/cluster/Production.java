package perron.actors.cluster;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.jspecify.annotations.Nullable;
import perron.actors.ToClock;
import perron.actors.ToPart;
import perron.actors.Troupe;
import perron.core.channel.Cast;
import perron.core.id.PartId;
import perron.persistence.block.Blocks;
import perron.persistence.journal.Journal;

/**
 * One play of a run on the cluster: it carries notes between the clock's {@link StandIn}s and the sharded parts. The
 * clock has an actor system of its own, so it plays on when this node has to join again.
 */
final class Production implements Troupe.Casting {
    /** A note for a stand-in. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Heard(Note note, byte[] freight) {}

    final Cast cast;
    final Journal journal;
    final Map<String, ActorRef<Object>> standIns = new ConcurrentHashMap<>();

    private final Node node;
    private final byte[] script;
    private final Tally turns;
    private final AtomicLong rounds;
    private final long roundsBefore;
    private volatile @Nullable ActorRef<ToClock> clock;
    private Node.@Nullable Life life;
    private @Nullable Desk desk;

    Production(Node node, Cast cast, Journal journal, Tally turns, AtomicLong rounds) {
        this.node = node;
        this.cast = cast;
        this.journal = journal;
        this.turns = turns;
        this.rounds = rounds;
        this.roundsBefore = rounds.get();
        this.script = Blocks.ofRecord(journal.inputs());
    }

    @Override
    public Behavior<ToPart> actor(PartId part, long number, ActorRef<ToClock> parent) {
        clock = parent;
        return StandIn.of(this, part, number, parent);
    }

    void count(Note.Report report) {
        turns.count(report.node());
        rounds.set(roundsBefore + report.round());
    }

    /** While this node is no member the note is lost, as any may be. */
    void send(PartId part, Note note, byte[] freight) {
        Node.Life now = node.life();
        if (now != null) {
            now.shards().send(now.post().parcel(desk(now).job, part.value(), note, freight));
        }
    }

    @Override
    public synchronized void close() {
        if (desk != null) {
            desk.close();
        }
    }

    /** A new desk is a new job, whose parts all recover from the journal. */
    private synchronized Desk desk(Node.Life now) {
        if (desk == null || !now.equals(life)) {
            life = now;
            desk = new Desk(now.post(), script, this::heard);
            now.shards().casts.keep(desk.job, cast);
        }
        return desk;
    }

    private void heard(Parcel parcel, Note note) {
        ActorRef<Object> standIn = standIns.get(parcel.part);
        if (note instanceof Note.Failed failed && clock != null) {
            clock.tell(new ToClock.Failed(failed.exception()));
        } else if (standIn != null) {
            standIn.tell(new Heard(note, parcel.freight));
        }
    }
}
