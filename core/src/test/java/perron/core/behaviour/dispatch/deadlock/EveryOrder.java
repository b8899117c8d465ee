package perron.core.behaviour.dispatch.deadlock;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;
import perron.core.behaviour.dispatch.traffic.DispatchContext;
import perron.core.behaviour.dispatch.traffic.Havens;
import perron.core.behaviour.dispatch.traffic.NetModel;
import perron.core.behaviour.dispatch.traffic.NetState;
import perron.core.behaviour.dispatch.traffic.Traffic;
import perron.core.behaviour.dispatch.traffic.TrainPresence;
import perron.core.behaviour.interlocking.TrackHold;
import perron.core.engine.history.DispatchEvent;
import perron.core.railway.id.TrainId;
import perron.core.railway.itinerary.Itineraries;
import perron.core.railway.itinerary.ItineraryMark;
import perron.core.railway.itinerary.Move;
import perron.core.railway.itinerary.Piece;
import perron.core.railway.scenario.Railway;
import perron.core.railway.signalling.StandardPolicy;
import perron.core.railway.time.Time;
import perron.core.railway.timetable.DispatchRules;
import perron.core.railway.timetable.Train;

/**
 * Explores every order in which a railway's trains can be granted their moves, with no timetable to restrain them, and
 * looks for a state in which some train is unfinished and none can be granted anything.
 */
final class EveryOrder {
    /** @param entering for each train off the net, the journey for which it enters next */
    private record State(NetState net, PMap<TrainId, Integer> entering) {}

    private final NetModel model;
    private final DispatchContext context;
    private final List<TrainId> trains;
    private final boolean avoiding;
    private final Set<List<Object>> seen = new HashSet<>();

    EveryOrder(Railway railway, boolean avoiding) {
        Itineraries itineraries = new Itineraries(railway.net(), railway.calendar(), StandardPolicy.FIXED_BLOCK);
        this.model = new NetModel(itineraries, new Havens(itineraries), DispatchRules.NONE, avoiding);
        this.context = model.context(NetState.INITIAL);
        this.trains = railway.trains().stream().map(Train::id).toList();
        this.avoiding = avoiding;
    }

    /** How many ways there are to place the trains, if they ignored each other. */
    double placings() {
        return trains.stream()
                .map(context::itinerary)
                .mapToDouble(itinerary -> IntStream.range(0, itinerary.journeys())
                        .map(journey -> itinerary.path(journey).size())
                        .sum())
                .reduce(1, (a, b) -> a * b);
    }

    int states() {
        return seen.size();
    }

    boolean findsDeadlock() {
        Deque<State> open = new ArrayDeque<>();
        open.push(new State(
                NetState.INITIAL,
                HashTreePMap.from(trains.stream().collect(Collectors.toMap(train -> train, train -> 0)))));
        while (!open.isEmpty()) {
            State state = open.pop();
            // A train that was refused gets only the short search, so that alone has to let some train on.
            List<State> surely = successors(state, DeadlockAvoidance.MIN_BUDGET);
            if (surely.isEmpty()
                    && !(state.entering.isEmpty()
                            && state.net.traffic().trains().isEmpty())) {
                return true;
            }
            Stream.concat(
                            surely.stream(),
                            avoiding ? successors(state, SafeSequenceSearch.DEFAULT_BUDGET).stream() : Stream.empty())
                    .filter(next -> seen.add(key(next)))
                    .forEach(open::push);
        }
        return false;
    }

    private List<State> successors(State state, int budget) {
        List<State> successors = new ArrayList<>();
        Traffic traffic = state.net.traffic();
        for (TrainId train : trains) {
            ItineraryMark step = state.entering.containsKey(train)
                    ? new ItineraryMark(state.entering.get(train), 0)
                    : model.wanted(state.net, train);
            for (Move move : step == null
                    ? List.<Move>of()
                    : context.moves(train, step, traffic.of(train).held())) {
                if (move.tracks().stream()
                        .anyMatch(track -> !context.interlocking()
                                .inTheWay(new TrackHold(train, track), traffic.holdsIn(track.part()))
                                .isEmpty())) {
                    continue;
                }
                boolean unasked = !avoiding
                        || (!state.entering.containsKey(train)
                                && context.itinerary(train)
                                        .runsOnAlone(DispatchContext.head(
                                                traffic.of(train).held())));
                if ((unasked
                                ? new DeadlockAvoidance.Safe(null)
                                : DeadlockAvoidance.judge(context, traffic, train, move, budget))
                        instanceof DeadlockAvoidance.Safe safe) {
                    successors.add(after(state, train, move, safe));
                }
            }
        }
        return successors;
    }

    private State after(State state, TrainId train, Move move, DeadlockAvoidance.Safe safe) {
        NetState net = model.evolve(
                state.net,
                Time.ZERO,
                new DispatchEvent.Cleared(
                        train, move.first().mark(), move.first().track(), safe.booking()));
        List<Piece> stand = context.settled(train, net.traffic().of(train).held());
        PMap<TrainId, Integer> entering = state.entering.minus(train);
        if (!stand.isEmpty()) {
            return new State(
                    model.evolve(
                            net,
                            Time.ZERO,
                            new DispatchEvent.Reported(
                                    train,
                                    stand.get(0).mark(),
                                    move.last().mark(),
                                    stand.stream()
                                            .mapToInt(piece -> piece.locks().size())
                                            .sum())),
                    entering);
        }
        int next = move.last().mark().journey() + 1;
        return new State(
                model.evolve(net, Time.ZERO, new DispatchEvent.Withdrew(train)),
                next < context.itinerary(train).journeys() ? entering.plus(train, next) : entering);
    }

    /** Only the order of the turns matters, not their numbers. */
    private List<Object> key(State state) {
        Traffic traffic = state.net.traffic();
        List<Long> turns = trains.stream()
                .flatMap(train -> traffic.of(train).booked().stream())
                .map(TrainPresence.Claim::turn)
                .distinct()
                .sorted()
                .toList();
        List<Object> key = new ArrayList<>();
        for (TrainId train : trains) {
            key.add(
                    state.entering.containsKey(train)
                            ? state.entering.get(train)
                            : traffic.of(train).held());
            traffic.of(train)
                    .booked()
                    .forEach(claim -> key.addAll(List.of(turns.indexOf(claim.turn()), claim.piece())));
        }
        return key;
    }
}
