package perron.actors.cluster;

import java.util.concurrent.atomic.AtomicLong;
import perron.actors.Troupe;
import perron.core.channel.Cast;
import perron.persistence.journal.Journal;

/** Plays a run's parts on all nodes, this one among them. The clock and the journal's one writer stay here. */
public final class SpreadTroupe implements Troupe {
    private final Node node;
    private final Tally turns = new Tally();
    private final AtomicLong rounds = new AtomicLong();

    private SpreadTroupe(Node node) {
        this.node = node;
    }

    /** @param node is closed with it */
    public static Troupe on(Node node) {
        return new SpreadTroupe(node);
    }

    @Override
    public void awaitReady() {
        node.awaitLife();
    }

    @Override
    public Casting casting(Cast cast, Journal journal) {
        node.stayForLastCut();
        return new Production(node, cast, journal, turns, rounds);
    }

    @Override
    public void close() {
        turns.tell("Turns taken in " + rounds + " rounds", node::say);
        node.close();
    }
}
