package perron.core.behaviour.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import perron.core.behaviour.dispatch.arbitration.RequestRank;
import perron.core.behaviour.dispatch.traffic.DeferredRequests;
import perron.core.behaviour.dispatch.traffic.NetState;
import perron.core.behaviour.train.Authority;
import perron.core.behaviour.train.ServiceProgress;
import perron.core.behaviour.train.TrainState;
import perron.core.engine.history.Hindrance;
import perron.core.engine.history.Snapshot;
import perron.core.railway.id.JunctionId;
import perron.core.railway.id.PlaceId;
import perron.core.railway.id.TrainId;
import perron.core.railway.itinerary.Diversions;
import perron.core.railway.itinerary.Itinerary;
import perron.core.railway.itinerary.ItineraryMark;
import perron.core.railway.itinerary.Piece;
import perron.core.railway.itinerary.Step;
import perron.core.railway.net.RailNet;
import perron.core.railway.net.Track;
import perron.core.railway.net.Way;
import perron.core.railway.signalling.Locomotion;
import perron.core.railway.time.Time;

/**
 * The locomotion relations at one moment of a run. A track is a block, a platform, a siding, or a way through a
 * junction; ways that exclude each other count as one track. A train's head track leads to those that it may take next.
 */
public final class Hazards {
    /** A track as the relations see it, whichever way a train runs on it. */
    public record Section(PlaceId part, String track) {}

    private final RailNet net;
    private final Map<Section, List<Section>> next = new LinkedHashMap<>();
    private final Map<Section, List<TrainId>> occupants = new HashMap<>();
    private final Map<Section, RequestRank> ranks = new HashMap<>();
    private final Map<TrainId, Hindrance> waiting = new TreeMap<>();
    private final Set<PlaceId> contested = new HashSet<>();

    /** @param states the states of the parts that have a history by then */
    public Hazards(Simulation simulation, List<Snapshot> states, Time time) {
        this.net = simulation.railway().net();
        Map<TrainId, TrainState> trains = new TreeMap<>();
        Map<TrainId, DeferredRequests.Waiter> waiters = new HashMap<>();
        for (Snapshot snapshot : states) {
            if (snapshot.state() instanceof TrainState train) {
                trains.put((TrainId) snapshot.part(), train);
                Optional.ofNullable(train.authority().heldBy())
                        .ifPresent(by -> waiting.put((TrainId) snapshot.part(), by));
            } else if (snapshot.state() instanceof NetState whole) {
                waiters.putAll(whole.waiting().waiters());
            }
        }
        Map<TrainId, List<Track>> under = new HashMap<>();
        trains.forEach((id, train) -> under.put(
                id, train.occupied(time, simulation.railway().train(id).stock().lengthM())));
        trains.keySet().removeIf(id -> requireNonNull(under.get(id)).isEmpty());
        Diversions diversions = new Diversions(simulation.itineraries());
        Map<TrainId, List<Track>> ahead = new HashMap<>();
        trains.forEach((id, train) -> ahead.put(id, ahead(train, time, diversions.of(id, train.courses()))));
        findContestedJunctions(Stream.concat(
                under.values().stream().flatMap(List::stream),
                ahead.values().stream().flatMap(List::stream)));
        trains.forEach((id, train) -> {
            List<Track> on = requireNonNull(under.get(id));
            on.forEach(track -> occupants
                    .computeIfAbsent(section(track), none -> new ArrayList<>())
                    .add(id));
            Section head = section(on.get(on.size() - 1));
            requireNonNull(ahead.get(id))
                    .forEach(track -> next.computeIfAbsent(head, none -> new ArrayList<>())
                            .add(section(track)));
            DeferredRequests.Waiter waiter = waiters.get(id);
            // Track that is granted is no longer in dispute.
            boolean granted = train.nextBlock(time).isPresent();
            RequestRank rank = granted
                    ? new RequestRank(Long.MIN_VALUE, id)
                    : RequestRank.of(simulation.railway().train(id), waiter == null ? time : waiter.since());
            ranks.merge(head, rank, (a, b) -> a.compareTo(b) < 0 ? a : b);
        });
    }

    public Locomotion<Section> relations() {
        return new Locomotion<>(next, occupants.keySet());
    }

    /** The dispatch order, between tracks that hold the heads of trains. */
    public boolean yieldsTo(Section a, Section b) {
        return requireNonNull(ranks.get(a)).compareTo(requireNonNull(ranks.get(b))) > 0;
    }

    public List<TrainId> trainsOn(Section section) {
        return occupants.getOrDefault(section, List.of());
    }

    /** The trains that have been refused track, which may be for more than these relations show. */
    public Map<TrainId, Hindrance> waiting() {
        return Collections.unmodifiableMap(waiting);
    }

    private static List<Track> ahead(TrainState train, Time time, Itinerary itinerary) {
        Authority authority = train.authority();
        Optional<Track> granted = train.nextBlock(time);
        if (granted.isPresent()) {
            return List.of(granted.get());
        }
        Piece end = authority.held().get(authority.held().size() - 1).piece();
        for (ItineraryMark mark =
                        train.service().stage() == ServiceProgress.Stage.WITHDRAWN ? null : itinerary.after(end);
                mark != null;
                mark = mark.next()) {
            Step step = itinerary.step(mark);
            if (!(step.preferredTrack() instanceof Track.Stretch)) {
                return step.options().stream().map(Step.Option::track).toList();
            } else if (!step.blocks().isEmpty()) {
                return List.of(step.blocks().get(0));
            }
        }
        return List.of();
    }

    private void findContestedJunctions(Stream<Track> tracks) {
        Map<JunctionId, List<Way>> ways = new HashMap<>();
        tracks.filter(Track.Crossing.class::isInstance)
                .map(Track.Crossing.class::cast)
                .forEach(crossing -> ways.computeIfAbsent(crossing.part(), none -> new ArrayList<>())
                        .add(crossing.way()));
        ways.forEach((junction, wanted) -> {
            if (net.junction(junction).stateWith(wanted).isEmpty()) {
                contested.add(junction);
            }
        });
    }

    private Section section(Track track) {
        return new Section(
                track.part(), contested.contains(track.part()) ? "junction " + track.part() : net.describe(track));
    }
}
