package perron.persistence.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static perron.persistence.journal.Samples.event;
import static perron.persistence.journal.Samples.events;

import com.typesafe.config.ConfigFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.persistence.AtomicWrite;
import org.apache.pekko.persistence.DeleteMessagesSuccess;
import org.apache.pekko.persistence.DeleteSnapshotsSuccess;
import org.apache.pekko.persistence.JournalProtocol;
import org.apache.pekko.persistence.Persistence;
import org.apache.pekko.persistence.PersistentEnvelope;
import org.apache.pekko.persistence.PersistentRepr;
import org.apache.pekko.persistence.SaveSnapshotFailure;
import org.apache.pekko.persistence.SaveSnapshotSuccess;
import org.apache.pekko.persistence.SnapshotMetadata;
import org.apache.pekko.persistence.SnapshotProtocol;
import org.apache.pekko.persistence.SnapshotSelectionCriteria;
import org.apache.pekko.testkit.javadsl.TestKit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import perron.core.history.Snapshot;
import perron.core.id.StationId;
import perron.core.time.Time;
import perron.persistence.journal.Journal;
import perron.persistence.journal.Samples;
import scala.jdk.javaapi.CollectionConverters;

/** The cases of Pekko's own JournalSpec and SnapshotStoreSpec, spoken in the same protocol to the plugins' actors. */
class JournalContractTest {
    private static final long ALL = Long.MAX_VALUE;
    private static final ActorSystem SYSTEM = ActorSystem.create(
            "contract", ConfigFactory.parseString("pekko.loglevel = off, pekko.test.single-expect-default = 30s"));

    /** Where the events lie when they are asked for. */
    enum Held {
        IN_MEMORY,
        PARTLY_COMMITTED,
        AFTER_REOPENING
    }

    private record Replay(List<Object> events, long highest) {}

    private final TestKit probe = new TestKit(SYSTEM);
    private final ActorRef plugin = Persistence.get(SYSTEM).journalFor("perron.journal", ConfigFactory.empty());
    private final ActorRef snapshots =
            Persistence.get(SYSTEM).snapshotStoreFor("perron.snapshots", ConfigFactory.empty());

    @TempDir
    private Path folder;

    private Journal journal;

    @BeforeEach
    void create() {
        use(Samples.create(folder));
    }

    @AfterEach
    void close() {
        journal.close();
    }

    @AfterAll
    static void shutDown() {
        TestKit.shutdownActorSystem(SYSTEM);
    }

    @ParameterizedTest
    @EnumSource
    void replaysInOrderAndWithinItsBounds(Held held) {
        writeFive(held);
        assertThat(replay("A", 1, ALL, ALL).events).isEqualTo(events("A", 1, 5));
        assertThat(replay("A", 3, ALL, ALL).events).isEqualTo(events("A", 3, 5));
        assertThat(replay("A", 1, 3, ALL).events).isEqualTo(events("A", 1, 3));
        assertThat(replay("A", 1, ALL, 3).events).isEqualTo(events("A", 1, 3));
        assertThat(replay("A", 2, 5, 2).events).isEqualTo(events("A", 2, 3));
        assertThat(replay("A", 2, 2, ALL).events).isEqualTo(events("A", 2, 2));
        assertThat(replay("A", 2, 4, 0).events).isEmpty();
        assertThat(replay("A", 3, 2, ALL).events).isEmpty();
        assertThat(replay("B", 1, ALL, ALL).events).isEqualTo(events("B", 1, 1));
    }

    @ParameterizedTest
    @EnumSource
    void knowsTheHighestNumberWhateverIsReplayed(Held held) {
        writeFive(held);
        assertThat(replay("A", 2, 3, 1).highest).isEqualTo(5);
        assertThat(replay("A", 9, ALL, ALL).highest).isEqualTo(5);
        assertThat(replay("nobody", 1, ALL, ALL)).isEqualTo(new Replay(List.of(), 0));
    }

    @ParameterizedTest
    @EnumSource
    void deletionHidesEventsAndKeepsTheHighestNumber(Held held) {
        writeFive(held);
        delete(3);
        delete(1);
        settle(held);
        assertThat(replay("A", 1, ALL, ALL)).isEqualTo(new Replay(List.of(event("A", 4), event("A", 5)), 5));
        delete(ALL);
        settle(held);
        assertThat(replay("A", 1, ALL, ALL)).isEqualTo(new Replay(List.of(), 5));
        write("A", 6, 6);
        assertThat(replay("A", 1, ALL, ALL)).isEqualTo(new Replay(List.of(event("A", 6)), 6));
    }

    @Test
    void anAtomicWriteWithOneBadEventIsRejectedWholeAndTheOthersStand() {
        send(atomic("A", 1, List.of(event("A", 1), "not an event")), atomic("B", 1, events("B", 1, 1)));
        probe.expectMsg(JournalProtocol.WriteMessagesSuccessful$.MODULE$);
        probe.expectMsgClass(JournalProtocol.WriteMessageRejected.class);
        probe.expectMsgClass(JournalProtocol.WriteMessageRejected.class);
        probe.expectMsgClass(JournalProtocol.WriteMessageSuccess.class);
        assertThat(replay("A", 1, ALL, ALL)).isEqualTo(new Replay(List.of(), 0));
        assertThat(replay("B", 1, ALL, ALL).highest).isEqualTo(1);
    }

    @Test
    void aFailedWriteLeavesNothing() {
        Plugins.of(SYSTEM).failNextWrite(new StationId("A"), () -> {});
        send(atomic("A", 1, events("A", 1, 2)));
        probe.expectMsgClass(JournalProtocol.WriteMessagesFailed.class);
        assertThat(probe.receiveN(2)).hasOnlyElementsOfType(JournalProtocol.WriteMessageFailure.class);
        assertThat(replay("A", 1, ALL, ALL)).isEqualTo(new Replay(List.of(), 0));
    }

    @Test
    void whatLiesPastTheLastCutIsDropped() {
        write("A", 1, 2);
        Samples.cut(journal, 2);
        write("A", 3, 4);
        journal.close();
        use(Samples.reopen(folder));
        assertThat(replay("A", 1, ALL, ALL)).isEqualTo(new Replay(List.of(event("A", 1), event("A", 2)), 2));
    }

    @Test
    void theLatestSnapshotIsOfferedIfItMeetsTheCriteria() {
        assertThat(load(ALL)).isEmpty();
        for (long number : new long[] {3, 5}) {
            snapshots.tell(
                    new SnapshotProtocol.SaveSnapshot(new SnapshotMetadata("A", number, 0), snapshot(number)),
                    probe.getRef());
            probe.expectMsgClass(SaveSnapshotSuccess.class);
        }
        snapshots.tell(
                new SnapshotProtocol.SaveSnapshot(new SnapshotMetadata("A", 6, 0), "no snapshot"), probe.getRef());
        probe.expectMsgClass(SaveSnapshotFailure.class);
        assertThat(load(ALL)).contains(snapshot(5));
        assertThat(load(4)).isEmpty();
        snapshots.tell(new SnapshotProtocol.DeleteSnapshots("A", SnapshotSelectionCriteria.latest()), probe.getRef());
        probe.expectMsgClass(DeleteSnapshotsSuccess.class);
        assertThat(load(ALL)).isEmpty();
    }

    private static Snapshot snapshot(long number) {
        return new Snapshot(new StationId("A"), number, new Time((int) number));
    }

    private Optional<Object> load(long upTo) {
        snapshots.tell(
                new SnapshotProtocol.LoadSnapshot("A", SnapshotSelectionCriteria.latest(), upTo), probe.getRef());
        var selected =
                probe.expectMsgClass(SnapshotProtocol.LoadSnapshotResult.class).snapshot();
        return selected.isEmpty()
                ? Optional.empty()
                : Optional.of(selected.get().snapshot());
    }

    private void use(Journal opened) {
        journal = opened;
        Plugins.of(SYSTEM).writeTo(journal);
    }

    private void writeFive(Held held) {
        write("A", 1, 2);
        write("B", 1, 1);
        settle(held);
        write("A", 3, 5);
        if (held == Held.AFTER_REOPENING) {
            settle(held);
        }
    }

    private void settle(Held held) {
        if (held != Held.IN_MEMORY) {
            Samples.cut(journal, 5);
        }
        if (held == Held.AFTER_REOPENING) {
            journal.close();
            use(Samples.reopen(folder));
        }
    }

    private void write(String part, long from, long to) {
        send(atomic(part, from, events(part, from, to)));
        probe.expectMsg(JournalProtocol.WriteMessagesSuccessful$.MODULE$);
        for (long number = from; number <= to; number++) {
            assertThat(probe.expectMsgClass(JournalProtocol.WriteMessageSuccess.class)
                            .persistent()
                            .sequenceNr())
                    .isEqualTo(number);
        }
    }

    private void delete(long to) {
        plugin.tell(new JournalProtocol.DeleteMessagesTo("A", to, probe.getRef()), probe.getRef());
        probe.expectMsg(new DeleteMessagesSuccess(to));
    }

    private void send(PersistentEnvelope... writes) {
        plugin.tell(
                new JournalProtocol.WriteMessages(
                        CollectionConverters.asScala(List.of(writes)).toList(), probe.getRef(), 1),
                probe.getRef());
    }

    private static AtomicWrite atomic(String part, long from, List<?> payloads) {
        List<PersistentRepr> each = IntStream.range(0, payloads.size())
                .mapToObj(i ->
                        PersistentRepr.apply(payloads.get(i), from + i, part, "", false, ActorRef.noSender(), "writer"))
                .toList();
        return new AtomicWrite(CollectionConverters.asScala(each).toList());
    }

    private Replay replay(String part, long from, long to, long most) {
        plugin.tell(new JournalProtocol.ReplayMessages(from, to, most, part, probe.getRef()), probe.getRef());
        List<Object> events = new ArrayList<>();
        Object next = probe.receiveOne(Duration.ofSeconds(30));
        for (;
                next instanceof JournalProtocol.ReplayedMessage replayed;
                next = probe.receiveOne(Duration.ofSeconds(30))) {
            events.add(replayed.persistent().payload());
        }
        return new Replay(events, ((JournalProtocol.RecoverySuccess) next).highestSequenceNr());
    }
}
