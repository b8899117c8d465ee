package perron.core.station;

import java.util.List;
import perron.core.channel.Behaviour;
import perron.core.channel.Envelope;
import perron.core.channel.Turn;
import perron.core.history.ConcourseEvent;
import perron.core.history.Event;
import perron.core.id.PartId;
import perron.core.interlocking.Keeper;
import perron.core.passenger.Concourse;
import perron.core.passenger.ConcourseState;
import perron.core.time.Time;

/** The behaviour of a station, its platforms and its sidings (items 75 and 81). */
public final class StationBehaviour implements Behaviour<StationState> {
    private final Keeper keeper;
    private final Concourse concourse;

    public StationBehaviour(Keeper keeper, Concourse concourse) {
        this.keeper = keeper;
        this.concourse = concourse;
    }

    @Override
    public PartId id() {
        return keeper.id();
    }

    @Override
    public Class<StationState> stateType() {
        return StationState.class;
    }

    @Override
    public StationState initial() {
        return new StationState(keeper.initial(), ConcourseState.EMPTY);
    }

    @Override
    public void decide(Turn<StationState> turn, List<Envelope> inbox) {
        keeper.decide(turn.narrowed(StationState::tracks), inbox);
        concourse.decide(turn.narrowed(StationState::concourse), inbox);
    }

    @Override
    public StationState evolve(StationState state, Time time, Event event) {
        return event instanceof ConcourseEvent ofTravellers
                ? new StationState(state.tracks(), state.concourse().after(ofTravellers, time))
                : new StationState(keeper.evolve(state.tracks(), time, event), state.concourse());
    }

    @Override
    public boolean finished(StationState state) {
        return true;
    }
}
