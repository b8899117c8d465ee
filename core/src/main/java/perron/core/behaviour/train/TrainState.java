package perron.core.behaviour.train;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;
import perron.core.behaviour.passenger.OnboardState;
import perron.core.engine.collection.SmallLists;
import perron.core.engine.history.FaultEvent;
import perron.core.engine.history.TrainEvent;
import perron.core.railway.fault.Fault;
import perron.core.railway.id.AssemblyId;
import perron.core.railway.itinerary.Course;
import perron.core.railway.itinerary.Revision;
import perron.core.railway.motion.Motion;
import perron.core.railway.movement.Kinematics;
import perron.core.railway.net.Track;
import perron.core.railway.time.Time;

/**
 * The state of a train (items 52 and 55-58).
 *
 * @param courses the courses that differ from the plan, by journey index
 * @param faults the faults in force on it
 * @param spent the signal overruns that it has made
 * @param assemblies the assemblies that are ready for it
 * @param haltedOn the track under its head while it stands short of its next stop
 */
public record TrainState(
        ServiceProgress service,
        Authority authority,
        Motion motion,
        PMap<Integer, Course> courses,
        List<Fault> faults,
        List<String> spent,
        OnboardState onboard,
        List<AssemblyId> assemblies,
        @Nullable Track haltedOn) {
    static final TrainState NEW = new TrainState(
            ServiceProgress.NOT_BEGUN,
            Authority.NONE,
            Motion.standing(Time.ZERO, 0),
            HashTreePMap.empty(),
            List.of(),
            List.of(),
            OnboardState.EMPTY,
            List.of(),
            null);

    /** The track that a train's head is on and how far into it (item 55), and its speed (items 56-57). */
    public record Position(Track track, int intoM, double speedKmh) {}

    /** The position of the head; empty if the train is not on the net. */
    public Optional<Position> position(Time time) {
        Motion.Knot now = Kinematics.at(motion, time);
        TrackExtent head = null;
        for (TrackExtent block : authority.blocks().subList(0, authority.entered())) {
            head = head == null || block.startMm() < now.mm() ? block : head;
        }
        return Optional.ofNullable(head)
                .map(block -> new Position(
                        block.track(),
                        (int) ((now.mm() - block.startMm()) / 1000),
                        Math.round(now.speed() * 0.036) / 10.0));
    }

    /** The blocks, ways, platforms and sidings that the train is on in a second, from its tail to its head. */
    public List<Track> occupied(Time time, int lengthM) {
        return authority.blocks().subList(0, authority.entered()).stream()
                .filter(block -> Driver.isDue(block.entered(motion), time)
                        && !Driver.isDue(block.cleared(motion, lengthM * 1000L), time))
                .map(TrackExtent::track)
                .toList();
    }

    /** The first block, way or berth that the train may enter and has not by a second. */
    public Optional<Track> nextBlock(Time time) {
        return IntStream.range(0, authority.blocks().size())
                .filter(i -> i >= authority.entered()
                        || !Driver.isDue(authority.blocks().get(i).entered(motion), time))
                .mapToObj(i -> authority.blocks().get(i).track())
                .findFirst();
    }

    /** The blocks and sections that its grants have placed, and that its head has not entered before a second. */
    public List<TrainEvent.Entered> ahead(Time time) {
        return Stream.concat(authority.blocks().subList(0, authority.entered()).stream(), authority.sections().stream())
                .filter(extent -> !extent.overlap() && !Driver.isDue(extent.entered(motion), time.plus(-1)))
                .map(extent -> new TrainEvent.Entered(extent.track(), extent.startMm()))
                .toList();
    }

    <F extends Fault> Optional<F> fault(Class<F> kind) {
        return faults.isEmpty()
                ? Optional.empty()
                : faults.stream().filter(kind::isInstance).map(kind::cast).findFirst();
    }

    ServiceProgress.Stage stage() {
        return service.stage();
    }

    boolean isBrokenDown() {
        return !faults.isEmpty() && fault(Fault.TrainBreakdown.class).isPresent();
    }

    TrainState with(ServiceProgress other) {
        return new TrainState(other, authority, motion, courses, faults, spent, onboard, assemblies, haltedOn);
    }

    TrainState with(Authority other) {
        return new TrainState(service, other, motion, courses, faults, spent, onboard, assemblies, haltedOn);
    }

    TrainState with(Motion other) {
        return new TrainState(service, authority, other, courses, faults, spent, onboard, assemblies, haltedOn);
    }

    TrainState with(FaultEvent change) {
        return new TrainState(
                service, authority, motion, courses, change.applyTo(faults), spent, onboard, assemblies, haltedOn);
    }

    @SuppressWarnings("ReferenceEquality") // Most events leave it the very same.
    TrainState with(OnboardState other) {
        return other == onboard
                ? this
                : new TrainState(service, authority, motion, courses, faults, spent, other, assemblies, haltedOn);
    }

    TrainState revised(List<Revision> revisions) {
        return new TrainState(
                service,
                authority,
                motion,
                Revision.applied(courses, revisions),
                faults,
                spent,
                onboard,
                assemblies,
                haltedOn);
    }

    TrainState with(AssemblyId coupled) {
        return new TrainState(
                service,
                authority,
                motion,
                courses,
                faults,
                spent,
                onboard,
                SmallLists.plus(assemblies, coupled),
                haltedOn);
    }

    TrainState halted(@Nullable Track on) {
        return new TrainState(service, authority, motion, courses, faults, spent, onboard, assemblies, on);
    }

    TrainState spending(String fault) {
        return new TrainState(
                service,
                authority,
                motion,
                courses,
                faults,
                SmallLists.plus(spent, fault),
                onboard,
                assemblies,
                haltedOn);
    }
}
