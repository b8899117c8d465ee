package perron.persistence.plugin;

import java.util.Optional;
import org.apache.pekko.dispatch.Futures;
import org.apache.pekko.persistence.SelectedSnapshot;
import org.apache.pekko.persistence.SnapshotMetadata;
import org.apache.pekko.persistence.SnapshotSelectionCriteria;
import org.apache.pekko.persistence.snapshot.japi.SnapshotStore;
import perron.core.history.Snapshot;
import scala.concurrent.Future;

/** Pekko's snapshot store over a {@link Journal}. It offers a part its latest {@link Snapshot}, which has no date. */
public final class SnapshotPlugin extends SnapshotStore {
    private final Plugins plugins = Plugins.of(context().system());

    @Override
    public Future<Optional<SelectedSnapshot>> doLoadAsync(String part, SnapshotSelectionCriteria criteria) {
        return Future.successful(matching(part, criteria.minSequenceNr(), criteria.maxSequenceNr())
                .map(snapshot -> SelectedSnapshot.create(new SnapshotMetadata(part, snapshot.number(), 0), snapshot)));
    }

    @Override
    public Future<Void> doSaveAsync(SnapshotMetadata metadata, Object offered) {
        if (!(offered instanceof Snapshot snapshot
                && snapshot.number() == metadata.sequenceNr()
                && snapshot.part().value().equals(metadata.persistenceId()))) {
            return Futures.failed(new IllegalArgumentException("not the snapshot of " + metadata + ": " + offered));
        }
        plugins.journal().save(snapshot);
        return Future.successful(null);
    }

    @Override
    public Future<Void> doDeleteAsync(SnapshotMetadata metadata) {
        return delete(metadata.persistenceId(), metadata.sequenceNr(), metadata.sequenceNr());
    }

    @Override
    public Future<Void> doDeleteAsync(String part, SnapshotSelectionCriteria criteria) {
        return delete(part, criteria.minSequenceNr(), criteria.maxSequenceNr());
    }

    private Future<Void> delete(String part, long from, long to) {
        matching(part, from, to).ifPresent(snapshot -> plugins.journal().forgetSnapshot(part));
        return Future.successful(null);
    }

    private Optional<Snapshot> matching(String part, long from, long to) {
        return plugins.journal()
                .snapshot(part)
                .filter(snapshot -> snapshot.number() >= from && snapshot.number() <= to);
    }
}
