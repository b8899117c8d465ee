package perron.actors.cluster;

import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.pekko.actor.AbstractExtensionId;
import org.apache.pekko.actor.ClassicActorSystemProvider;
import org.apache.pekko.actor.ExtendedActorSystem;
import org.apache.pekko.actor.Extension;

/** A node's ledgers, by persistence id. A part's own id will not do for that, since runs may share a node. */
final class Ledgers implements Extension {
    private static final AbstractExtensionId<Ledgers> ID = new AbstractExtensionId<>() {
        @Override
        public Ledgers createExtension(ExtendedActorSystem system) {
            return new Ledgers();
        }
    };

    private final Map<String, Ledger> open = new ConcurrentHashMap<>();
    private final AtomicLong opened = new AtomicLong();

    static Ledgers of(ClassicActorSystemProvider system) {
        return ID.get(system);
    }

    /** Gives its persistence id. */
    String open(Ledger ledger) {
        String id = Long.toString(opened.incrementAndGet());
        open.put(id, ledger);
        return id;
    }

    Ledger get(String id) {
        Ledger ledger = open.get(id);
        if (ledger == null) {
            throw new NoSuchElementException("the actor of ledger " + id + " has ended");
        }
        return ledger;
    }

    void close(String id) {
        open.remove(id);
    }
}
