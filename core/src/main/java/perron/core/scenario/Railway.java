package perron.core.scenario;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import perron.core.id.TrainId;
import perron.core.net.RailNet;
import perron.core.timetable.Train;

/** A scenario that keeps the axioms, with a route for every journey. It never changes, so parts may share it. */
public final class Railway {
    private final Scenario scenario;
    private final RailNet net;
    private final Map<TrainId, Train> trains = new HashMap<>();

    /** Takes a scenario that is known to keep the axioms and in which every journey has its route. */
    public Railway(Scenario scenario) {
        this.scenario = scenario;
        this.net = new RailNet(scenario.stations(), scenario.junctions(), scenario.lines());
        scenario.trains().forEach(train -> trains.put(train.id(), train));
    }

    public Scenario scenario() {
        return scenario;
    }

    public RailNet net() {
        return net;
    }

    public List<Train> trains() {
        return scenario.trains();
    }

    public Train train(TrainId id) {
        Train train = trains.get(id);
        if (train == null) {
            throw new NoSuchElementException(id + " is not a train of this railway");
        }
        return train;
    }
}
