package perron.core.audit;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import perron.core.history.Memory;
import perron.core.history.Observer;
import perron.core.history.Recorded;
import perron.core.history.TrackEvent;
import perron.core.history.TrainEvent;
import perron.core.id.PartId;
import perron.core.id.PlaceId;
import perron.core.id.TrainId;
import perron.core.scenario.Railway;
import perron.core.time.Time;
import perron.core.timetable.Rota;

/**
 * Checks a run's continuity and safety as it goes, or from its journal. It knows the scenario, the label of the policy
 * and the recorded events, and shares no code with signalling or driving. Its memory follows the size of the railway,
 * not the length of the run.
 */
public final class Auditor implements Observer {
    private final Rota rota;
    private final Scene scene;
    private final Findings findings;
    private final Map<TrainId, TrainWatch> trains = new LinkedHashMap<>();
    private final Map<PlaceId, PlaceWatch> places = new HashMap<>();
    private final Agreement agreement = new Agreement();
    private final Separation separation;
    private final TravelWatch travel;
    private final FleetWatch fleet;
    private Time now = Time.ZERO;

    public Auditor(Railway railway, String policy) {
        this.findings = new Findings(railway.net());
        this.scene = new Scene(
                new Geometry(railway.net()), Regime.of(policy), new Disruptions(railway), findings);
        this.separation = new Separation(scene);
        this.travel = new TravelWatch(railway, findings);
        this.fleet = new FleetWatch(railway.scenario().assemblies(), findings);
        this.rota = railway.rota();
    }

    @Override
    public void second(Time time, List<Recorded> events) {
        now = time;
        separation.catchUp(time);
        for (Recorded recorded : events) {
            if (recorded.event() instanceof TrainEvent event && isOfThisRailway(recorded)) {
                TrainWatch watch = watch((TrainId) recorded.part());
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

    /** Drops what it knows of a train that has done all that it will. */
    public void forget(TrainId train) {
        trains.remove(train);
        travel.forget(train);
    }

    public void keep(Memory memory) {
        now = memory.keep(now);
        findings.keep(memory);
        memory.keepEach(TrainId.class, trains, train -> new TrainWatch(rota.train(train), scene), TrainWatch::keep);
        memory.keepEach(PlaceId.class, places, place -> new PlaceWatch(place, scene), PlaceWatch::keep);
        separation.keep(memory, this::watch);
        travel.keep(memory);
        fleet.keep(memory);
    }

    /** The first thousand violations, in the order in which they came to light. */
    public List<Finding> findings() {
        return findings.kept();
    }

    public long violations() {
        return findings.count();
    }

    private TrainWatch watch(TrainId train) {
        TrainWatch watch = trains.get(train);
        if (watch == null) {
            watch = new TrainWatch(rota.train(train), scene);
            trains.put(train, watch);
        }
        return watch;
    }

    /** Whether an event's part and track exist and go together. If so, it is noted for the other side to confirm. */
    private boolean isOfThisRailway(Recorded recorded) {
        PartId part = recorded.part();
        boolean ofTrain = recorded.event() instanceof TrainEvent;
        Agreement.Act act = Agreement.act(part, recorded.event());
        boolean sound = ofTrain
                ? part instanceof TrainId train && rota.has(train) && (act == null || scene.geometry().exists(act.track()))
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
