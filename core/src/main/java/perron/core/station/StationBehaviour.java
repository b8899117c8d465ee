package perron.core.station;

import java.util.List;
import perron.core.channel.Behaviour;
import perron.core.channel.Envelope;
import perron.core.channel.Turn;
import perron.core.history.Event;
import perron.core.id.PartId;
import perron.core.interlocking.Keeper;
import perron.core.time.Time;

/** The behaviour of a station, its platforms and its sidings (items 75 and 81). */
public final class StationBehaviour implements Behaviour<StationState> {
    private final Keeper keeper;

    public StationBehaviour(Keeper keeper) {
        this.keeper = keeper;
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
        return new StationState(keeper.initial());
    }

    @Override
    public void decide(Turn<StationState> turn, List<Envelope> inbox) {
        keeper.decide(turn.narrowed(StationState::tracks), inbox);
    }

    @Override
    public StationState evolve(StationState state, Time time, Event event) {
        return new StationState(keeper.evolve(state.tracks(), time, event));
    }

    @Override
    public boolean finished(StationState state) {
        return true;
    }
}
