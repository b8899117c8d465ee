package perron.core.train;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pcollections.PMap;
import perron.core.fault.Fault;
import perron.core.history.FaultEvent;
import perron.core.history.Trie;
import perron.core.id.AssemblyId;
import perron.core.itinerary.Course;
import perron.core.itinerary.Revision;
import perron.core.movement.Motion;
import perron.core.net.Track;
import perron.core.passenger.Onboard;
import perron.core.time.Time;

/**
 * The state of a train (items 52 and 55-58).
 *
 * @param courses those that differ from the plan, by the journey's place among the train's
 * @param faults those in force on it
 * @param spent the signal overruns that it has made
 * @param assemblies those that are ready for it
 */
public record TrainState(
        Service service,
        Authority authority,
        Motion motion,
        PMap<Integer, Course> courses,
        List<Fault> faults,
        List<String> spent,
        Onboard onboard,
        List<AssemblyId> assemblies) {
    static final TrainState NEW = new TrainState(
            Service.NOT_BEGUN,
            Authority.NONE,
            Motion.standing(Time.ZERO, 0),
            Trie.empty(),
            List.of(),
            List.of(),
            Onboard.EMPTY,
            List.of());

    /**
     * Where a train's head is (item 55) and how fast it moves (items 56-57).
     *
     * @param intoM how far into the track
     */
    public record Position(Track track, int intoM, double speedKmh) {}

    /** Empty if it is not on the net. */
    public Optional<Position> position(Time time) {
        Motion.Knot now = motion.at(time);
        Extent head = null;
        for (Extent block : authority.blocks().subList(0, authority.entered())) {
            head = head == null || block.startMm() < now.mm() ? block : head;
        }
        return Optional.ofNullable(head)
                .map(block -> new Position(
                        block.track(),
                        (int) ((now.mm() - block.startMm()) / 1000),
                        Math.round(now.speed() * 0.036) / 10.0));
    }

    <F extends Fault> Optional<F> fault(Class<F> kind) {
        return faults.isEmpty()
                ? Optional.empty()
                : faults.stream().filter(kind::isInstance).map(kind::cast).findFirst();
    }

    boolean isBrokenDown() {
        return !faults.isEmpty() && fault(Fault.TrainBreakdown.class).isPresent();
    }

    TrainState with(Service other) {
        return new TrainState(other, authority, motion, courses, faults, spent, onboard, assemblies);
    }

    TrainState with(Authority other) {
        return new TrainState(service, other, motion, courses, faults, spent, onboard, assemblies);
    }

    TrainState with(Motion other) {
        return new TrainState(service, authority, other, courses, faults, spent, onboard, assemblies);
    }

    TrainState with(FaultEvent change) {
        return new TrainState(service, authority, motion, courses, change.applyTo(faults), spent, onboard, assemblies);
    }

    @SuppressWarnings("ReferenceEquality") // Most events leave it the very same.
    TrainState with(Onboard other) {
        return other == onboard
                ? this
                : new TrainState(service, authority, motion, courses, faults, spent, other, assemblies);
    }

    TrainState revised(List<Revision> revisions) {
        return new TrainState(
                service, authority, motion, Revision.applied(courses, revisions), faults, spent, onboard, assemblies);
    }

    TrainState with(AssemblyId coupled) {
        List<AssemblyId> all =
                Stream.concat(assemblies.stream(), Stream.of(coupled)).toList();
        return new TrainState(service, authority, motion, courses, faults, spent, onboard, all);
    }

    TrainState spending(String fault) {
        return new TrainState(
                service,
                authority,
                motion,
                courses,
                faults,
                Stream.concat(spent.stream(), Stream.of(fault)).toList(),
                onboard,
                assemblies);
    }
}
