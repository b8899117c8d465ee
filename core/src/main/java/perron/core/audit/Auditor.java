package perron.core.audit;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import perron.core.history.Observer;
import perron.core.history.Recorded;
import perron.core.history.TrackEvent;
import perron.core.history.TrainEvent;
import perron.core.id.PartId;
import perron.core.id.PlaceId;
import perron.core.scenario.Railway;
import perron.core.time.Time;

/**
 * Checks a run's continuity and safety as it goes, or from its journal. It knows the scenario, the label of the policy
 * and the recorded events, and shares no code with signalling or driving. Its memory follows the size of the railway,
 * not the length of the run.
 */
public final class Auditor implements Observer {
    private final Scene scene;
    private final Findings findings;
    private final Map<PartId, TrainWatch> trains = new LinkedHashMap<>();
    private final Map<PlaceId, PlaceWatch> places = new HashMap<>();
    private final Agreement agreement = new Agreement();
    private final Separation separation;
    private final TravelWatch travel;
    private final FleetWatch fleet;
    private Time now = Time.ZERO;

    public Auditor(Railway railway, String policy) {
        this.findings = new Findings(railway.net());
        this.scene = new Scene(
                new Geometry(railway.net()), Regime.of(policy), new Disruptions(railway.scenario()), findings);
        this.separation = new Separation(scene);
        this.travel = new TravelWatch(railway, findings);
        this.fleet = new FleetWatch(railway.scenario().assemblies(), findings);
        railway.trains().forEach(train -> trains.put(train.id(), new TrainWatch(train, scene)));
    }

    @Override
    public void second(Time time, List<Recorded> events) {
        now = time;
        separation.catchUp(time);
        for (Recorded recorded : events) {
            if (recorded.event() instanceof TrainEvent event && isOfThisRailway(recorded)) {
                TrainWatch watch = requireNonNull(trains.get(recorded.part()));
                watch.see(time, event);
                if (scene.regime() == Regime.DISTANCE) {
                    separation.see(watch, event);
                }
            } else if (recorded.event() instanceof TrackEvent event && isOfThisRailway(recorded)) {
                places.computeIfAbsent((PlaceId) recorded.part(), place -> new PlaceWatch(place, scene))
                        .see(time, event);
            }
        }
        agreement.settle(time, findings);
        travel.second(time, events);
        fleet.second(time, events);
    }

    /** Checks how the histories end. It is for a run that is over, and not for one that was interrupted. */
    public void finish() {
        trains.values().forEach(watch -> watch.finish(now));
        travel.finish();
        fleet.finish(now);
    }

    /** The first thousand violations, in the order in which they came to light. */
    public List<Finding> findings() {
        return findings.kept();
    }

    public long violations() {
        return findings.count();
    }

    /** Whether an event's part and track exist and go together. If so, it is noted for the other side to confirm. */
    private boolean isOfThisRailway(Recorded recorded) {
        PartId part = recorded.part();
        boolean ofTrain = recorded.event() instanceof TrainEvent;
        Agreement.Act act = Agreement.act(part, recorded.event());
        boolean sound = ofTrain
                ? trains.containsKey(part) && (act == null || scene.geometry().exists(act.track()))
                : part instanceof PlaceId place
                        && (places.containsKey(place) || scene.net().has(place))
                        && (act == null || act.track().part().equals(place));
        if (!sound) {
            findings.add(
                    now,
                    Check.AGREEMENT,
                    null,
                    "event " + recorded.number() + " of " + part
                            + " tells of a part or track that is not in the railway, or not its own");
            return false;
        }
        if (act != null) {
            agreement.told(act, ofTrain);
        }
        return true;
    }
}
